package org.deltaplan.algorithm.policy;

import java.util.Arrays;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/** The walk of {@link Last}, prepared once and run for any stretch. */
final class LastTraversal {
  /** The same arcs, with the distances that the walk uses as their retrieval. */
  private final Network net;

  private final int[] smallest;
  private final int[] shortest;
  private final long[] least;

  /** The arcs of a depth-first tour of the smallest plan, with those back up where they exist. */
  private final int[] tour;

  LastTraversal(Network graph) {
    Network.Builder builder = new Network.Builder(graph.weights());
    for (int arc = 0; arc < graph.arcs(); arc++) {
      boolean free = graph.materialises(arc) && graph.retrieval(arc) == 0;
      builder.add(
          graph.tail(arc),
          graph.head(arc),
          graph.storage(arc),
          free ? graph.storage(arc) : graph.retrieval(arc));
    }
    net = builder.build();
    smallest = Arborescence.ofStorage(net).arcs();
    shortest = ShortestPaths.plan(net);
    least = Trees.retrievals(net, shortest);
    tour = tour();
  }

  int[] plan(double stretch) {
    int[] arcs = smallest.clone();
    long[] distance = new long[net.versions() + 1];
    Arrays.fill(distance, 0, net.versions(), Long.MAX_VALUE);
    IntList path = new IntList();
    for (int arc : tour) {
      int v = net.head(arc);
      relax(arc, arcs, distance);
      if ((double) (distance[v] - least[v]) > (stretch - 1) * (double) least[v]) {
        for (int u = v; distance[u] > least[u]; u = net.tail(shortest[u])) {
          path.add(shortest[u]);
        }
        while (!path.isEmpty()) {
          relax(path.pop(), arcs, distance);
        }
      }
    }
    return arcs;
  }

  /** Only a strict gain changes a parent, so no cycle can form. */
  private void relax(int arc, int[] arcs, long[] distance) {
    long through = Numbers.add(distance[net.tail(arc)], net.retrieval(arc));
    if (through < distance[net.head(arc)]) {
      distance[net.head(arc)] = through;
      arcs[net.head(arc)] = arc;
    }
  }

  private int[] tour() {
    IntList arcs = new IntList();
    int[] next = new int[net.versions() + 1];
    int[] up = new int[net.versions() + 1];
    Arrays.fill(up, -1);
    int v = net.root();
    while (v != net.root() || next[v] < net.outDegree(v)) {
      if (next[v] == net.outDegree(v)) {
        if (up[v] >= 0) {
          arcs.add(up[v]);
        }
        v = net.tail(smallest[v]);
      } else {
        int arc = net.outArc(v, next[v]++);
        if (smallest[net.head(arc)] == arc) {
          arcs.add(arc);
          v = net.head(arc);
        } else if (v != net.root() && net.head(arc) == net.tail(smallest[v])) {
          up[v] = arc;
        }
      }
    }
    return arcs.toArray();
  }
}
