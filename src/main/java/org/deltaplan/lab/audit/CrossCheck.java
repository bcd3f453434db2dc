package org.deltaplan.lab.audit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.References;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/** Tests the solvers that are exact, or exact at ε = 0, on graphs too large for brute force. */
final class CrossCheck {
  private static final int FEWEST_VERSIONS = 24;
  private static final int MOST_VERSIONS = 34;
  private static final int ENOUGH = 10;
  private static final int MOST_CHORDS = 6;
  private static final long LARGEST_COST = 1_000_000_000;
  private static final double GRACE_SECONDS = 1;
  private static final int MOST_TIMEOUTS = 3;
  private static final int DRAWS = 20;

  /** One solver under one check. */
  private static final class Counts {
    long instances;
    long skipped;
    @Nullable Trial counterexample;
  }

  private final List<ClaimCheck> claims;
  private final Map<String, Integer> timeouts = new HashMap<>();
  private final Limits limits;
  private final SplittableRandom random;
  private final Map<String, Map<CrossCheckKind, Counts>> countsBySolver = new LinkedHashMap<>();

  CrossCheck(List<ClaimCheck> claims, Limits limits) {
    this.claims = claims;
    this.limits = limits.withEpsilon(0);
    random = new SplittableRandom(limits.seed());
  }

  /** Each round takes the class and the problem of the next claim, every other time as a forest. */
  List<Verdict> run(Effort rounds) {
    Limits timed =
        limits.withCancel(() -> limits.cancelled() || rounds.secondsLeft() < -GRACE_SECONDS);
    List<Map.Entry<Problem.Kind, GraphSpace>> arenas =
        claims.stream().map(claim -> Map.entry(claim.kind(), claim.space())).distinct().toList();
    for (int round = 0; !arenas.isEmpty() && rounds.spend(); round++) {
      Problem.Kind kind = arenas.get(round % arenas.size()).getKey();
      boolean forest = (round % arenas.size() + round / arenas.size()) % 2 == 0;
      LargeInstance subject =
          draw(kind, arenas.get(round % arenas.size()).getValue(), forest, timed);
      if (subject == null) {
        continue;
      }
      List<Solver> exact =
          claims.stream()
              .filter(
                  claim ->
                      claim.kind() == kind
                          && subject.space.properties().all().containsAll(claim.claim().on().all()))
              .map(ClaimCheck::solver)
              .distinct()
              .toList();
      for (Solver solver : exact) {
        if (rounds.secondsLeft() > 0 && keepsUp(solver, subject)) {
          test(subject, solver, peers(solver, exact), rounds);
        }
      }
    }
    if (limits.cancelled()) {
      // An interruption before the first round needs a verdict to show it.
      claims.forEach(claim -> counts(claim.solver(), CrossCheckKind.AGREEMENT));
    }
    List<Verdict> verdicts = new ArrayList<>();
    countsBySolver.forEach(
        (name, checks) ->
            checks.forEach(
                (check, counts) -> {
                  Trial found = counts.counterexample;
                  verdicts.add(
                      new Verdict(
                          name,
                          found == null ? null : found.instance().problem().kind(),
                          check.toString(),
                          found == null ? null : 0.0,
                          counts.instances,
                          0,
                          counts.skipped,
                          null,
                          found,
                          completeness(counts),
                          0,
                          null,
                          null));
                }));
    return verdicts;
  }

  /** Runs a solver, unless it has run out of time on several instances in a row. */
  private boolean keepsUp(Solver solver, LargeInstance subject) {
    int late = timeouts.getOrDefault(solver.name(), 0);
    if (late == MOST_TIMEOUTS) {
      return false;
    }
    Result result = subject.solve(solver);
    timeouts.put(solver.name(), result.fault() == Fault.TIMEOUT ? late + 1 : 0);
    return result.fault() != Fault.REFUSED;
  }

  private Counts counts(Solver solver, CrossCheckKind check) {
    return countsBySolver
        .computeIfAbsent(solver.name(), name -> new EnumMap<>(CrossCheckKind.class))
        .computeIfAbsent(check, each -> new Counts());
  }

  private Completeness completeness(Counts counts) {
    if (counts.counterexample != null) {
      return counts.counterexample.unrepeated() == null
          ? Completeness.CONCLUSIVE
          : Completeness.UNREPEATED;
    }
    return limits.cancelled()
        ? Completeness.INTERRUPTED
        : counts.instances < ENOUGH ? Completeness.TOO_SHORT : Completeness.CONCLUSIVE;
  }

  private static List<Solver> peers(Solver solver, List<Solver> exact) {
    return Stream.concat(exact.stream(), Stream.of(References.other(solver)))
        .filter(peer -> !peer.name().equals(solver.name()))
        .toList();
  }

  /** Null if the class has no graph that is large, and yet sparse enough for exact solvers. */
  private @Nullable LargeInstance draw(
      Problem.Kind kind, GraphSpace all, boolean forest, Limits timed) {
    GraphSpace own =
        all.withMaxCost(Math.max(all.minCost(), Math.min(LARGEST_COST, all.maxCost())));
    own =
        forest && !own.properties().has(Shape.COMPLETE)
            ? own.and(Properties.of(Shape.FOREST))
            : own;
    GraphSampler sampler = new GraphSampler(own, random);
    VersionGraph graph =
        Stream.generate(() -> sampler.graph(random.nextInt(FEWEST_VERSIONS, MOST_VERSIONS + 1)))
            .limit(DRAWS)
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .filter(
                each ->
                    each.deltas() <= 2 * (each.versions() + MOST_CHORDS)
                        || all.properties().has(Shape.COMPLETE))
            .findFirst()
            .orElse(null);
    if (graph == null) {
      return null;
    }
    long least = References.leastSpent(graph.network(), kind);
    double share = random.nextDouble();
    long room = References.ampleBudget(graph.network(), kind) - least;
    Problem problem = new Problem(kind, least + (long) (share * share * (double) room));
    if (random.nextBoolean()) {
      // A budget that a good plan meets to the last unit is where an off-by-one shows.
      Costs costs =
          Solvers.named(kind.sumsRetrieval() ? "lmg-all" : "mp")
              .solve(graph, problem, limits)
              .costs();
      problem = costs == null ? problem : new Problem(kind, problem.spent(costs));
    }
    return new LargeInstance(graph, problem, own.withMaxCost(all.maxCost()), timed);
  }

  private void test(LargeInstance subject, Solver solver, List<Solver> peers, Effort rounds) {
    for (CrossCheckKind check : CrossCheckKind.values()) {
      Counts counts = counts(solver, check);
      if (counts.counterexample != null) {
        continue;
      }
      LargeInstance.Outcome outcome = subject.test(solver, check, peers);
      if (outcome == null) {
        counts.skipped++;
        continue;
      }
      counts.instances++;
      if (outcome.find().score().defect() != null) {
        try (Crew crew = new Crew(limits, List.of(solver))) {
          counts.counterexample =
              outcome.claim().counterexample(outcome.find(), crew, limits, rounds);
        }
      }
    }
  }
}
