package org.deltaplan.lab.adversary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;

/** A small graph's optimum at every budget, by brute force. */
final class ExactFrontier implements Optima {
  private final MatrixGraph matrix;
  private final VersionGraph graph;
  private final Problem.Kind kind;

  private record Efficient(long objective, Plan plan) {}

  /** The efficient plans, by what they spend of the budget. */
  private final TreeMap<Long, Efficient> efficient = new TreeMap<>();

  ExactFrontier(MatrixGraph matrix, Problem.Kind kind) {
    this.matrix = matrix;
    this.kind = kind;
    graph = matrix.graph();
    Problem any = new Problem(kind, 0);
    BruteForce.forEachPlan(
        graph.network(),
        (arcs, costs) -> {
          long objective = any.objective(costs);
          Map.Entry<Long, Efficient> known = efficient.floorEntry(any.spent(costs));
          if (known == null || objective < known.getValue().objective) {
            efficient
                .tailMap(any.spent(costs))
                .values()
                .removeIf(other -> other.objective >= objective);
            efficient.put(
                any.spent(costs), new Efficient(objective, Plan.ofArcs(graph.network(), arcs)));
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
    Map.Entry<Long, Efficient> best = efficient.floorEntry(budget);
    Problem problem = new Problem(kind, budget);
    return best == null
        ? new Trial.Case(matrix, graph, problem, null, null, true)
        : new Trial.Case(
            matrix, graph, problem, best.getValue().objective, best.getValue().plan, true);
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
