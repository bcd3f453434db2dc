package org.deltaplan.solve;

import java.util.HashMap;
import java.util.Map;
import org.deltaplan.model.Network;

/**
 * A relaxation's solution, with arcs named by their ends, so that it survives another presolve. It
 * only guides a search, and no bound rests on it.
 */
public final class FractionalPlan {
  /** The retrieval that a byte was worth in it. */
  public final double price;

  private final Map<Long, Double> shares = new HashMap<>();

  /** A light arc, whose share is infinite, counts as stored. */
  public FractionalPlan(Network net, double[] share, double price) {
    this.price = price;
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (share[arc] > 0) {
        shares.merge(ends(net, arc), Math.min(1, share[arc]), Math::max);
      }
    }
  }

  private static long ends(Network net, int arc) {
    return (long) net.tail(arc) << Integer.SIZE | net.head(arc);
  }

  public double share(Network net, int arc) {
    return shares.getOrDefault(ends(net, arc), 0.0);
  }
}
