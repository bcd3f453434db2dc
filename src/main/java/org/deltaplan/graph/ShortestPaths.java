package org.deltaplan.graph;

import java.util.Arrays;
import org.deltaplan.model.Network;

/** Dijkstra's algorithm on retrieval costs. One object serves many searches, each in local time. */
public final class ShortestPaths {
  public static final long UNREACHED = Long.MAX_VALUE;

  private final Network net;
  private final long[] distance;
  private final IndexHeap heap;
  private final IntList reached = new IntList();

  public ShortestPaths(Network net) {
    this.net = net;
    long[] keys = new long[net.versions() + 1];
    Arrays.fill(keys, UNREACHED);
    distance = keys;
    heap = new IndexHeap(keys.length, (a, b) -> keys[a] < keys[b]);
  }

  /** Each node's least possible retrieval cost. */
  public static long[] fromRoot(Network net) {
    ShortestPaths paths = new ShortestPaths(net);
    paths.search(net.root(), true, Network.MAX_TOTAL);
    return paths.distance;
  }

  /** The plan of least storage among those that retrieve every version as fast as can be. */
  public static int[] plan(Network net) {
    long[] distance = fromRoot(net);
    // Arcs of zero retrieval can form cycles, so each version's cheapest tight arc is not enough.
    Subnetwork tight =
        Subnetwork.keeping(
            net, arc -> distance[net.tail(arc)] + net.retrieval(arc) == distance[net.head(arc)]);
    return tight.lift(Arborescence.ofStorage(tight.network()).arcs());
  }

  /** The nodes within a radius of the source, nearest first, along or against the arcs. */
  public int[] search(int source, boolean forward, long radius) {
    return search(new int[] {source}, forward, radius);
  }

  /** The same, from the nearest of several sources. */
  public int[] search(int[] sources, boolean forward, long radius) {
    while (!reached.isEmpty()) {
      distance[reached.pop()] = UNREACHED;
    }
    for (int source : sources) {
      distance[source] = 0;
      heap.update(source);
    }
    while (!heap.isEmpty()) {
      int v = heap.pop();
      reached.add(v);
      int degree = forward ? net.outDegree(v) : net.inDegree(v);
      for (int i = 0; i < degree; i++) {
        int arc = forward ? net.outArc(v, i) : net.inArc(v, i);
        int next = forward ? net.head(arc) : net.tail(arc);
        long through = distance[v] + net.retrieval(arc);
        if (through <= radius && through < distance[next]) {
          distance[next] = through;
          heap.update(next);
        }
      }
    }
    return reached.toArray();
  }

  /** A node's distance in the last search. */
  public long distance(int node) {
    return distance[node];
  }
}
