package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;

/**
 * A narrow subgraph around a plan: a spanning forest that holds the plan, and the most promising
 * other edges, so long as few of their paths through the forest meet in any version.
 */
final class Neighbourhood {
  private static final int LONGEST_PATH = 2_000;

  private Neighbourhood() {}

  /** With at most {@code overlap} paths through a version, the width is at most one more. */
  static Subnetwork around(Network net, int[] plan, IntToLongFunction rank, int overlap) {
    int n = net.versions();
    long[] key = new long[net.arcs()];
    Arrays.setAll(key, rank);
    Forest forest = Forest.around(net, plan, arc -> key[arc]);
    int[] parent = forest.parents();
    int[] depth = forest.depths();
    int[] paths = new int[n];
    Set<Long> added = new HashSet<>();
    IntList path = new IntList();
    for (int arc : Sorting.indices(net.arcs(), (a, b) -> key[a] < key[b])) {
      int a = net.tail(arc);
      int b = net.head(arc);
      if (a == n || parent[a] == b || parent[b] == a || added.contains(Neighbours.edge(net, arc))) {
        continue;
      }
      path.clear();
      while (a != b && paths[a] < overlap && paths[b] < overlap && path.size() < LONGEST_PATH) {
        int deeper = depth[a] < depth[b] ? b : a;
        path.add(deeper);
        a = a + b - deeper;
        b = parent[deeper];
      }
      if (a == b && paths[a] < overlap) {
        added.add(Neighbours.edge(net, arc));

        path.add(a);
        for (int i = 0; i < path.size(); i++) {
          paths[path.get(i)]++;
        }
      }
    }
    return Subnetwork.keeping(
        net,
        arc ->
            net.materialises(arc)
                || parent[net.head(arc)] == net.tail(arc)
                || parent[net.tail(arc)] == net.head(arc)
                || added.contains(Neighbours.edge(net, arc)));
  }
}
