package org.deltaplan.algorithm.auto.branch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * One side of a split: a plan stores at most so many arcs of a set, or at least so many. It links
 * to the limits above it in the branching tree.
 */
public final class ArcCount {
  public final BitSet arcs;
  public final int limit;
  public final boolean atLeast;
  private final @Nullable ArcCount earlier;

  public ArcCount(BitSet arcs, int limit, boolean atLeast, @Nullable ArcCount earlier) {
    this.arcs = arcs;
    this.limit = limit;
    this.atLeast = atLeast;
    this.earlier = earlier;
  }

  /** The limits from the root down to the last one, if there is one. */
  static List<ArcCount> upTo(@Nullable ArcCount last) {
    List<ArcCount> all = new ArrayList<>();
    for (ArcCount count = last; count != null; count = count.earlier) {
      all.add(count);
    }
    Collections.reverse(all);
    return all;
  }

  /** Adds the arcs that no plan on this side can store. */
  public void exclude(Network net, BitSet excluded) {
    if (arcs.isEmpty()) {
      excluded.set(0, atLeast ? net.arcs() : 0);
      return;
    }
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
