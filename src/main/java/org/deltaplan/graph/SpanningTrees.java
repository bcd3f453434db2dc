package org.deltaplan.graph;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;

/**
 * The two ends of the trade-off, as building blocks for algorithms. A plan is a spanning
 * arborescence of the graph with a root added, whose arc to a version materialises it. Each call
 * takes O(m log n) time for n versions and m deltas.
 */
public final class SpanningTrees {
  private SpanningTrees() {}

  /** The plan of least storage, by Edmonds' algorithm. */
  public static Plan minimumArborescence(VersionGraph graph) {
    return Plan.ofArcs(graph.network(), Arborescence.ofStorage(graph.network()).arcs());
  }

  /**
   * The plan of least total cost under costs of your own, such as storage plus a multiple of
   * retrieval.
   *
   * @param whole the cost of materialising a version
   * @param delta the cost of storing a delta
   * @throws IllegalArgumentException if a cost is negative, or a plan's total could exceed 2^62
   */
  public static Plan minimumArborescence(
      VersionGraph graph, IntToLongFunction whole, ToLongFunction<Delta> delta) {
    Network net = graph.network();
    long[] costs = new long[net.arcs()];
    long room = Network.MAX_TOTAL;
    for (int v = 0; v < graph.versions(); v++) {
      costs[v] = whole.applyAsLong(v);
      long least = costs[v];
      long most = costs[v];
      for (Delta each : graph.deltasInto(v)) {
        long cost = delta.applyAsLong(each);
        costs[graph.arc(each.from(), v)] = cost;
        least = Math.min(least, cost);
        most = Math.max(most, cost);
      }
      if (least < 0 || most > room) {
        throw new IllegalArgumentException(
            "version "
                + graph.name(v)
                + (least < 0 ? ": a cost is negative." : ": the costs add up to more than 2^62."));
      }
      room -= most;
    }
    return Plan.ofArcs(net, new Arborescence(net, arc -> costs[arc]).arcs());
  }

  /** The plan of least storage among those that retrieve every version as fast as can be. */
  public static Plan shortestPaths(VersionGraph graph) {
    return Plan.ofArcs(graph.network(), ShortestPaths.plan(graph.network()));
  }

  /** Each version's least possible retrieval cost, by Dijkstra's algorithm. */
  public static long[] distances(VersionGraph graph) {
    return Arrays.copyOf(ShortestPaths.fromRoot(graph.network()), graph.versions());
  }
}
