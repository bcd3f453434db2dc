package org.deltaplan.lab.audit;

import java.util.Objects;
import java.util.function.Predicate;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.GraphSearch;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.References;
import org.deltaplan.lab.search.Score;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.lab.search.Tally;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;

/** The search for a counterexample to one claim: random instances, and climbs towards its limit. */
final class ClaimSearch {
  private static final int SEARCHED_PER_INSTANCE = 4;

  /** The share of the time for random instances. An exact claim gives a climb no slope. */
  private static final double SURVEY_SHARE = 0.1;

  private static final double EXACT_SURVEY_SHARE = 0.4;
  private static final double SECONDS_TO_SOLVE = 0.1;

  private final ClaimCheck check;
  private final Crew crew;
  private final Limits limits;
  private final Effort audit;
  private final int intended;
  private final int most;
  private final Tally tally;
  private @Nullable Trial counterexample;
  private Verdict.@Nullable Mean mean;
  private long confirmations;

  /**
   * Prepares it.
   *
   * @param intended the most versions that it sets out to try
   * @param most up to so many, a find may grow while that brings it nearer to the claim's limit
   */
  ClaimSearch(ClaimCheck check, Crew crew, int intended, int most, Limits limits, Effort audit) {
    this.check = check;
    this.crew = crew;
    this.audit = audit;
    this.most = most;
    this.limits = limits;
    tally = new Tally(Sizes.of(check.space(), most));
    this.intended = Math.min(intended, tally.sizes().most());
  }

  /**
   * Takes so many seconds, and more only to shrink a counterexample.
   *
   * @param instances the most random ones; {@code Long.MAX_VALUE} for no count
   */
  Verdict run(long instances, double seconds) {
    Effort time = new Effort(Long.MAX_VALUE, seconds, limits);
    // Each factor of a pair has its own search, or the one that is nearer would hide the other.
    boolean pair = check.overspends();
    long forBudget = pair && instances < Long.MAX_VALUE ? instances / 2 : instances;
    long forObjective = pair && instances < Long.MAX_VALUE ? instances - forBudget : instances;
    Tally ofBudget = pair && forBudget > 0 ? search(true, forBudget, seconds / 2) : null;
    Tally ofObjective =
        counterexample == null ? search(false, forObjective, time.secondsLeft()) : null;
    Tally shown =
        ofObjective == null || (ofBudget != null && Factor.ONE.equals(check.claim().objective()))
            ? ofBudget
            : ofObjective;
    double worst = mean != null ? mean.ratio() : shown == null ? 0 : shown.worstRatio();
    Factor factor = check.claim().objective();
    Coverage coverage =
        new Coverage(
            check.space().toString(),
            Coverage.bands(
                tally,
                intended,
                factor != null && !check.claim().inExpectation() && !check.isExact()),
            Double.isInfinite(seconds) ? null : time.secondsUsed(),
            false,
            factor == null || pair
                ? null
                : Vacuity.reason(
                    factor,
                    check.kind(),
                    check.space(),
                    Math.max(1, tally.largest()),
                    check.epsilonInUse()));
    worst =
        counterexample == null || mean != null ? worst : Math.max(worst, counterexample.ratio());
    return check.verdict(tally, worst, counterexample, coverage, intended, mean, limits);
  }

  private Tally search(boolean overspending, long instances, double seconds) {
    Effort time = new Effort(Long.MAX_VALUE, seconds, limits);
    ClaimJudge judge = check.judge(overspending, limits, seconds, () -> time.secondsLeft() <= 0);
    boolean ofMean = check.claim().inExpectation() && check.promises() && !overspending;
    Arena arena = new Arena(check.space(), check.kind(), ofMean ? new MeanJudge(judge) : judge);
    long seed =
        31 * limits.seed() + check.kind().toString().hashCode() + Objects.hashCode(check.epsilon());
    GraphSearch search =
        new GraphSearch(
            arena,
            most,
            crew,
            limits.withSeed(seed),
            score -> score.defect() != null || (ofMean && score.height() > 0));
    search.startWithin(intended);
    if (instances < Long.MAX_VALUE) {
      search.survey(1, instance -> instance);
      pursue(search, instances, new Effort(Long.MAX_VALUE, seconds / 2, limits));
      search.survey(0, instance -> instance);
      pursue(search, Numbers.multiply(instances, SEARCHED_PER_INSTANCE), time);
    } else {
      boolean exact = check.isExact();
      search.survey(exact ? EXACT_SURVEY_SHARE : SURVEY_SHARE, this::solvedNowAndThen);
      pursue(search, Long.MAX_VALUE, time);
    }
    if (ofMean && counterexample == null && !search.finds().isEmpty()) {
      // The search's own means are the lucky ones.
      Confirmation last =
          confirm(search.finds().get(0), Double.isInfinite(seconds) ? seconds : seconds / 30);
      settle(last);
    }
    tally.add(search.tally());
    return search.tally();
  }

  /** A solver takes as long as hundreds of runs, but sees what local search cannot. */
  private Instance solvedNowAndThen(Instance instance) {
    return instance.seed() % 4 != 0
        ? instance
        : References.solved(
            instance,
            References.other(check.solver()),
            limits.withSeconds(SECONDS_TO_SOLVE).withThreads(1));
  }

  /** Searches on until the claim is refuted, or the effort is spent. */
  private void pursue(GraphSearch search, long evaluations, Effort time) {
    long before = search.tally().evaluations();
    while (counterexample == null) {
      long used = search.tally().evaluations() - before;
      search.run(
          evaluations == Long.MAX_VALUE ? evaluations : evaluations - used,
          time.secondsLeft(),
          find -> {});
      Find find = search.enough();
      if (find == null) {
        return;
      }
      if (find.score().defect() != null) {
        counterexample = check.counterexample(find, crew, limits, audit);
        mean = null;
      } else {
        settle(confirm(find, ClaimCheck.secondsToShrink(audit)));
        search.dismiss();
      }
    }
  }

  /** Takes a confirmation's mean, and if it refutes the claim, the simplest find that does. */
  private void settle(Confirmation first) {
    Confirmation kept = first;
    if (first.refutes() && first.mean() != null) {
      Arena arena =
          new Arena(check.space(), check.kind(), new MeanJudge(check.patientJudge(limits)));
      Predicate<Score> beyond = score -> score.defect() == null && score.height() > 0;
      Find again =
          crew.run(
              runner ->
                  arena.evaluate(runner, first.find().candidate(), first.find().instance(), 0));
      if (beyond.test(again.score())) {
        Confirmation small =
            confirm(
                check.shrunk(arena, crew, again, beyond, limits, audit),
                ClaimCheck.secondsToShrink(audit));
        kept = small.refutes() ? small : first;
      }
    }
    mean = kept.mean();
    if (kept.refutes()) {
      counterexample =
          mean != null
              ? check.replayed(kept.find(), limits)
              : check.counterexample(kept.find(), crew, limits, audit);
    }
  }

  private Confirmation confirm(Find find, double seconds) {
    long number = ++confirmations;
    return crew.run(
        runner -> {
          runner.close(); // Fresh seeds go to a fresh copy of the algorithm.
          return Confirmation.of(
              check.patientJudge(limits),
              runner,
              find,
              number,
              new Effort(Confirmation.MOST_RUNS, seconds, limits));
        });
  }
}
