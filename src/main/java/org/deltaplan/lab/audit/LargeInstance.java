package org.deltaplan.lab.audit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.GraphMutator;
import org.deltaplan.lab.adversary.MatrixGraph;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * An instance beyond brute force, on which an exact solver is tested by what must be true of any
 * optimum.
 */
final class LargeInstance {
  /** A reason to know that some objective can be reached. */
  enum Check {
    AGREEMENT("agreement"),
    RELABELLING("relabelling"),
    SCALING("scaling"),
    LARGER_BUDGET("larger budget"),
    ADDED_DELTA("added delta");

    private final String label;

    Check(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private static final Claim EXACT = new Claim(Guarantee.EXACT, null);

  final MatrixGraph matrix;
  final Problem problem;
  final GraphClass graphs;
  private final VersionGraph graph;
  private final Limits limits;
  private final Map<String, Result> results = new HashMap<>();

  LargeInstance(MatrixGraph matrix, Problem problem, GraphClass graphs, Limits limits) {
    this.matrix = matrix;
    this.problem = problem;
    this.graphs = graphs;
    this.limits = limits;
    graph = matrix.graph();
  }

  Result solve(Solver solver) {
    return results.computeIfAbsent(solver.name(), name -> solver.solve(graph, problem, limits));
  }

  /**
   * The peer with the best plan within the budget. It need not have finished: a checked plan
   * refutes enough.
   */
  Optional<Solver> bestOf(List<Solver> peers) {
    return peers.stream()
        .filter(peer -> Comparison.withinBudget(solve(peer)))
        .min(Comparator.comparingLong(peer -> solve(peer).objective()));
  }

  /**
   * A trial that has a defect if the solver is shown wrong, here or on the changed instance; null
   * if nothing is shown.
   */
  @Nullable Trial test(Solver solver, Check check, List<Solver> peers) {
    Result own = solve(solver);
    if (own.fault() == Fault.REFUSED) {
      return null;
    }
    if (check == Check.AGREEMENT) {
      // To do no worse than a peer that was cut short is not to agree with it.
      boolean settled = peers.stream().map(this::solve).anyMatch(LargeInstance::isAnswer);
      return bestOf(peers)
          .map(peer -> against(solver, planOf(solve(peer))))
          .filter(trial -> settled || trial.defect() != null)
          .orElse(null);
    }
    if (!isAnswer(own)) {
      return null;
    }
    Random random = new Random(limits.seed());
    long budget = problem.budget();
    return switch (check) {
      case RELABELLING -> {
        int[] order = matrix.randomOrder(random);
        yield same(solver, changed(matrix.select(order), budget), order, 1);
      }
      case SCALING -> {
        long onStorage = graphs.singleWeight() ? 7 : 3;
        boolean storage = problem.kind().budgetsStorage();
        yield same(
            solver,
            changed(
                matrix.mapped(cost -> onStorage * cost, cost -> 7 * cost),
                budget * (storage ? onStorage : 7)),
            IntStream.range(0, graph.versions()).toArray(),
            storage ? 7 : onStorage);
      }
      case LARGER_BUDGET -> changed(matrix, budget + 1 + budget / 50).against(solver, planOf(own));
      default ->
          new GraphMutator(graphs, random)
              .withAnotherDelta(matrix)
              .map(more -> changed(more, budget).against(solver, planOf(own)))
              .orElse(null);
    };
  }

  private static boolean isAnswer(Result result) {
    return Comparison.withinBudget(result) && Trial.finished(result);
  }

  private LargeInstance changed(MatrixGraph other, long budget) {
    return new LargeInstance(other, new Problem(problem.kind(), budget), graphs, limits);
  }

  private static Plan planOf(Result result) {
    return Objects.requireNonNull(result.plan());
  }

  /**
   * The other's optimum is this one's times a factor, so whichever answer is worse is wrong. Its
   * version i is this one's {@code order[i]}.
   */
  private @Nullable Trial same(Solver solver, LargeInstance other, int[] order, long factor) {
    Result own = solve(solver);
    Result theirs = other.solve(solver);
    int[] back = new int[order.length];
    IntStream.range(0, order.length).forEach(v -> back[order[v]] = v);
    return Comparison.withinBudget(theirs) && theirs.objective() < factor * own.objective()
        ? against(solver, renumbered(planOf(theirs), order))
        : other.against(solver, renumbered(planOf(own), back));
  }

  private static Plan renumbered(Plan plan, int[] numbers) {
    int[] parents = new int[numbers.length];
    for (int v = 0; v < numbers.length; v++) {
      parents[numbers[v]] = plan.isMaterialised(v) ? Plan.MATERIALISED : numbers[plan.parent(v)];
    }
    return Plan.of(parents);
  }

  /** Judges the solver by a plan that is known to be within the budget. */
  private @Nullable Trial against(Solver solver, Plan known) {
    Result result = solve(solver);
    long reachable = problem.objective(Checker.check(graph, known, problem));
    return result.fault() == Fault.REFUSED
        ? null
        : EXACT.judge(new Trial.Case(matrix, graph, problem, reachable, known, false), result, 0);
  }
}
