package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.BitSet;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.model.Network;

/**
 * Chooses whole copies that have every version within a radius, by one sweep. It takes the open
 * version that is farthest from where the sweep will end, and serves it from the copy that gets
 * furthest for its size. On a tree with copies of one size, no cover is smaller.
 */
final class SweepCover {
  /** With more copies than this, the last one leaves too little time to share out. */
  private static final int FEW_COPIES = 20;

  /** More share the time out more evenly, and each takes a sweep. */
  private static final int BISECTIONS = 5;

  private final Network net;
  private final Runnable check;
  private final ShortestPaths paths;
  private final SweepOrder order;
  private final long[] nearest;

  SweepCover(Network net, int end, Runnable check) {
    this.net = net;
    this.check = check;
    paths = new ShortestPaths(net);
    nearest = ShortestPaths.fromRoot(net);
    order = SweepOrder.towards(net, end);
  }

  /** The arcs of the copies. If they are few, they are spread so that each has time to spare. */
  BitSet evenly(long radius) {
    BitSet best = within(radius);
    int count = best.cardinality();
    long high = radius;
    long farthest = Math.min(radius, Arrays.stream(nearest).max().orElseThrow());
    long low = Math.max(farthest, radius - radius / Math.max(1, count));
    for (int i = 0; i < BISECTIONS && count <= FEW_COPIES; i++) {
      long middle = low + (high - low) / 2;
      BitSet other = within(middle);
      if (other.cardinality() <= count) {
        best = other;
        high = middle;
      } else {
        low = middle;
      }
    }
    return best;
  }

  /** A version that no copy is near enough to is left out. */
  BitSet within(long radius) {
    return completing(new BitSet(), radius);
  }

  /** The same, with these copies to begin with. */
  BitSet completing(BitSet given, long radius) {
    BitSet copies = (BitSet) given.clone();
    long[] time = new long[net.versions()];
    Arrays.fill(time, Long.MAX_VALUE);
    given.stream().forEach(copy -> serve(copy, radius, time));
    for (int v : order.versions()) {
      int copy = time[v] > radius && nearest[v] <= radius ? bestCopy(v, radius) : -1;
      if (copy >= 0) {
        copies.set(copy);
        serve(copy, radius, time);
      }
    }
    return copies;
  }

  private void serve(int copy, long radius, long[] time) {
    check.run();
    for (int u : paths.search(net.head(copy), true, radius - net.retrieval(copy))) {
      time[u] = Math.min(time[u], net.retrieval(copy) + paths.distance(u));
    }
  }

  private int bestCopy(int terminal, long radius) {
    int best = -1;
    double most = 0;
    for (int v : paths.towards(terminal, radius, arc -> !net.materialises(arc))) {
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (net.materialises(arc) && net.retrieval(arc) <= radius - paths.distance(v)) {
          double progress = (double) radius + order.depth()[terminal] - order.depth()[v];
          double worth = (Math.max(0, progress) + 1) / (net.storage(arc) + 1.0);
          if (worth > most) {
            most = worth;
            best = arc;
          }
        }
      }
    }
    return best;
  }
}
