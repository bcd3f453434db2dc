package org.deltaplan.instance.generate;

import org.deltaplan.graph.IntList;

/** The pairs of versions that are at most so many parent or child steps apart. */
public final class NearPairs {
  /** Receives one ordered pair. */
  public interface Visitor {
    /** {@code via} is one step nearer to {@code start}: it is the start, or was visited before. */
    void pair(int start, int via, int end);
  }

  private NearPairs() {}

  /** Visits each pair in both orders, by a breadth-first search from each version in turn. */
  public static void within(IntList[] neighbours, int reach, Visitor visitor) {
    int[] seenBy = new int[neighbours.length];
    int[] steps = new int[neighbours.length];
    IntList queue = new IntList();
    for (int start = 0; start < neighbours.length; start++) {
      queue.clear();
      queue.add(start);
      seenBy[start] = start + 1;
      steps[start] = 0;
      for (int at = 0; at < queue.size() && steps[queue.get(at)] < reach; at++) {
        int v = queue.get(at);
        for (int i = 0; i < neighbours[v].size(); i++) {
          int next = neighbours[v].get(i);
          if (seenBy[next] != start + 1) {
            seenBy[next] = start + 1;
            steps[next] = steps[v] + 1;
            queue.add(next);
            visitor.pair(start, v, next);
          }
        }
      }
    }
  }
}
