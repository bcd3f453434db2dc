package org.deltaplan.graph;

import java.util.stream.IntStream;

/**
 * A graph taken apart at its cut vertices, which get a copy in each of their blocks (Hopcroft and
 * Tarjan, without recursion).
 */
final class Blocks {
  private final int[][] neighbours;
  private final int[] depth;
  private final int[] block;
  private final IntList original = new IntList();
  private final IntList topCopy = new IntList();

  Blocks(int[][] neighbours) {
    this.neighbours = neighbours;
    int n = neighbours.length;
    depth = new int[n];
    block = new int[n];
    IntStream.range(0, n).forEach(original::add);
    int[] low = new int[n];
    int[] next = new int[n];
    IntList path = new IntList();
    IntList unplaced = new IntList();
    for (int start = 0; start < n; start++) {
      if (depth[start] == 0) {
        depth[start] = 1;
        path.add(start);
      }
      while (!path.isEmpty()) {
        int v = path.get(path.size() - 1);
        if (next[v] < neighbours[v].length) {
          int u = neighbours[v][next[v]++];
          if (depth[u] == 0) {
            depth[u] = depth[v] + 1;
            low[u] = depth[u];
            path.add(u);
            unplaced.add(u);
          }
          low[v] = Math.min(low[v], depth[u]);
        } else if (path.pop() != start) {
          int parent = path.get(path.size() - 1);
          low[parent] = Math.min(low[parent], low[v]);
          if (low[v] >= depth[parent]) {
            close(unplaced, v, parent);
          }
        }
      }
    }
  }

  private void close(IntList unplaced, int first, int top) {
    for (int member = -1; member != first; ) {
      member = unplaced.pop();
      block[member] = topCopy.size();
    }
    topCopy.add(original.size());
    original.add(top);
  }

  /** The vertex that a vertex of {@link #apart} is a copy of. */
  int original(int copy) {
    return original.get(copy);
  }

  /** The disjoint union of the blocks. */
  int[][] apart() {
    EliminationGraph graph = new EliminationGraph(new int[original.size()][0]);
    for (int v = 0; v < neighbours.length; v++) {
      for (int u : neighbours[v]) {
        if (depth[u] < depth[v]) {
          int top = topCopy.get(block[v]);
          graph.join(v, original.get(top) == u ? top : u);
        }
      }
    }
    return IntStream.range(0, original.size()).mapToObj(graph::neighbours).toArray(int[][]::new);
  }
}
