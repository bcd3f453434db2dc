package org.deltaplan.lab.audit;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Replay;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Finish;
import org.deltaplan.lab.search.References;
import org.deltaplan.lab.search.Score;
import org.deltaplan.lab.search.Tally;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * One claim of one algorithm, for one problem and ε.
 *
 * @param space the audit's graphs, narrowed to those that the claim is about
 */
record ClaimCheck(
    Solver solver, Problem.Kind kind, Guarantee claim, @Nullable Double epsilon, GraphSpace space) {
  private static final long EVALUATIONS_TO_SHRINK = 5_000;
  private static final double MOST_SECONDS_PER_RUN = 10;
  private static final double SECONDS_TO_START = 3;

  /** One run on a large graph may take this share of a claim's time. */
  private static final double RUN_SHARE = 1 / 8.0;

  /** A counterexample is shrunk for the time that is left, within these ends. */
  private static final double LEAST_SECONDS_TO_SHRINK = 2;

  private static final double MOST_SECONDS_TO_SHRINK = 6;

  /** The same in the paper's model. */
  ClaimCheck unweighted() {
    GraphSpace plain = new GraphSpace(space.properties(), false, space.minCost(), space.maxCost());
    return new ClaimCheck(solver, kind, claim, epsilon, plain);
  }

  boolean promises() {
    return claim.objective() != null;
  }

  /** Whether it promises the optimum at its ε. */
  boolean isExact() {
    double at = epsilonInUse();
    return claim.objective() != null
        && !claim.inExpectation()
        && claim.objective().isOneAt(at)
        && claim.budget().isOneAt(at);
  }

  double epsilonInUse() {
    return epsilon == null ? solver.defaultEpsilon() : epsilon;
  }

  /** Whether a plan may be over the budget. */
  boolean overspends() {
    return !claim.budget().equals(Factor.ONE);
  }

  /**
   * The judge of its runs.
   *
   * @param seconds the claim's time
   * @param late ends a run on a large graph
   */
  ClaimJudge judge(boolean overspending, Limits limits, double seconds, BooleanSupplier late) {
    Limits own = (epsilon == null ? limits : limits.withEpsilon(epsilon)).withThreads(1);
    own = overspends() ? own.withOverspend(Double.POSITIVE_INFINITY) : own;
    double large = Math.min(MOST_SECONDS_PER_RUN, Math.max(0.01, RUN_SHARE * seconds));
    return new ClaimJudge(
        solver,
        claim,
        overspending,
        own.withSeconds(Math.max(SECONDS_TO_START, large)),
        own.withSeconds(large).withCancel(() -> limits.cancelled() || late.getAsBoolean()));
  }

  /** A judge for the runs that follow a find, which are not cut off with the claim's time. */
  ClaimJudge patientJudge(Limits limits) {
    return judge(false, limits, Double.POSITIVE_INFINITY, () -> false);
  }

  static double secondsToShrink(Effort audit) {
    double left = audit.secondsLeft();
    return Double.isInfinite(left)
        ? left
        : Math.max(LEAST_SECONDS_TO_SHRINK, Math.min(MOST_SECONDS_TO_SHRINK, left / 2));
  }

  /** The simplest find that it reaches, solved. */
  Find shrunk(
      Arena arena, Crew crew, Find find, Predicate<Score> wanted, Limits limits, Effort audit) {
    return new Finish(arena, crew, References.other(solver), limits)
        .witness(
            List.of(find),
            wanted,
            true,
            audit.isCounted() ? EVALUATIONS_TO_SHRINK : Long.MAX_VALUE,
            secondsToShrink(audit));
  }

  /** A find with a defect, shrunk and replayed. */
  Trial counterexample(Find find, Crew crew, Limits limits, Effort audit) {
    // An optimum of 0 would be simpler still, but a reader learns less from it than from a ratio.
    Predicate<Score> alike =
        score ->
            score.defect() != null
                && score.result().fault() == find.score().result().fault()
                && (score.reference() > 0 || find.score().reference() == 0);
    Arena arena = new Arena(space, kind, patientJudge(limits));
    Trial first = replayed(find, limits);
    // Shrinking an accident would only turn it into another.
    return first.unrepeated() != null
        ? first
        : replayed(shrunk(arena, crew, find, alike, limits, audit), limits);
  }

  Trial replayed(Find find, Limits limits) {
    return Replay.checked(find, List.of(solver), patientJudge(limits).small());
  }

  /**
   * The verdict on what was tried.
   *
   * @param intended the most versions that it set out to try
   */
  Verdict verdict(
      Tally tally,
      @Nullable Double worstRatio,
      @Nullable Trial counterexample,
      Coverage coverage,
      int intended,
      Verdict.@Nullable Mean mean,
      Limits limits) {
    Completeness completeness = Completeness.of(limits.cancelled(), tally.planned());
    if (counterexample != null) {
      completeness =
          counterexample.unrepeated() == null ? Completeness.CONCLUSIVE : Completeness.UNREPEATED;
    } else if (coverage.exhaustive()) {
      completeness = Completeness.CONCLUSIVE;
    } else if (completeness == Completeness.CONCLUSIVE && coverage.versions() < intended) {
      completeness = Completeness.TOO_SHORT;
    } else if (completeness == Completeness.CONCLUSIVE && coverage.caveat() != null) {
      completeness = Completeness.VACUOUS;
    }
    // Without any plan only infeasible instances were judged, on which silence cannot be wrong.
    long shown =
        tally.planned() == 0 && counterexample == null ? 0 : tally.evaluations() - tally.skipped();
    long drawn = Math.min(shown, tally.drawn());
    return new Verdict(
        solver.name(),
        kind,
        claim.toString(),
        epsilon,
        drawn,
        shown - drawn,
        tally.evaluations() - shown,
        worstRatio != null && worstRatio > 0 ? worstRatio : null,
        counterexample,
        completeness,
        tally.withoutPlan(),
        coverage,
        mean);
  }
}
