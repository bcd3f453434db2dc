package org.deltaplan.lab.audit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.instance.graphclass.CostLaw;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Judge;
import org.deltaplan.lab.search.References;
import org.deltaplan.lab.search.Score;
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
  /** A judged run, with the claim in the class of its graph. */
  record Outcome(ClaimCheck claim, Find find) {}

  private static final int TRIES_TO_ADD = 50;

  final GraphSpace space;
  private final VersionGraph graph;
  private final Problem problem;
  private final Limits limits;
  private final Map<String, Result> results = new HashMap<>();

  LargeInstance(VersionGraph graph, Problem problem, GraphSpace space, Limits limits) {
    this.graph = graph;
    this.problem = problem;
    this.space = space;
    this.limits = limits;
  }

  Result solve(Solver solver) {
    return results.computeIfAbsent(solver.name(), name -> solver.solve(graph, problem, limits));
  }

  /**
   * The peer with the best plan within the budget. It need not have finished: a checked plan
   * refutes enough.
   */
  private Optional<Solver> bestOf(List<Solver> peers) {
    return peers.stream()
        .filter(peer -> Comparison.withinBudget(solve(peer)))
        .min(Comparator.comparingLong(peer -> solve(peer).objective()));
  }

  /**
   * An outcome that has a defect if the solver is shown wrong, here or on the changed instance;
   * null if nothing is shown.
   */
  @Nullable Outcome test(Solver solver, CrossCheckKind check, List<Solver> peers) {
    Result own = solve(solver);
    if (own.fault() == Fault.REFUSED) {
      return null;
    }
    if (check == CrossCheckKind.AGREEMENT) {
      // To do no worse than a peer that was cut short is not to agree with it.
      boolean settled =
          peers.stream()
              .filter(peer -> !References.shareMethods(solver, peer))
              .map(this::solve)
              .anyMatch(LargeInstance::isAnswer);
      return bestOf(peers)
          .map(peer -> against(solver, planOf(solve(peer))))
          .filter(outcome -> settled || outcome.find.score().defect() != null)
          .orElse(null);
    }
    if (!isAnswer(own)) {
      return null;
    }
    SplittableRandom random = new SplittableRandom(limits.seed());
    long budget = problem.budget();
    int[] asItIs = IntStream.range(0, graph.versions()).toArray();
    return switch (check) {
      case RELABELLING -> {
        int[] order = GraphSampler.shuffled(graph.versions(), random);
        yield same(solver, changed(copy(order, 1, 1).build(), budget), order, 1);
      }
      case SCALING -> {
        long onStorage = space.properties().has(CostRule.SINGLE_WEIGHT) ? 7 : 3;
        boolean storage = problem.kind().budgetsStorage();
        yield GraphSpace.largestCost(graph) > space.maxCost() / 7
            ? null
            : same(
                solver,
                changed(copy(asItIs, onStorage, 7).build(), budget * (storage ? onStorage : 7)),
                asItIs,
                storage ? 7 : onStorage);
      }
      case LARGER_BUDGET -> changed(graph, budget + 1 + budget / 50).against(solver, planOf(own));
      default ->
          Stream.generate(() -> withAnotherDelta(copy(asItIs, 1, 1), random))
              .limit(TRIES_TO_ADD)
              .filter(more -> more.deltas() > graph.deltas() && space.against(more).isEmpty())
              .findFirst()
              .map(more -> changed(more, budget).against(solver, planOf(own)))
              .orElse(null);
    };
  }

  /** The graph with its costs multiplied. Its version i is this one's {@code order[i]}. */
  private VersionGraph.Builder copy(int[] order, long onStorage, long onRetrieval) {
    VersionGraph.Builder copy = VersionGraph.builder();
    int[] place = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      int v = order[i];
      place[v] =
          copy.version(
              graph.name(i),
              onStorage * graph.size(v),
              onRetrieval * graph.readCost(v),
              graph.weight(v));
    }
    graph
        .allDeltas()
        .forEach(
            d ->
                copy.delta(
                    place[d.from()],
                    place[d.to()],
                    onStorage * d.storage(),
                    onRetrieval * d.retrieval()));
    return copy;
  }

  private VersionGraph withAnotherDelta(VersionGraph.Builder copy, SplittableRandom random) {
    int from = random.nextInt(graph.versions());
    int to = random.nextInt(graph.versions());
    if (from != to && graph.arc(from, to) < 0) {
      long cost = space.clamp(CostLaw.skewed(random, graph.size(to)));
      copy.delta(from, to, cost, cost);
      if (space.properties().has(CostRule.SYMMETRIC)) {
        copy.delta(to, from, cost, cost);
      }
    }
    return copy.build();
  }

  private static boolean isAnswer(Result result) {
    return Comparison.withinBudget(result) && Trial.finished(result);
  }

  private LargeInstance changed(VersionGraph other, long budget) {
    return new LargeInstance(other, new Problem(problem.kind(), budget), space, limits);
  }

  private static Plan planOf(Result result) {
    return Objects.requireNonNull(result.plan());
  }

  /**
   * The other's optimum is this one's times a factor, so whichever answer is worse is wrong. Its
   * version i is this one's {@code order[i]}.
   */
  private @Nullable Outcome same(Solver solver, LargeInstance other, int[] order, long factor) {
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
  private @Nullable Outcome against(Solver solver, Plan known) {
    Result result = solve(solver);
    long reachable = problem.objective(Checker.check(graph, known, problem));
    Instance instance = new Instance(graph, problem, known, reachable, false, limits.seed());
    ClaimCheck claim = new ClaimCheck(solver, problem.kind(), Guarantee.EXACT, 0.0, space);
    Judge.Observation seen = claim.patientJudge(limits).observation(result);
    Score score = seen.against(instance);
    // A user's own test of membership may refuse the changed graph.
    return score.showsNothing()
            || (score.defect() != null
                && Trial.finished(result)
                && ClaimJudge.wasHurried(result, limits))
            || space.against(graph).isPresent()
        ? null
        : new Outcome(claim, new Find(Candidate.of(space, instance), instance, seen, score));
  }
}
