package org.deltaplan.algorithm.auto.bound.sum.primaldual;

/**
 * Shares each arc's cost among the commodities, during a pass that takes them one by one. Those
 * that have the arc in the restricted program come first. The others keep what they paid before, as
 * far as the cost goes, and the one in hand may also use all that is left.
 */
final class ArcPrices {
  /** The reserve is a little more than the gap, which the pass may widen. */
  private static final double RESERVE = 1.3;

  /** What no commodity pays of each arc's cost. */
  final double[] left;

  /** The part of the prices outside the restricted program that the cost still covers. */
  private final double[] covered;

  /** The prices of the commodity in hand. */
  private final double[] own;

  private double perWeight;

  /** An arc that costs well over the gap keeps that much unpaid, so that it can be dropped. */
  ArcPrices(Iterate at, double gap) {
    left = at.costs();
    own = new double[left.length];
    covered = new double[left.length];
    for (Commodity commodity : at.commodities) {
      commodity.takeOff(left);
      Commodity.Prices outside = commodity.outside();
      for (int i = 0; i < outside.arcs().length; i++) {
        covered[outside.arcs()[i]] += (double) commodity.weight() * outside.price()[i];
      }
    }
    for (int arc = 0; arc < left.length; arc++) {
      left[arc] -= left[arc] > 2 * RESERVE * gap ? RESERVE * gap : 0;
      double paid = covered[arc];
      covered[arc] = paid <= left[arc] ? 1 : left[arc] <= 0 ? 0 : left[arc] / paid;
      left[arc] -= paid * covered[arc];
    }
  }

  /** Takes a commodity in hand. */
  void take(Commodity commodity) {
    perWeight = 1.0 / commodity.weight();
    Commodity.Support support = commodity.support();
    for (int i = 0; i < support.size(); i++) {
      own[support.arcs()[i]] = support.price()[i];
    }
    Commodity.Prices outside = commodity.outside();
    for (int i = 0; i < outside.arcs().length; i++) {
      own[outside.arcs()[i]] += covered[outside.arcs()[i]] * outside.price()[i];
    }
  }

  /** The most that the commodity in hand can pay for an arc; infinite if it is excluded. */
  double most(int arc) {
    return own[arc] + Step.positive(left[arc]) * perWeight;
  }

  /** Gives back all the prices that the commodity in hand came with. */
  void release(Commodity commodity) {
    release(commodity.support().arcs(), commodity.weight());
    release(commodity.outside().arcs(), commodity.weight());
  }

  private void release(int[] arcs, long weight) {
    for (int arc : arcs) {
      left[arc] += weight * own[arc];
      own[arc] = 0;
    }
  }
}
