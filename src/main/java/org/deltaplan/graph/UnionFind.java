package org.deltaplan.graph;

import java.util.Arrays;

/** Disjoint sets with path halving. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  public int find(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /**
   * Merges the first set into the second, which keeps its representative; false if they are one.
   */
  public boolean union(int item, int into) {
    int a = find(item);
    int b = find(into);
    parent[a] = b;
    return a != b;
  }
}
