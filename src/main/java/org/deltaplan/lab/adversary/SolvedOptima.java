package org.deltaplan.lab.adversary;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** The optima of a graph beyond brute force, proven by an exact solver one budget at a time. */
final class SolvedOptima implements Optima {
  private final MatrixGraph matrix;
  private final VersionGraph graph;
  private final Reference reference;
  private final Problem.Kind kind;
  private final long least;
  private final long most;

  /** An optimal plan at each budget that was asked about; empty without a proof. */
  private final Map<Long, Optional<Result>> optimal = new HashMap<>();

  SolvedOptima(MatrixGraph matrix, Reference reference) {
    this.matrix = matrix;
    this.reference = reference;
    graph = matrix.graph();
    kind = reference.kind;
    least = matrix.spent(kind, true);
    most = matrix.spent(kind, false);
  }

  private Optional<Costs> solve(long budget) {
    return optimum(budget).map(Result::costs);
  }

  private Optional<Result> optimum(long budget) {
    if (!optimal.containsKey(budget)) {
      Problem problem = new Problem(kind, budget);
      Optional<Result> found = budget < least ? Optional.empty() : reference.prove(graph, problem);
      optimal.put(budget, found);
      // The plan is optimal at the budget that it spends, too.
      found.map(Result::costs).ifPresent(costs -> optimal.put(problem.spent(costs), found));
    }
    return optimal.getOrDefault(budget, Optional.empty());
  }

  @Override
  public Trial.@Nullable Case at(long budget) {
    Problem problem = new Problem(kind, budget);
    return budget < least
        ? new Trial.Case(matrix, graph, problem, null, null, true)
        : optimum(budget)
            .map(
                found ->
                    new Trial.Case(matrix, graph, problem, found.objective(), found.plan(), true))
            .orElse(null);
  }

  @Override
  public long least() {
    return least;
  }

  /** The next efficient plan is the optimum of the dual problem, one below this objective. */
  @Override
  public Set<Long> around(long budget) {
    Problem problem = new Problem(kind, budget);
    Costs costs = solve(budget).orElse(null);
    if (costs == null) {
      return new LinkedHashSet<>(List.of(Math.max(least, budget)));
    }
    Set<Long> budgets = new LinkedHashSet<>(List.of(problem.spent(costs), budget));
    if (problem.spent(costs) < budget && budget < most && problem.objective(costs) > 0) {
      reference
          .prove(graph, new Problem(dual(kind), problem.objective(costs) - 1))
          .map(Result::costs)
          .ifPresent(next -> budgets.add(problem.spent(next)));
    }
    return budgets;
  }

  private static Problem.Kind dual(Problem.Kind kind) {
    return switch (kind) {
      case MSR -> Problem.Kind.BSR;
      case BSR -> Problem.Kind.MSR;
      case MMR -> Problem.Kind.BMR;
      case BMR -> Problem.Kind.MMR;
    };
  }

  @Override
  public Set<Long> corners() {
    return new LinkedHashSet<>(List.of(least + (most - least) / 8, least + (most - least) / 2));
  }

  @Override
  public long draw(Random random) {
    double share = random.nextDouble();
    long budget = least + (long) (share * share * (double) (most - least));
    long tight = solve(budget).map(new Problem(kind, budget)::spent).orElse(budget);
    return switch (random.nextInt(4)) {
      case 0 -> Math.max(0, tight - 1);
      case 1 -> budget;
      default -> tight;
    };
  }
}
