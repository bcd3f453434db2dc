package org.deltaplan.algorithm.policy;

import java.util.function.BiPredicate;
import org.deltaplan.model.Network;

/**
 * The policies that store each version as it is committed, in O(m log n). A graph records no
 * ancestry, so the versions' order stands for time, and a version's parents are the latest earlier
 * versions that have a delta to it.
 */
final class CommitOrder {
  private static final int MOST_LINKS = 1_000;

  /** Subversion's max-deltification-walk: it stores a version whole rather than go further back. */
  private static final int LONGEST_WALK = 1_023;

  private CommitOrder() {}

  /** The smaller delta from the two parents whose chain stays within twice the version's size. */
  static int[] mercurial(Network net) {
    int[] arcs = Policy.allWhole(net);
    long[] chainBytes = new long[net.versions()];
    int[] links = new int[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      long size = net.storage(arcs[v]);
      chainBytes[v] = size;
      for (int arc : fromParents(net, v, 2)) {
        int base = net.tail(arc);
        long bytes = chainBytes[base] + net.storage(arc);
        if (net.storage(arc) < net.storage(arcs[v])
            && bytes <= 2 * size
            && links[base] < MOST_LINKS) {
          arcs[v] = arc;
          chainBytes[v] = bytes;
          links[v] = links[base] + 1;
        }
      }
    }
    return arcs;
  }

  /**
   * A version with c predecessors goes against the ancestor that has c with its lowest set bit
   * cleared, or if that has no delta to it, the oldest ancestor after that one which does.
   */
  static int[] skipDeltas(Network net) {
    int[] arcs = Policy.allWhole(net);
    int[] predecessors = new int[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      for (int arc : fromParents(net, v, 1)) {
        arcs[v] = arc;
        predecessors[v] = predecessors[net.tail(arc)] + 1;
      }
    }
    BiPredicate<Integer, Integer> isAncestor = ancestry(net, arcs);
    int[] whole = Policy.allWhole(net);
    for (int v = 0; v < net.versions(); v++) {
      int wanted = predecessors[v] & (predecessors[v] - 1);
      if (predecessors[v] - wanted > LONGEST_WALK) {
        arcs[v] = whole[v];
        continue;
      }
      for (int arc : fromParents(net, v, Integer.MAX_VALUE)) {
        if (predecessors[net.tail(arc)] >= wanted && isAncestor.test(net.tail(arc), v)) {
          arcs[v] = arc;
        }
      }
    }
    return arcs;
  }

  private static int[] fromParents(Network net, int version, int most) {
    return Policy.deltasInto(net, version, source -> source < version ? source + 1 : 0, most);
  }

  /** Numbers the tree in preorder, so that the versions below any one form a range. */
  private static BiPredicate<Integer, Integer> ancestry(Network net, int[] arcs) {
    int[] below = new int[net.versions() + 1];
    for (int v = net.versions() - 1; v >= 0; v--) {
      below[net.tail(arcs[v])] += below[v] + 1;
    }
    int[] number = new int[net.versions() + 1];
    int[] taken = new int[net.versions() + 1];
    for (int v = 0; v < net.versions(); v++) {
      int parent = net.tail(arcs[v]);
      number[v] = number[parent] + taken[parent] + 1;
      taken[parent] += below[v] + 1;
    }
    return (above, v) -> number[above] < number[v] && number[v] <= number[above] + below[above];
  }
}
