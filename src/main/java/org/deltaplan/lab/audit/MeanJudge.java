package org.deltaplan.lab.audit;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Judge;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.Result;

/**
 * Scores an instance by the mean objective over several seeds. An instance gets more seeds for as
 * long as it looks good. This only steers the search: a height above 0 says that the instance is
 * worth a {@link Confirmation}.
 */
record MeanJudge(ClaimJudge each) implements Judge {
  private static final int FIRST_RUNS = 4;

  /** What an instance gets if the search would move to it. */
  private static final int USUAL_RUNS = 16;

  /** What it needs to count as beyond the claim, and the most that it gets. */
  private static final int SUSPECT_RUNS = 64;

  private static final int MOST_RUNS = 2_048;

  /** By how many standard errors the mean must be beyond the claim. */
  private static final double CLEARLY = 3;

  @Override
  public Observation observe(Runner runner, Instance instance, double toBeat) {
    double factor = each.factor().estimate(each.letters(instance));
    SplittableRandom seeds = new SplittableRandom(hash(instance));
    SummaryStatistics objectives = new SummaryStatistics();
    Result first = each.run(runner, instance);
    Instance seeded = instance;
    for (int runs = FIRST_RUNS; ; seeded = instance.withSeed(Instance.seed(seeds))) {
      Result last = objectives.getN() == 0 ? first : each.run(runner, seeded);
      Score score = each.score(last, instance);
      if (score.defect() != null || score.showsNothing() || instance.plan() == null) {
        return each.observation(last).withSeed(seeded.seed());
      }
      objectives.addValue((double) last.objective());
      if (each.large().cancelled()) {
        return known -> score(first, objectives, known, factor);
      }
      if (objectives.getN() == runs) {
        double height = Score.height(objectives.getMean(), instance.reference(), factor);
        boolean settled =
            runs >= SUSPECT_RUNS && isClear(objectives, instance.reference() * factor);
        if (settled
            || runs == MOST_RUNS
            || height <= (runs < USUAL_RUNS ? Math.min(0, toBeat) : 0)) {
          return known -> score(first, objectives, known, factor);
        }
        runs *= 2;
      }
    }
  }

  private Score score(
      Result first, SummaryStatistics objectives, Instance instance, double factor) {
    Score single = each.score(first, instance);
    long reference = instance.reference();
    double height = Score.height(objectives.getMean(), reference, factor);
    boolean suspect = objectives.getN() >= SUSPECT_RUNS && isClear(objectives, reference * factor);
    return single.defect() != null
        ? single
        : new Score(
            first,
            null,
            single.value(),
            reference,
            Score.ratio(objectives.getMean(), reference),
            suspect ? height : Math.min(0, height),
            null);
  }

  private static boolean isClear(SummaryStatistics objectives, double allowed) {
    double error = objectives.getStandardDeviation() / Math.sqrt((double) objectives.getN());
    return objectives.getMean() - CLEARLY * error > allowed;
  }

  /** Two instances get different seeds, so that no lucky ones are passed on. */
  private static long hash(Instance instance) {
    long hash = 31 * instance.seed() + instance.problem().budget();
    for (int arc = 0; arc < instance.graph().network().arcs(); arc++) {
      hash = 31 * hash + instance.graph().network().storage(arc);
    }
    return hash;
  }
}
