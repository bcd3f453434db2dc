package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.deltaplan.graph.Arcs;

/**
 * A pass over the commodities, in random order. Each gives back its prices, finds heights that the
 * arcs' costs can bear, and pays what those climb. So the heights give a bound after every pass,
 * however far the restricted program is from its optimum.
 */
final class Pricing {

  /**
   * A path counts as tight if it is long enough by less than this share of its height. More brings
   * in arcs before they are needed, and makes the program larger.
   */
  private static final double MARGIN = 0.03;

  private final Iterate at;
  private final Arcs arcs;
  private final SplittableRandom random;
  private final Runnable check;
  private final ArcPrices prices;
  private final Heights heights;
  private final SupportUpdate update;
  private final int[] climbing;
  private final float[] climbs;

  /** The retrieval by which the heights had to be lowered. */
  double lost;

  /** The gap, in retrieval, is that within which arcs should be dropped; or 0. */
  Pricing(Iterate at, double gap, SplittableRandom random, Runnable check) {
    this.random = random;
    this.at = at;
    this.check = check;
    arcs = at.arcs;
    prices = new ArcPrices(at, gap);
    heights = new Heights(arcs, prices);
    update = new SupportUpdate(at, heights);
    climbing = new int[arcs.count()];
    climbs = new float[arcs.count()];
  }

  /** How many arcs it has looked at. */
  long scanned() {
    return heights.scanned;
  }

  /** What no commodity pays of each arc's cost. */
  double[] unpaid() {
    return prices.left;
  }

  /**
   * A pass of dual ascent, in which all prices are outside the restricted program. Each commodity
   * rises by its step, and one that is blocked gets the step 0.
   */
  void ascend(double[] steps) {
    for (int k : shuffled()) {
      if (steps[k] > 0) {
        check.run();
        Commodity commodity = at.commodities[k];
        prices.take(commodity);
        heights.spread(commodity, steps[k], 0);
        steps[k] = heights.lowerAll() ? 0 : steps[k];
        double[] height =
            Arrays.stream(commodity.nodes()).mapToDouble(v -> heights.height[v]).toArray();
        prices.release(commodity);
        at.commodities[k] = commodity.with(commodity.support(), height).with(pay(commodity));
      }
    }
  }

  /** Adds up the bound of the heights that the ascent has reached. */
  void addUp(ExactBound bound) {
    for (Commodity commodity : at.commodities) {
      check.run();
      prices.take(commodity);
      heights.spread(commodity, 0, 0);
      heights.lowerAll();
      prices.release(commodity);
      pay(commodity);
      bound.add(commodity, heights.raised, heights.height);
    }
  }

  /**
   * A pass from the restricted program's heights, which renews the supports and adds up a bound.
   */
  void price(ExactBound bound) {
    for (int k : shuffled()) {
      check.run();
      Commodity commodity = at.commodities[k];
      double margin = MARGIN * commodity.top();
      prices.take(commodity);
      heights.spread(commodity, 0, margin);
      heights.findExcess();
      Commodity next = update.of(commodity, margin);
      for (int v : commodity.members()) {
        lost += arcs.net.weight(v) * heights.excess(v);
      }
      heights.lowerEach();
      prices.release(commodity);
      update.mark(next.support(), true);
      at.commodities[k] = next.with(pay(commodity));
      update.mark(next.support(), false);
      bound.add(commodity, heights.raised, heights.height);
    }
  }

  /** Charges each arc what it climbs, and returns the prices of those that are not marked. */
  private Commodity.Prices pay(Commodity commodity) {
    int count = 0;
    for (int i = 0; i < heights.raised.size(); i++) {
      count = payInto(heights.raised.get(i), (double) commodity.weight(), count);
    }
    return new Commodity.Prices(Arrays.copyOf(climbing, count), Arrays.copyOf(climbs, count));
  }

  private int payInto(int v, double weight, int before) {
    double[] height = heights.height;
    double here = height[v];
    int count = before;
    for (int arc = arcs.first[v], end = arcs.first[v + 1];
        arc < end && arcs.length[arc] < here;
        arc++) {
      double climb = here - height[arcs.tail[arc]] - arcs.length[arc];
      if (climb > 1e-12 * here) {
        prices.left[arc] -= weight * climb;
        climbing[count] = arc;
        climbs[count] = (float) climb;
        count += update.has[arc] ? 0 : 1;
      }
    }
    return count;
  }

  private int[] shuffled() {
    int[] order = new int[at.commodities.length];
    for (int k = 0; k < order.length; k++) {
      int other = random.nextInt(k + 1);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }
}
