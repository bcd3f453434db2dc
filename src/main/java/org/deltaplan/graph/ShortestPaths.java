package org.deltaplan.graph;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/** Dijkstra's algorithm on retrieval costs. One object serves many searches, each in local time. */
public final class ShortestPaths {
  public static final long UNREACHED = Long.MAX_VALUE;

  private final Network net;
  private final long[] distance;
  private final DistanceHeap heap = new DistanceHeap();
  private final IntList reached = new IntList();

  public ShortestPaths(Network net) {
    this.net = net;
    distance = new long[net.versions() + 1];
    Arrays.fill(distance, UNREACHED);
  }

  /** Each node's least possible retrieval cost. */
  public static long[] fromRoot(Network net) {
    return net.derived(ShortestPaths.class, ShortestPaths::searchedFromRoot).distance.clone();
  }

  private static ShortestPaths searchedFromRoot(Network net) {
    ShortestPaths paths = new ShortestPaths(net);
    paths.search(net.root(), true, Network.MAX_TOTAL);
    return paths;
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

  /**
   * The same among some arcs; empty if they do not reach every version. It is no worse in any cost
   * than storing them all.
   */
  public static Optional<int[]> planAmong(Network net, IntPredicate stored) {
    Subnetwork chosen = Subnetwork.keeping(net, stored);
    return Arborescence.ofStorage(chosen.network()).spans()
        ? Optional.of(chosen.lift(plan(chosen.network())))
        : Optional.empty();
  }

  /** The nodes within a radius of the source, nearest first, along or against the arcs. */
  public int[] search(int source, boolean forward, long radius) {
    return search(new int[] {source}, forward, radius);
  }

  /** The same, from the nearest of several sources. */
  public int[] search(int[] sources, boolean forward, long radius) {
    return search(sources, forward, radius, null);
  }

  /** The nodes within a radius of the root, over the allowed arcs. */
  public int[] fromRoot(long radius, IntPredicate allowed) {
    return search(new int[] {net.root()}, true, radius, allowed);
  }

  /**
   * The nodes within a radius before a target. An arc is tested once its head's distance is final.
   */
  public int[] towards(int target, long radius, IntPredicate allowed) {
    return search(new int[] {target}, false, radius, allowed);
  }

  private int[] search(
      int[] sources, boolean forward, long radius, @Nullable IntPredicate allowed) {
    while (!reached.isEmpty()) {
      distance[reached.pop()] = UNREACHED;
    }
    for (int source : sources) {
      if (distance[source] != 0) {
        distance[source] = 0;
        heap.add(source, 0);
      }
    }
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int v = heap.pop();
      if (at > distance[v]) {
        continue;
      }
      reached.add(v);
      int degree = forward ? net.outDegree(v) : net.inDegreeWithin(v, radius - at);
      for (int i = 0; i < degree; i++) {
        int arc = forward ? net.outArc(v, i) : net.inArc(v, i);
        int next = forward ? net.head(arc) : net.tail(arc);
        long through = distance[v] + net.retrieval(arc);
        if (through <= radius
            && through < distance[next]
            && (allowed == null || allowed.test(arc))) {
          distance[next] = through;
          heap.add(next, through);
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
