package org.deltaplan.lab.audit;

import java.util.Objects;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Effort;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.HillClimber;
import org.deltaplan.lab.adversary.Reference;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * One claim, for one problem and ε: seeded instances against a proven optimum, and then the
 * adversary.
 */
final class ClaimCheck implements Trial.Judge {
  private static final double SECONDS_TO_WARM_UP = 3;
  private static final int FIRST_INSTANCES = 25;
  private static final int SEARCHED_PER_INSTANCE = 4;
  private static final long EVALUATIONS_TO_SHRINK = 20_000;

  final Solver solver;
  final Problem.Kind kind;
  final Claim claim;
  private final @Nullable Double epsilon;
  private final Limits limits;
  private long judged;
  private long planned;
  private long skipped;
  private long withoutPlan;
  private double worstRatio;

  ClaimCheck(
      Solver solver, Problem.Kind kind, Claim claim, @Nullable Double epsilon, Limits limits) {
    this.solver = solver;
    this.kind = kind;
    this.claim = claim;
    this.epsilon = epsilon;
    this.limits = epsilon == null ? limits : limits.withEpsilon(epsilon);
  }

  boolean promises() {
    return claim.guarantee().promise() != Guarantee.Promise.NONE;
  }

  /**
   * Takes its share of the audit's time. It may take more for the first few instances, as a solver
   * may have to load, and to shrink a counterexample.
   */
  Verdict run(GraphClass graphs, int versions, long instances, double seconds, Effort audit) {
    double warmUp = Math.min(SECONDS_TO_WARM_UP, audit.secondsLeft() / 6);
    GraphClass own =
        claim.onTrees() ? graphs.within(GraphClass.Shape.FOREST, Long.MAX_VALUE) : graphs;
    Reference reference = Reference.of(solver, kind, versions, limits);
    HillClimber climber =
        new HillClimber(
            own,
            reference,
            versions,
            31 * limits.seed() + kind.toString().hashCode() + Objects.hashCode(epsilon),
            this);
    Effort whole = new Effort(Long.MAX_VALUE, seconds, limits);
    Effort first =
        new Effort(Math.min(instances, FIRST_INSTANCES), Math.max(seconds / 2, warmUp), limits);
    climber.sample(first);
    if (first.used() < instances && whole.secondsLeft() > 0) {
      climber.sample(new Effort(instances - first.used(), whole.secondsLeft() / 2, limits));
    }
    long sampled = judged;
    if (sampled > 0 && whole.secondsLeft() > 0) {
      climber.climb(
          new Effort(
              Numbers.multiply(instances, SEARCHED_PER_INSTANCE), whole.secondsLeft(), limits),
          Double.POSITIVE_INFINITY);
    }
    long searched = judged - sampled;
    long unusable = skipped + reference.unproven();
    long missing = withoutPlan;
    Completeness completeness = Completeness.of(limits.cancelled(), planned);
    Trial worst = climber.worst();
    if (planned == 0 && unusable > 0 && (worst == null || worst.defect() == null)) {
      // Only infeasible instances were judged, and on those a silent program cannot go wrong.
      unusable += judged;
      sampled = 0;
      searched = 0;
    }
    Trial counterexample =
        worst == null || worst.defect() == null
            ? null
            : climber.shrink(
                worst,
                trial -> trial.defect() != null && trial.result().fault() == worst.result().fault(),
                new Effort(EVALUATIONS_TO_SHRINK, Audit.secondsToShrink(audit), limits));
    return new Verdict(
        solver.name(),
        kind,
        claim.toString(),
        epsilon,
        sampled,
        searched,
        unusable,
        worstRatio > 0 ? worstRatio : null,
        counterexample,
        counterexample == null ? completeness : Completeness.CONCLUSIVE,
        missing);
  }

  @Override
  public @Nullable Trial judge(Trial.Case instance) {
    Result result = solver.solve(instance.graph(), instance.problem(), limits);
    Trial trial = claim.judge(instance, result, epsilon == null ? 0 : epsilon);
    if (trial == null) {
      skipped++;
      withoutPlan += instance.lacksPlan(result) ? 1 : 0;
    } else {
      judged++;
      planned += result.hasPlan() ? 1 : 0;
      worstRatio = Math.max(worstRatio, trial.ratio());
    }
    return trial;
  }
}
