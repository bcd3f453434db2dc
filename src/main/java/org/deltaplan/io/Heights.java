package org.deltaplan.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;

/** Finds the heights of a potential that a proof must list, since the checker fills in the rest. */
final class Heights {
  private final Network net;
  private final long[] nearest;

  Heights(Network net, long[] nearest) {
    this.net = net;
    this.nearest = nearest;
  }

  /** The versions to list, rising. Heights below the least retrieval are raised to it. */
  int[] toList(long[] height) {
    Arrays.setAll(height, v -> Math.max(nearest[v], height[v]));
    int[] raised = IntStream.range(0, net.versions()).filter(v -> height[v] > nearest[v]).toArray();
    BitSet listed = new BitSet();
    // The highest is listed even if it is at its least retrieval: a max proof must show it.
    listed.set(
        IntStream.range(0, net.versions()).reduce(0, (a, b) -> height[b] > height[a] ? b : a));
    for (int v : raised) {
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (!net.materialises(arc) && height[v] - net.retrieval(arc) > height[net.tail(arc)]) {
          listed.set(net.tail(arc));
        }
      }
    }
    BitSet known = new BitSet();
    listed.stream().forEach(v -> imply(v, height, known));
    for (int i : Sorting.indices(raised.length, (a, b) -> height[raised[a]] > height[raised[b]])) {
      if (!known.get(raised[i])) {
        listed.set(raised[i]);
        imply(raised[i], height, known);
      }
    }
    return listed.stream().toArray();
  }

  /** How many arcs climb under these heights, once they are raised to the least retrieval. */
  long climbing(long[] height) {
    IntToLongFunction of = v -> Math.max(nearest[v], height[v]);
    return IntStream.range(0, net.arcs())
        .filter(a -> of.applyAsLong(net.head(a)) - net.retrieval(a) > of.applyAsLong(net.tail(a)))
        .count();
  }

  /** Marks a version, and those whose heights follow from its own. */
  private void imply(int start, long[] height, BitSet known) {
    IntList stack = new IntList();
    stack.add(start);
    known.set(start);
    while (!stack.isEmpty()) {
      int v = stack.pop();
      for (int i = 0; i < net.inDegree(v); i++) {
        int u = net.tail(net.inArc(v, i));
        if (!known.get(u)
            && height[u] > nearest[u]
            && height[u] == height[v] - net.retrieval(net.inArc(v, i))) {
          known.set(u);
          stack.add(u);
        }
      }
    }
  }
}
