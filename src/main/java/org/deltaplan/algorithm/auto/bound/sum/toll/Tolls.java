package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arcs;

/**
 * For each delta, the most that a unit of weight pays for it, in bytes. A toll is right when the
 * payments just cover the delta's surcharge: what it stores beyond the prices of the small sets of
 * Edmonds that it enters. Every plan pays those prices anyway.
 */
final class Tolls {
  /** A toll rises this part of the way, on a log scale. More overshoots where deltas compete. */
  private static final double DAMPING = 0.8;

  private static final double STEEPEST_RISE = 8;

  /** A delta that is paid this many times over rises more slowly afterwards. */
  private static final double OVERPAID = 1.02;

  private static final int MOST_CAUTION = 5;

  /** What every plan in question stores beyond its surcharges. */
  long base;

  private final Arcs arcs;
  private final float[] toll;

  /**
   * By arc, how often its damping is halved. Without that, a toll can swing up and down for ever.
   */
  private final byte[] caution;

  private long[] surcharge;
  private final BitSet excluded;

  /**
   * The sets whose deltas take at most this time keep their prices. At first a delta is shared
   * among all the versions, so none is overpaid.
   */
  Tolls(Arcs arcs, double local) {
    this.arcs = arcs;
    BitSet sets = arcs.localSets(local);
    surcharge = arcs.beyond(sets);
    base = sets.stream().mapToLong(arcs.smallest::price).sum();
    toll = new float[arcs.count()];
    IntStream.range(0, toll.length)
        .forEach(arc -> toll[arc] = (float) (surcharge[arc] / (arcs.net.totalWeight() + 1.0)));
    caution = new byte[toll.length];
    excluded = new BitSet();
  }

  Tolls(Tolls other) {
    arcs = other.arcs;
    base = other.base;
    toll = other.toll.clone();
    caution = other.caution.clone();
    surcharge = other.surcharge;
    excluded = (BitSet) other.excluded.clone();
  }

  /** Infinite if the arc is ruled out. */
  double of(int arc) {
    return excluded.get(arc) ? Double.POSITIVE_INFINITY : toll[arc];
  }

  long surcharge(int arc) {
    return surcharge[arc];
  }

  boolean allows(int arc) {
    return !excluded.get(arc);
  }

  /** Rules arcs out. A version then pays the least surcharge that it has left, in any plan. */
  void exclude(BitSet more) {
    excluded.or(more);
    for (int v = 0; v < arcs.root; v++) {
      int[] left = IntStream.range(arcs.first[v], arcs.first[v + 1]).filter(this::allows).toArray();
      long least = Arrays.stream(left).mapToLong(this::surcharge).min().orElse(0);
      if (least > 0) {
        surcharge = surcharge.clone();
        base += least;
        for (int arc : left) {
          toll[arc] *= (float) (surcharge[arc] - least) / surcharge[arc];
          surcharge[arc] -= least;
        }
      }
    }
  }

  /** Moves each toll towards where it is right, after payments at one price and before the next. */
  void adjust(Payments payments, double price, double nextPrice) {
    for (int arc = 0; arc < toll.length; arc++) {
      if (payments.payers[arc] > 0 && surcharge[arc] > 0) {
        double unpaid = surcharge[arc] - payments.retrieval(arc) / nextPrice;
        double even = (double) surcharge[arc] / payments.payers[arc];
        // Only those who pay the whole toll feel a small change in it.
        long tolled = payments.tolled[arc];
        double next = tolled > 0 ? toll[arc] * price / nextPrice + unpaid / tolled : even;
        if (payments.retrieval(arc) > OVERPAID * price * surcharge[arc]) {
          caution[arc] = (byte) Math.min(MOST_CAUTION, caution[arc] + 2);
        }
        if (unpaid < 0) {
          toll[arc] = (float) Math.max(even, next);
        } else if (tolled > 0) {
          double rise = Math.min(STEEPEST_RISE, next / toll[arc]);
          toll[arc] *= (float) Math.min(rise, Math.pow(rise, Math.scalb(DAMPING, -caution[arc])));
          caution[arc] = (byte) Math.max(0, caution[arc] - 1);
        }
      }
    }
  }
}
