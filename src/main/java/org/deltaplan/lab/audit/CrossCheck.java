package org.deltaplan.lab.audit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Effort;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.GraphMutator;
import org.deltaplan.lab.adversary.MatrixGraph;
import org.deltaplan.lab.adversary.Reference;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.adversary.WitnessShrinker;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.jspecify.annotations.Nullable;

/** Tests the solvers that are exact, or exact at ε = 0, on graphs too large for brute force. */
final class CrossCheck {
  private static final int FEWEST_VERSIONS = 24;
  private static final int MOST_VERSIONS = 34;
  private static final int ENOUGH = 10;
  private static final int MOST_CHORDS = 6;
  private static final long LARGEST_COST = 1_000_000_000;
  private static final double GRACE_SECONDS = 1;
  private static final long EVALUATIONS_TO_SHRINK = 2_000;

  /** One solver under one check. */
  private static final class Counts {
    long instances;
    long skipped;
    @Nullable Trial counterexample;
  }

  private final List<ClaimCheck> claims;
  private final GraphClass graphs;
  private final Limits limits;
  private final Random random;
  private final Map<String, Map<LargeInstance.Check, Counts>> countsBySolver =
      new LinkedHashMap<>();

  CrossCheck(List<ClaimCheck> claims, GraphClass graphs, Limits limits) {
    this.claims = claims;
    this.graphs = graphs;
    this.limits = limits.withEpsilon(0);
    random = new Random(new SplittableRandom(limits.seed()).nextLong());
  }

  /** Each round takes the next problem; forests and general graphs alternate. */
  List<Verdict> run(Effort rounds) {
    List<Problem.Kind> kinds = claims.stream().map(claim -> claim.kind).distinct().toList();
    Limits timed =
        limits.withCancel(() -> limits.cancelled() || rounds.secondsLeft() < -GRACE_SECONDS);
    for (int round = 0; !kinds.isEmpty() && rounds.spend(); round++) {
      Problem.Kind kind = kinds.get(round % kinds.size());
      boolean forest =
          (round % kinds.size() + round / kinds.size()) % 2 == 0
              || claims.stream().allMatch(claim -> claim.claim.onTrees());
      LargeInstance subject =
          draw(
              kind,
              graphs.within(
                  forest ? GraphClass.Shape.FOREST : GraphClass.Shape.GENERAL, LARGEST_COST),
              timed);
      List<Solver> exact =
          claims.stream()
              .filter(claim -> claim.kind == kind && (forest || !claim.claim.onTrees()))
              .map(claim -> claim.solver)
              .distinct()
              .toList();
      for (Solver solver : exact) {
        if (rounds.secondsLeft() > 0 && subject.solve(solver).fault() != Fault.REFUSED) {
          test(subject, solver, peers(solver, exact), rounds);
        }
      }
    }
    if (limits.cancelled()) {
      // An interruption before the first round needs a verdict to show it.
      claims.forEach(claim -> counts(claim.solver, LargeInstance.Check.AGREEMENT));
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
                          completeness(counts)));
                }));
    return verdicts;
  }

  private Counts counts(Solver solver, LargeInstance.Check check) {
    return countsBySolver
        .computeIfAbsent(solver.name(), name -> new EnumMap<>(LargeInstance.Check.class))
        .computeIfAbsent(check, each -> new Counts());
  }

  private Completeness completeness(Counts counts) {
    if (counts.counterexample != null) {
      return Completeness.CONCLUSIVE;
    }
    return limits.cancelled()
        ? Completeness.INTERRUPTED
        : counts.instances < ENOUGH ? Completeness.TOO_SHORT : Completeness.CONCLUSIVE;
  }

  private static List<Solver> peers(Solver solver, List<Solver> exact) {
    return Stream.concat(exact.stream(), Stream.of(Reference.other(solver)))
        .filter(peer -> !peer.name().equals(solver.name()))
        .toList();
  }

  private LargeInstance draw(Problem.Kind kind, GraphClass own, Limits timed) {
    GraphMutator mutator = new GraphMutator(own, random);
    MatrixGraph matrix =
        Stream.generate(
                () ->
                    mutator.graph(random.nextInt(FEWEST_VERSIONS, MOST_VERSIONS + 1), MOST_CHORDS))
            .filter(each -> !BruteForce.accepts(each.graph().network()))
            .findFirst()
            .orElseThrow();
    long least = matrix.spent(kind, true);
    double share = random.nextDouble();
    Problem problem =
        new Problem(kind, least + (long) (share * share * (matrix.spent(kind, false) - least)));
    if (random.nextBoolean()) {
      // A budget that a good plan meets to the last unit is where an off-by-one shows.
      Costs costs =
          Solvers.named(kind.sumsRetrieval() ? "lmg-all" : "mp")
              .solve(matrix.graph(), problem, limits)
              .costs();
      problem = costs == null ? problem : new Problem(kind, problem.spent(costs));
    }
    return new LargeInstance(matrix, problem, own, timed);
  }

  private void test(LargeInstance subject, Solver solver, List<Solver> peers, Effort rounds) {
    for (LargeInstance.Check check : LargeInstance.Check.values()) {
      Counts counts = counts(solver, check);
      if (counts.counterexample != null) {
        continue;
      }
      Trial trial = subject.test(solver, check, peers);
      if (trial == null) {
        counts.skipped++;
        continue;
      }
      counts.instances++;
      if (trial.defect() != null) {
        Effort effort = new Effort(EVALUATIONS_TO_SHRINK, Audit.secondsToShrink(rounds), limits);
        counts.counterexample =
            shrink(subject, trial, solver, check, subject.bestOf(peers).stream().toList(), effort);
      }
    }
  }

  private Trial shrink(
      LargeInstance start,
      Trial found,
      Solver solver,
      LargeInstance.Check check,
      List<Solver> peers,
      Effort effort) {
    Problem.Kind kind = start.problem.kind();
    long slack = start.problem.budget() - start.matrix.spent(kind, true);
    List<Trial> kept = new ArrayList<>(List.of(found));
    WitnessShrinker.shrink(
        start.graphs,
        start.matrix,
        effort,
        (matrix, far) -> {
          long least = matrix.spent(kind, true);
          long room = matrix.spent(kind, false) - least;
          for (long spare :
              new LinkedHashSet<>(List.of(Math.min(slack, room), room / 2, room / 8))) {
            Trial trial =
                effort.spend()
                    ? new LargeInstance(
                            matrix, new Problem(kind, least + spare), start.graphs, limits)
                        .test(solver, check, peers)
                    : null;
            if (trial != null && trial.defect() != null) {
              return kept.add(trial);
            }
          }
          return false;
        });
    return kept.get(kept.size() - 1);
  }
}
