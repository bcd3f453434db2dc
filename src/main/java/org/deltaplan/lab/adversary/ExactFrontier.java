package org.deltaplan.lab.adversary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;

/** A small graph's optimum at every budget, by brute force. */
final class ExactFrontier {
  /** The most choices of one arc per version; a path of 12 versions has just fewer. */
  private static final long MOST_CHOICES = 250_000;

  private final MatrixGraph matrix;
  private final VersionGraph graph;
  private final Problem.Kind kind;

  /** From what an efficient plan spends of the budget to its objective. */
  private final TreeMap<Long, Long> efficient = new TreeMap<>();

  private ExactFrontier(MatrixGraph matrix, Problem.Kind kind) {
    this.matrix = matrix;
    this.kind = kind;
    graph = matrix.graph();
    Problem any = new Problem(kind, 0);
    BruteForce.forEachPlan(
        graph.network(),
        (arcs, costs) -> {
          long objective = any.objective(costs);
          Map.Entry<Long, Long> known = efficient.floorEntry(any.spent(costs));
          if (known == null || objective < known.getValue()) {
            efficient.tailMap(any.spent(costs)).values().removeIf(other -> other >= objective);
            efficient.put(any.spent(costs), objective);
          }
          return true;
        });
  }

  /** Empty if the graph has too many plans to try quickly. */
  static Optional<ExactFrontier> of(MatrixGraph matrix, Problem.Kind kind) {
    long choices = 1;
    for (int v = 0; v < matrix.versions(); v++) {
      int to = v;
      choices =
          Numbers.multiply(
              choices,
              1
                  + IntStream.range(0, matrix.versions())
                      .filter(from -> matrix.hasDelta(from, to))
                      .count());
    }
    return choices > MOST_CHOICES ? Optional.empty() : Optional.of(new ExactFrontier(matrix, kind));
  }

  Trial.Case at(long budget) {
    Map.Entry<Long, Long> best = efficient.floorEntry(budget);
    return new Trial.Case(
        matrix, graph, new Problem(kind, budget), best == null ? null : best.getValue());
  }

  /** The budgets of the efficient plans on either side of a budget, and that budget. */
  Set<Long> around(long budget) {
    Set<Long> budgets = new LinkedHashSet<>();
    Optional.ofNullable(efficient.floorKey(budget)).ifPresent(budgets::add);
    Optional.ofNullable(efficient.ceilingKey(budget)).ifPresent(budgets::add);
    budgets.add(budget);
    return budgets;
  }

  /** Every budget that an efficient plan just meets or just misses. */
  Set<Long> corners() {
    Set<Long> budgets = new LinkedHashSet<>(efficient.keySet());
    efficient.keySet().forEach(budget -> budgets.add(Math.max(0, budget - 1)));
    return budgets;
  }

  /** A budget at an efficient plan, one below it, or between it and the next. */
  long draw(Random random) {
    long budget = List.copyOf(efficient.keySet()).get(random.nextInt(efficient.size()));
    long next = Objects.requireNonNullElse(efficient.higherKey(budget), budget + 2);
    return switch (random.nextInt(4)) {
      case 0 -> Math.max(0, budget - 1);
      case 1 -> random.nextLong(budget, next);
      default -> budget;
    };
  }
}
