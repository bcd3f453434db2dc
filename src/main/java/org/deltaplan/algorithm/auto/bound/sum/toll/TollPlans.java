package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.function.DoubleFunction;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.greedy.Descent;

/**
 * Plans from tolls. Those do not pay for all that a plan stores, so plans have a price of their
 * own.
 */
final class TollPlans {
  /** Plans tried at once. Their price changes by this factor, and by less once it has turned. */
  private static final int TRIES = 3;

  private static final double FIRST_STEP = 1.3;

  /** A markup beyond this factor shows that the copies were to blame, and is forgotten. */
  private static final double MOST_MARKUP = 3;

  /** The least retrieval plus priced storage among the last plans. */
  double cheapest;

  private final Target target;

  /** The price for plans, over that of the bound. */
  private double markup = 1;

  TollPlans(Target target) {
    this.target = target;
  }

  TollPlans(TollPlans other) {
    target = other.target;
    markup = other.markup;
  }

  /** Offers plans around some whole copies. The function gives the routes at a price on storage. */
  void offer(double boundPrice, DoubleFunction<Routes> routes) {
    cheapest = Double.POSITIVE_INFINITY;
    double step = FIRST_STEP;
    boolean rose = false;
    for (int tries = 0; tries < TRIES; tries++) {
      double price = markup * boundPrice;
      Descent descent =
          new Descent(target.search, routes.apply(price).plan(price))
              .keepingCopiesAbove(0)
              .settle(price);
      cheapest = Math.min(cheapest, descent.cost(boundPrice));
      boolean fits = descent.objective() < Long.MAX_VALUE;
      if (fits || tries == TRIES - 1) {
        descent.fit(price);
      }
      boolean rising = fits != target.msr;
      step = tries > 0 && rising != rose ? Math.sqrt(step) : step;
      rose = rising;
      markup = rising ? markup * step : markup / step;
    }
    markup = Math.max(markup, 1 / markup) > MOST_MARKUP ? 1 : markup;
  }
}
