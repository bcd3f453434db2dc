package org.deltaplan.algorithm.planner;

import java.util.SplittableRandom;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Search;

/** The radius that a planner works at: the budget of BMR, or for MMR a guess at a better one. */
final class RadiusGuess {
  /** A guess differs from the last plan's radius by at most this factor. */
  private static final double WIDEST_STEP = 4;

  private final Search search;
  private final SplittableRandom random;
  private final long leastStorage;
  private final long longest;

  RadiusGuess(Search search, SplittableRandom random) {
    this.search = search;
    this.random = random;
    leastStorage = Arborescence.ofStorage(search.network()).total();
    longest = Totals.longestChain(search.network());
  }

  boolean isFixed() {
    return search.problem().kind() == Problem.Kind.BMR;
  }

  /** Where a plan like this one would just fit, if spare storage is inverse to the radius. */
  double fitting(Costs costs) {
    double ratio =
        (costs.storage() - leastStorage + 1.0) / (search.problem().budget() - leastStorage + 1.0);
    return costs.maxRetrieval() * Math.max(1 / WIDEST_STEP, Math.min(WIDEST_STEP, ratio));
  }

  /** The nearest radius to an aim that would be an improvement. */
  long near(double aim) {
    return isFixed()
        ? Math.min(search.problem().budget(), longest)
        : Math.max(search.lower(), Math.min(search.ceiling(), (long) aim));
  }

  /** The same, but better than the best plan by a random part of the gap, mostly a small one. */
  long bolderThan(double aim) {
    double gap = (double) (search.upper() - search.lower());
    return near(Math.min(aim, search.upper() - gap * Math.pow(random.nextDouble(0.1, 0.7), 3)));
  }
}
