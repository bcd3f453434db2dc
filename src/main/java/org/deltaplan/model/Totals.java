package org.deltaplan.model;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Refuses a graph on which some plan's totals might pass {@link Network#MAX_TOTAL}. */
public final class Totals {
  private Totals() {}

  /** Thrown with the arc that has the largest of the costs to blame, so a reader can place it. */
  public static final class Overflow extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final int from;
    public final int to;

    private Overflow(Network net, int arc) {
      from = net.materialises(arc) ? Plan.MATERIALISED : net.tail(arc);
      to = net.head(arc);
    }
  }

  /** Throws {@link InputException} if they might. */
  public static void check(Network net) {
    long storage = 0;
    long weight = 0;
    int heaviest = 0;
    for (int v = 0; v < net.versions(); v++) {
      storage = Numbers.add(storage, net.storage(dearest(net, v, net::storage)));
      weight = Numbers.add(weight, net.weight(v));
      heaviest = net.weight(v) > net.weight(heaviest) ? v : heaviest;
    }
    if (storage > Network.MAX_TOTAL) {
      throw overflow(net, "storage", dearest(net, net::storage));
    }
    if (weight > Network.MAX_TOTAL) {
      throw overflow(net, "weight", heaviest);
    }
    if (Numbers.multiply(Math.max(1, weight), longestChain(net)) > Network.MAX_TOTAL) {
      int arc = dearest(net, net::retrieval);
      throw overflow(net, "retrieval", net.weight(heaviest) > net.retrieval(arc) ? heaviest : arc);
    }
  }

  /**
   * An upper bound on any version's retrieval. A version with one neighbour can only start or end a
   * chain, so only the dearest of those counts.
   */
  public static long longestChain(Network net) {
    long inner = 0;
    long first = 0;
    long last = 0;
    for (int v = 0; v < net.versions(); v++) {
      long read = 0;
      long delta = 0;
      int source = -1;
      boolean passes = false;
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (net.materialises(arc)) {
          read = Math.max(read, net.retrieval(arc));
        } else {
          delta = Math.max(delta, net.retrieval(arc));
          passes |= source >= 0 && net.outDegree(v) > 0;
          source = net.tail(arc);
        }
      }
      for (int i = 0; i < net.outDegree(v); i++) {
        passes |= net.head(net.outArc(v, i)) != source;
      }
      first = Math.max(first, read);
      if (passes) {
        inner = Numbers.add(inner, delta);
      } else {
        last = Math.max(last, delta);
      }
    }
    return Numbers.add(inner, Numbers.add(first, last));
  }

  private static int dearest(Network net, int version, IntToLongFunction cost) {
    int best = net.inArc(version, 0);
    for (int i = 1; i < net.inDegree(version); i++) {
      int arc = net.inArc(version, i);
      best = cost.applyAsLong(arc) > cost.applyAsLong(best) ? arc : best;
    }
    return best;
  }

  private static int dearest(Network net, IntToLongFunction cost) {
    return IntStream.range(0, net.arcs())
        .reduce(0, (a, b) -> cost.applyAsLong(b) > cost.applyAsLong(a) ? b : a);
  }

  private static InputException overflow(Network net, String what, int arc) {
    return new InputException(
        "the total "
            + what
            + " could overflow (the limit is "
            + Numbers.grouped(Network.MAX_TOTAL)
            + "). Use a larger unit.",
        new Overflow(net, arc));
  }
}
