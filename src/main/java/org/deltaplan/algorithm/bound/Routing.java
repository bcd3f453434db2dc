package org.deltaplan.algorithm.bound;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.graph.IndexHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/**
 * Finds a commodity's strongest cut at a fractional plan. Its potentials are the distances of a
 * cheapest flow, lowered as far as they stay optimal, so that few unused arcs get a coefficient.
 */
final class Routing {
  private final Network net;
  private final Commodities commodities;
  private final CheapestFlow flow;
  private final long[] potential;
  private final IndexHeap heap;
  private final IntList raised = new IntList();

  Routing(Network net, Commodities commodities, Skeleton skeleton) {
    this.net = net;
    this.commodities = commodities;
    flow = new CheapestFlow(skeleton);
    long[] keys = new long[net.versions() + 1];
    potential = keys;
    heap = new IndexHeap(keys.length, (a, b) -> keys[a] > keys[b]);
  }

  /** The cut, with no potential above the limit. */
  PotentialCut cut(int commodity, long limit) {
    raised.clear();
    for (int[] seeds :
        List.of(flow.run(commodities.sinks[commodity], limit), commodities.members[commodity])) {
      for (int v : seeds) {
        raise(v, limit);
      }
    }
    while (!heap.isEmpty()) {
      int v = heap.pop();
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        raise(net.tail(arc), potential[v] - net.retrieval(arc));
      }
    }
    int[] versions = raised.toArray();
    PotentialCut cut =
        new PotentialCut(
            commodity, versions, Arrays.stream(versions).mapToLong(v -> potential[v]).toArray());
    cut.erase(potential);
    return cut;
  }

  /** The last cut's highest potential on a member. */
  long farthest(int commodity) {
    return Arrays.stream(commodities.members[commodity])
        .mapToLong(v -> flow.distance[v])
        .max()
        .orElse(0);
  }

  private void raise(int v, long wanted) {
    long height = Math.min(wanted, flow.distance[v]);
    if (height > potential[v]) {
      if (potential[v] == 0) {
        raised.add(v);
      }
      potential[v] = height;
      heap.update(v);
    }
  }
}
