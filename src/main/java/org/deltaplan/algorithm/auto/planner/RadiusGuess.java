package org.deltaplan.algorithm.auto.planner;

import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.bound.RadiusAim;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Search;

/** The radius that a planner works at: the budget of BMR, or for MMR a guess at a better one. */
final class RadiusGuess {
  private final Search search;
  private final SplittableRandom random;
  private final RadiusAim aims;
  private final long longest;

  RadiusGuess(Search search, SplittableRandom random) {
    this.search = search;
    this.random = random;
    aims =
        new RadiusAim(Arborescence.ofStorage(search.network()).total(), search.problem().budget());
    longest = Totals.longestChain(search.network());
  }

  boolean isFixed() {
    return search.problem().kind() == Problem.Kind.BMR;
  }

  /** Where a plan like this one would just fit. */
  double fitting(Costs costs) {
    return aims.after(costs.maxRetrieval(), costs.storage());
  }

  /** The share of the budget beyond the least storage that a plan leaves unused. */
  double unusedShare(Costs costs) {
    double budget = (double) search.problem().budget();
    return (budget - costs.storage())
        / (budget - Arborescence.ofStorage(search.network()).total() + 1);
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
