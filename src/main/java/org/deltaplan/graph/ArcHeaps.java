package org.deltaplan.graph;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.deltaplan.model.Network;

/** Leftist heaps of arcs with lazy subtraction. A heap is named by the arc at its top. */
final class ArcHeaps {
  static final int EMPTY = -1;

  private final Network net;
  private final long[] key;
  private final long[] owed;
  private final int[] left;
  private final int[] right;
  private final byte[] rank;

  /** Starts with every arc in a heap of its own. */
  ArcHeaps(Network net, IntToLongFunction cost) {
    this.net = net;
    key = new long[net.arcs()];
    Arrays.setAll(key, cost);
    owed = new long[net.arcs()];
    left = new int[net.arcs()];
    Arrays.fill(left, EMPTY);
    right = left.clone();
    rank = new byte[net.arcs()];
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

  int pop(int heap) {
    passDown(heap);
    return meld(left[heap], right[heap]);
  }

  int meld(int a, int b) {
    if (a == EMPTY || b == EMPTY) {
      return Math.max(a, b);
    }
    if (key[b] < key[a] || (key[b] == key[a] && net.retrieval(b) < net.retrieval(a))) {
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
