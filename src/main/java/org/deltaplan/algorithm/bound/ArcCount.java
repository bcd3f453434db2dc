package org.deltaplan.algorithm.bound;

import java.util.BitSet;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * One side of a split: a plan stores at most so many arcs of a set, or at least so many. It links
 * to the limits above it in the branching tree.
 */
final class ArcCount {
  final BitSet arcs;
  final int limit;
  final boolean atLeast;
  final @Nullable ArcCount earlier;

  ArcCount(BitSet arcs, int limit, boolean atLeast, @Nullable ArcCount earlier) {
    this.arcs = arcs;
    this.limit = limit;
    this.atLeast = atLeast;
    this.earlier = earlier;
  }

  /** Adds the arcs that no plan on this side can store. */
  void exclude(Network net, BitSet excluded) {
    int head = net.head(arcs.nextSetBit(0));
    if (!atLeast && limit == 0) {
      excluded.or(arcs);
    } else if (atLeast && arcs.stream().allMatch(arc -> net.head(arc) == head)) {
      for (int i = 0; i < net.inDegree(head); i++) {
        if (!arcs.get(net.inArc(head, i))) {
          excluded.set(net.inArc(head, i));
        }
      }
    }
  }
}
