package org.deltaplan.verify.proof;

import java.util.BitSet;
import org.deltaplan.model.Network;

/** One side of a split: the plan stores at most {@code most} of the arcs or, if high, more. */
record Side(BitSet arcs, long most, boolean high) {
  /** Adds the arcs that no plan on this side stores. */
  void ruleOut(Network net, BitSet ruledOut) {
    if (!high && most == 0) {
      ruledOut.or(arcs);
    } else if (high && arcs.isEmpty()) {
      ruledOut.set(0, net.arcs());
    } else if (high) {
      int head = net.head(arcs.nextSetBit(0));
      boolean oneHead = arcs.stream().allMatch(arc -> net.head(arc) == head);
      for (int i = 0; oneHead && i < net.inDegree(head); i++) {
        if (!arcs.get(net.inArc(head, i))) {
          ruledOut.set(net.inArc(head, i));
        }
      }
    }
  }
}
