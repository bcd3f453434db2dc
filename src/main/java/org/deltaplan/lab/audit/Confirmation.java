package org.deltaplan.lab.audit;

import java.util.Locale;
import java.util.SplittableRandom;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.Network;
import org.deltaplan.model.Result;
import org.deltaplan.model.Totals;
import org.jspecify.annotations.Nullable;

/**
 * The test of one find against a factor in expectation, on seeds that the search has not seen.
 *
 * <p>The j-th test of a claim may err with the chance {@code FALSE_ALARM / (j (j + 1))}. Those
 * chances add up to less than {@link #FALSE_ALARM}, however many finds are tested.
 *
 * @param find its run is the worst of those that were made; it has a defect if the claim is refuted
 * @param mean null if a single run was wrong, or there is no plan to measure against
 */
record Confirmation(Find find, Verdict.@Nullable Mean mean) {
  static final double FALSE_ALARM = 1e-6;
  static final long MOST_RUNS = 50_000;

  /** Even a plain case gets so many runs if there is time, for a useful interval. */
  private static final long LEAST_RUNS = 1_000;

  private static final long RUNS_PER_LOOK = 50;

  /** Makes the test with this number, which counts from 1. */
  static Confirmation of(ClaimJudge judge, Runner runner, Find find, long number, Effort effort) {
    Instance instance = find.instance();
    long reference = instance.reference();
    // Both ends of the interval may err.
    double chance = FALSE_ALARM / (2.0 * (double) number * (double) (number + 1));
    double allowed =
        Math.nextUp(
            judge.factor().atMost(judge.letters(instance)) * Math.nextUp((double) reference));
    allowed = reference == 0 && Double.isFinite(allowed) ? 0 : allowed;
    MeanTest test = new MeanTest(largestObjective(instance));
    SplittableRandom seeds = new SplittableRandom(31 * judge.small().seed() + number).split();
    Find worst = find;
    boolean open = true;
    while (open && effort.spend()) {
      long seed = Instance.seed(seeds);
      Result result = judge.run(runner, instance.withSeed(seed));
      Find run = find.rerun(seed, judge.observation(result));
      if (run.score().defect() != null || instance.plan() == null) {
        return new Confirmation(run, null);
      }
      // A run that was cut short counts in the algorithm's favour. Rounding does too.
      long objective =
          run.score().showsNothing() || ClaimJudge.wasHurried(result, judge.large())
              ? 0
              : result.objective();
      test.add(objective < 1L << 53 ? (double) objective : Math.nextDown((double) objective));
      worst = test.draws() == 1 || run.score().value() > worst.score().value() ? run : worst;
      open =
          test.draws() < LEAST_RUNS
              || test.draws() % RUNS_PER_LOOK != 0
              || (test.mean() > allowed && !test.exceeds(allowed, chance));
    }
    String defect =
        test.draws() > 0 && Double.isFinite(allowed) && test.exceeds(allowed, chance)
            ? String.format(
                Locale.ROOT,
                "its mean objective on %d fresh seeds is %.2f, but there is a plan of %d, so the claim allows %.2f.",
                test.draws(),
                test.mean(),
                reference,
                allowed)
            : null;
    return new Confirmation(worst.withDefect(defect), mean(test, reference, chance));
  }

  boolean refutes() {
    return find.score().defect() != null;
  }

  private static Verdict.Mean mean(MeanTest test, long reference, double chance) {
    return new Verdict.Mean(
        test.draws() == 0 ? 0 : Score.ratio(test.mean(), reference),
        Score.ratio(test.lower(chance), reference),
        Score.ratio(test.upper(chance), reference),
        test.draws(),
        FALSE_ALARM);
  }

  /** No plan's objective is above this. */
  private static double largestObjective(Instance instance) {
    Network net = instance.graph().network();
    double most = 0;
    if (instance.problem().kind().budgetsStorage()) {
      most = (double) Totals.longestChain(net);
      most *= instance.problem().kind().sumsRetrieval() ? (double) net.totalWeight() : 1;
    } else {
      for (int v = 0; v < net.versions(); v++) {
        long dearest = 0;
        for (int i = 0; i < net.inDegree(v); i++) {
          dearest = Math.max(dearest, net.storage(net.inArc(v, i)));
        }
        most += (double) dearest;
      }
    }
    return most * (1 + 1e-9);
  }
}
