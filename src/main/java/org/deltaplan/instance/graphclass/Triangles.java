package org.deltaplan.instance.graphclass;

import org.deltaplan.model.Network;

/** Lowers costs, by as little as it takes, until the generalised triangle inequality holds. */
final class Triangles {
  private final Network net;

  /** Whether some delta has a way round it of two others. */
  private final boolean any;

  Triangles(Network net) {
    this.net = net;
    long[] probe = new long[net.arcs()];
    boolean found = false;
    for (int arc = net.versions(); arc < net.arcs() && !found; arc++) {
      found = cheapestDetour(arc, probe) == 0;
    }
    any = found;
  }

  /**
   * Changes the arrays, which hold each arc's costs.
   *
   * @param alike whether each delta's retrieval is its storage
   */
  void lower(long[] storage, long[] retrieval, boolean alike) {
    int n = net.versions();
    if (any) {
      lowerDeltas(storage);
      if (alike) {
        System.arraycopy(storage, n, retrieval, n, storage.length - n);
      } else {
        lowerDeltas(retrieval);
      }
    }
    // Sweeps alternate in direction, so that a long chain takes two, whichever way it runs.
    boolean lowered = true;
    for (boolean forward = true; lowered; forward = !forward) {
      lowered = false;
      for (int i = n; i < storage.length; i++) {
        int arc = forward ? i : storage.length + n - 1 - i;
        lowered |= lower(storage, net.head(arc), storage[net.tail(arc)] + storage[arc]);
      }
    }
  }

  private void lowerDeltas(long[] costs) {
    for (boolean lowered = true; lowered; ) {
      lowered = false;
      for (int arc = net.versions(); arc < costs.length; arc++) {
        lowered |= lower(costs, arc, cheapestDetour(arc, costs));
      }
    }
  }

  private static boolean lower(long[] costs, int arc, long most) {
    boolean above = costs[arc] > most;
    costs[arc] = Math.min(costs[arc], most);
    return above;
  }

  /** Merges the deltas out of the arc's tail with those into its head; both are sorted. */
  private long cheapestDetour(int arc, long[] costs) {
    int from = net.tail(arc);
    int to = net.head(arc);
    long cheapest = Long.MAX_VALUE;
    for (int out = 0, in = 1; out < net.outDegree(from) && in < net.inDegree(to); ) {
      int first = net.outArc(from, out);
      int second = net.inArc(to, in);
      int order = net.head(first) - net.tail(second);
      if (order == 0) {
        cheapest = Math.min(cheapest, costs[first] + costs[second]);
      }
      out += order <= 0 ? 1 : 0;
      in += order >= 0 ? 1 : 0;
    }
    return cheapest;
  }
}
