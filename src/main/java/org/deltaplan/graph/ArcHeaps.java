package org.deltaplan.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.deltaplan.model.Network;

/**
 * Meldable heaps of arcs with lazy subtraction. Each version keeps its own arcs in a binary heap,
 * and the versions form leftist heaps by their cheapest arcs. Most arcs of a dense graph are only
 * ever discarded, which is quick in the small heap. A heap is named by the version at its top.
 */
final class ArcHeaps {
  static final int EMPTY = -1;

  private final Network net;

  /** Version v has the arcs from {@code first[v]} on, with their costs beside them. */
  private final int[] first;

  private final int[] size;
  private final int[] arcs;
  private final long[] costs;

  /** Until a version loses an arc, only its cheapest is in place. */
  private final boolean[] ordered;

  private final long[] key;
  private final long[] owed;
  private final int[] left;
  private final int[] right;
  private final byte[] rank;

  /** Starts with a heap for each version, of the arcs into it. */
  ArcHeaps(Network net, IntToLongFunction cost) {
    this.net = net;
    int n = net.versions();
    first = new int[n + 1];
    size = new int[n];
    arcs = new int[net.arcs()];
    costs = new long[net.arcs()];
    ordered = new boolean[n];
    key = new long[n];
    owed = new long[n];
    left = new int[n];
    Arrays.fill(left, EMPTY);
    right = left.clone();
    rank = new byte[n];
    for (int v = 0; v < n; v++) {
      fill(v, cost);
    }
  }

  private void fill(int v, IntToLongFunction cost) {
    size[v] = net.inDegree(v);
    first[v + 1] = first[v] + size[v];
    int cheapest = first[v];
    for (int at = first[v]; at < first[v + 1]; at++) {
      arcs[at] = net.inArc(v, at - first[v]);
      costs[at] = cost.applyAsLong(arcs[at]);
      cheapest = before(at, cheapest) ? at : cheapest;
    }
    if (size[v] > 0) {
      swap(first[v], cheapest);
      key[v] = costs[first[v]];
    }
  }

  /** The heap that a version starts with. */
  int of(int version) {
    return size[version] > 0 ? version : EMPTY;
  }

  int top(int heap) {
    return arcs[first[heap]];
  }

  long key(int heap) {
    return key[heap];
  }

  void subtract(int heap, long amount) {
    if (heap != EMPTY) {
      key[heap] -= amount;
      owed[heap] += amount;
    }
  }

  /** Removes the top arc, and perhaps some others that are useless. */
  int pop(int v, IntPredicate useless) {
    passDown(v);
    int rest = meld(left[v], right[v]);
    left[v] = EMPTY;
    right[v] = EMPTY;
    rank[v] = 0;
    long subtracted = costs[first[v]] - key[v];
    int popped = 0;
    do {
      swap(first[v], first[v] + --size[v]);
      if (!ordered[v] || ++popped > 4 + size[v] / 32) {
        rebuild(v, useless);
      } else {
        siftDown(v, 0);
      }
    } while (size[v] > 0 && useless.test(top(v)));
    if (size[v] == 0) {
      return rest;
    }
    key[v] = costs[first[v]] - subtracted;
    return meld(rest, v);
  }

  private void rebuild(int v, IntPredicate useless) {
    for (int at = first[v] + size[v] - 1; at >= first[v]; at--) {
      if (useless.test(arcs[at])) {
        swap(at, first[v] + --size[v]);
      }
    }
    for (int i = size[v] / 2 - 1; i >= 0; i--) {
      siftDown(v, i);
    }
    ordered[v] = true;
  }

  private void siftDown(int v, int from) {
    int base = first[v];
    for (int at = from, child = 2 * at + 1; child < size[v]; at = child, child = 2 * at + 1) {
      child += child + 1 < size[v] && before(base + child + 1, base + child) ? 1 : 0;
      if (!before(base + child, base + at)) {
        return;
      }
      swap(base + at, base + child);
    }
  }

  private boolean before(int a, int b) {
    return costs[a] != costs[b] ? costs[a] < costs[b] : quicker(arcs[a], arcs[b]);
  }

  private boolean quicker(int a, int b) {
    return net.retrieval(a) < net.retrieval(b);
  }

  private void swap(int a, int b) {
    int arc = arcs[a];
    arcs[a] = arcs[b];
    arcs[b] = arc;
    long cost = costs[a];
    costs[a] = costs[b];
    costs[b] = cost;
  }

  int meld(int a, int b) {
    if (a == EMPTY || b == EMPTY) {
      return Math.max(a, b);
    }
    if (key[b] < key[a] || (key[b] == key[a] && quicker(top(b), top(a)))) {
      return meld(b, a);
    }
    passDown(a);
    int melded = meld(right[a], b);
    if (left[a] == EMPTY || rank[left[a]] < rank[melded]) {
      right[a] = left[a];
      left[a] = melded;
    } else {
      right[a] = melded;
    }
    rank[a] = (byte) (right[a] == EMPTY ? 0 : rank[right[a]] + 1);
    return a;
  }

  private void passDown(int heap) {
    if (owed[heap] == 0) {
      return;
    }
    subtract(left[heap], owed[heap]);
    subtract(right[heap], owed[heap]);
    owed[heap] = 0;
  }
}
