package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steers the price on the budget to where the solutions just use that up. They may jump over it, so
 * it also mixes the last one that was over the budget with the last one that was within it.
 */
final class PriceSearch {
  /** The price changes by at most e to the power of this. */
  private static final double LONGEST_STEP = 0.7;

  /** Steps grow by this factor while they go one way, and shrink by the next when they turn. */
  private static final double GROWTH = 1.6;

  private static final double SHRINKING = 3;

  /** With this part in the mixture, a solution that is over the budget is nearly within it. */
  private static final double NEARLY = 0.85;

  /** A solution, with how far it is over the budget. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Side(double[] share, double over) {}

  /** What a unit of the budget is worth in the objective. */
  double price;

  /** The logarithm of its last factor. */
  private double step;

  private double pace = 1;
  private @Nullable Side above;
  private @Nullable Side below;

  PriceSearch(double price) {
    this.price = price;
  }

  /** Takes a solution, and how far it is over the budget. */
  void note(double[] share, double over) {
    above = over > 0 ? new Side(share, over) : above;
    below = over > 0 ? below : new Side(share, over);
  }

  /**
   * Takes what the last solution uses of the budget and what it may use, both beyond the least.
   * Returns about what the step will add to the bound.
   *
   * @param fell whether the bound fell with the last step, which then went too fast for the tolls
   */
  double move(double spent, double allowed, boolean fell) {
    double wanted = Math.log((Math.max(0, spent) + allowed / 4 + 1) / (allowed + allowed / 4 + 1));
    boolean turns = wanted * step < 0;
    pace = turns ? pace / SHRINKING : step != 0 ? pace * GROWTH : pace;
    double longest = turns || (fell && step != 0) ? Math.abs(step) / 2 : LONGEST_STEP;
    step = Math.max(-longest, Math.min(longest, pace * wanted));
    pace = wanted == 0 ? pace : step / wanted;
    double before = price;
    price *= Math.exp(step);
    return (price - before) * (spent - allowed);
  }

  /** The mean of the two sides that just uses the budget, or the one side that there is. */
  double[] mixture() {
    double part = partAbove();
    double[] high = boldest();
    double[] low = Objects.requireNonNullElse(below, above).share;
    double[] share = new double[high.length];
    Arrays.setAll(share, arc -> part * high[arc] + (1 - part) * low[arc]);
    return share;
  }

  /** The last solution that was over the budget, if there was one. */
  double[] boldest() {
    return Objects.requireNonNullElse(above, below).share;
  }

  /** The solution that is likeliest to give a good plan. */
  double[] likeliest() {
    return Objects.requireNonNull(partAbove() > NEARLY ? above : below).share;
  }

  private double partAbove() {
    return above == null ? 0 : below == null ? 1 : -below.over / (above.over - below.over);
  }
}
