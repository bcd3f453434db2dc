package org.deltaplan.algorithm.auto.bound.master;

import java.util.Arrays;
import java.util.BitSet;
import org.deltaplan.model.Network;

/**
 * A set of versions that no light arc enters, so that a heavy one must. It needs no place in a
 * bound, whose arborescence enters every set.
 */
final class ConnectivityCut extends ArcSetCut {
  ConnectivityCut(Network net, int[] versions) {
    super(new BitSet());
    BitSet inside = new BitSet();
    Arrays.stream(versions).forEach(inside::set);
    for (int v : versions) {
      for (int i = 0; i < net.inDegree(v); i++) {
        if (!inside.get(net.tail(net.inArc(v, i)))) {
          arcs.set(net.inArc(v, i));
        }
      }
    }
  }
}
