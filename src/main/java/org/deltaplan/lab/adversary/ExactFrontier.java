package org.deltaplan.lab.adversary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;

/** A small graph's optimum at every budget, by brute force. */
final class ExactFrontier implements Optima {
  private final MatrixGraph matrix;
  private final VersionGraph graph;
  private final Problem.Kind kind;

  /** From what an efficient plan spends of the budget to its objective. */
  private final TreeMap<Long, Long> efficient = new TreeMap<>();

  ExactFrontier(MatrixGraph matrix, Problem.Kind kind) {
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

  @Override
  public long least() {
    return efficient.firstKey();
  }

  @Override
  public Trial.Case at(long budget) {
    Map.Entry<Long, Long> best = efficient.floorEntry(budget);
    return new Trial.Case(
        matrix, graph, new Problem(kind, budget), best == null ? null : best.getValue());
  }

  @Override
  public Set<Long> around(long budget) {
    Set<Long> budgets = new LinkedHashSet<>();
    Optional.ofNullable(efficient.floorKey(budget)).ifPresent(budgets::add);
    Optional.ofNullable(efficient.ceilingKey(budget)).ifPresent(budgets::add);
    budgets.add(budget);
    return budgets;
  }

  /** Every budget that an efficient plan just meets or just misses. */
  @Override
  public Set<Long> corners() {
    Set<Long> budgets = new LinkedHashSet<>(efficient.keySet());
    efficient.keySet().forEach(budget -> budgets.add(Math.max(0, budget - 1)));
    return budgets;
  }

  /** A budget at an efficient plan, one below it, or between it and the next. */
  @Override
  public long draw(Random random) {
    long budget = List.copyOf(efficient.keySet()).get(random.nextInt(efficient.size()));
    long next = Objects.requireNonNullElse(efficient.higherKey(budget), budget + 2);
    return switch (random.nextInt(4)) {
      case 0 -> Math.max(0, budget - 1);
      case 1 -> random.nextLong(budget, next);
      default -> budget;
    };
  }
}
