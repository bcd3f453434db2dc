package org.deltaplan.graph;

import java.util.Arrays;
import org.deltaplan.model.Network;

/** The undirected simple graph that underlies a network's deltas. */
public final class Neighbours {
  private Neighbours() {}

  /** Each version's distinct neighbours, in rising order. */
  public static int[][] of(Network net) {
    int[][] neighbours = new int[net.versions()][];
    int[] seenBy = new int[net.versions() + 1];
    IntList found = new IntList();
    for (int v = 0; v < net.versions(); v++) {
      found.clear();
      seenBy[net.root()] = v + 1;
      int in = net.inDegree(v);
      for (int i = 0; i < in + net.outDegree(v); i++) {
        int other = i < in ? net.tail(net.inArc(v, i)) : net.head(net.outArc(v, i - in));
        if (seenBy[other] != v + 1) {
          seenBy[other] = v + 1;
          found.add(other);
        }
      }
      neighbours[v] = found.toArray();
      Arrays.sort(neighbours[v]);
    }
    return neighbours;
  }

  /** A key that is the same for all the deltas between two versions, either way. */
  public static long edge(Network net, int arc) {
    return (long) Math.min(net.tail(arc), net.head(arc)) * net.versions()
        + Math.max(net.tail(arc), net.head(arc));
  }

  /** Whether the deltas form a forest, ignoring their direction. */
  public static boolean isForest(Network net) {
    long ends = Arrays.stream(of(net)).mapToLong(list -> list.length).sum();
    return ends / 2 == net.versions() - Partition.weak(net).count();
  }
}
