package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * The cost of a minimum spanning arborescence. Every plan enters each version once, so the cheapest
 * arc into a version can be paid for and taken off all the arcs into it. Where those arcs close a
 * cycle, it becomes one version.
 */
final class Edmonds {
  private record Entry(BigInteger key, int tail) {}

  /** The arcs into a set of versions. Each costs its key less what has been paid. */
  private static final class Entries {
    final PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparing(Entry::key));
    BigInteger paid = BigInteger.ZERO;
  }

  private final Entries[] entries;
  private final int[] mergedInto;

  private Edmonds(int nodes) {
    entries = new Entries[nodes];
    Arrays.setAll(entries, v -> new Entries());
    mergedInto = IntStream.range(0, nodes).toArray();
  }

  /** Empty if the arcs that are not ruled out do not reach every version. */
  static Optional<BigInteger> cheapest(Network net, BigInteger[] cost, BitSet ruledOut) {
    Edmonds sets = new Edmonds(net.versions() + 1);
    for (int arc = ruledOut.nextClearBit(0);
        arc < net.arcs();
        arc = ruledOut.nextClearBit(arc + 1)) {
      sets.entries[net.head(arc)].queue.add(new Entry(cost[arc], net.tail(arc)));
    }
    BigInteger total = BigInteger.ZERO;
    boolean[] rooted = new boolean[net.versions() + 1];
    boolean[] onPath = new boolean[net.versions() + 1];
    rooted[net.root()] = true;
    Deque<Integer> path = new ArrayDeque<>();
    for (int start = 0; start < net.versions(); start++) {
      for (int set = sets.find(start); !rooted[set]; ) {
        Entries into = sets.entries[set];
        Entry cheapest = into.queue.poll();
        if (cheapest == null) {
          return Optional.empty();
        }
        int from = sets.find(cheapest.tail);
        if (from != set) {
          total = total.add(cheapest.key.subtract(into.paid));
          into.paid = cheapest.key;
          path.push(set);
          onPath[set] = true;
          set = from;
          while (onPath[from]) {
            onPath[path.element()] = false;
            set = sets.merge(set, sets.find(path.pop()));
          }
        }
      }
      while (!path.isEmpty()) {
        onPath[path.element()] = false;
        rooted[path.pop()] = true;
      }
    }
    return Optional.of(total);
  }

  private int find(int version) {
    int v = version;
    while (mergedInto[v] != v) {
      mergedInto[v] = mergedInto[mergedInto[v]];
      v = mergedInto[v];
    }
    return v;
  }

  /** Moves the fewer arcs over to the more, and returns the set that then has them all. */
  private int merge(int a, int b) {
    if (entries[a].queue.size() < entries[b].queue.size()) {
      return merge(b, a);
    }
    if (a != b) {
      BigInteger shift = entries[a].paid.subtract(entries[b].paid);
      entries[b].queue.forEach(e -> entries[a].queue.add(new Entry(e.key.add(shift), e.tail)));
      entries[b].queue.clear();
      mergedInto[b] = a;
    }
    return a;
  }
}
