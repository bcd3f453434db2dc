package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import org.deltaplan.graph.DistanceHeap;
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
  private final Skeleton skeleton;
  private final long[] distance;
  private final DistanceHeap heap = new DistanceHeap();
  private final IntList raised = new IntList();

  /** Versions that can rise no further, and so need no place in the heap. */
  private final IntList capped = new IntList();

  Routing(Network net, Commodities commodities, Skeleton skeleton) {
    this.net = net;
    this.commodities = commodities;
    flow = new CheapestFlow(skeleton);
    this.skeleton = skeleton;
    potential = new long[net.versions() + 1];
    distance = new long[net.versions() + 1];
  }

  /** The cut, with no potential above the limit. */
  PotentialCut cut(int commodity, long limit) {
    raised.clear();
    int[] passed =
        flow.run(
            Arrays.stream(commodities.sinks[commodity]).map(skeleton::number).toArray(), limit);
    skeleton.extend(flow.distance, distance, limit);
    for (int v : passed) {
      raise(skeleton.kept[v], limit);
    }
    for (int v : commodities.members[commodity]) {
      raise(v, limit);
    }
    while (!heap.isEmpty() || !capped.isEmpty()) {
      long height = capped.isEmpty() ? -heap.leastKey() : Long.MAX_VALUE;
      int v = capped.isEmpty() ? heap.pop() : capped.pop();
      for (int i = 0; height >= potential[v] && i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        raise(net.tail(arc), potential[v] - net.retrieval(arc));
      }
    }
    return new PotentialCut(net, commodities, commodity, raised.toArray(), potential);
  }

  /** The last cut's highest potential on a member. */
  long farthest(int commodity) {
    return Arrays.stream(commodities.members[commodity])
        .mapToLong(v -> distance[v])
        .max()
        .orElse(0);
  }

  private void raise(int v, long wanted) {
    long height = Math.min(wanted, distance[v]);
    if (height > potential[v]) {
      if (potential[v] == 0) {
        raised.add(v);
      }
      potential[v] = height;
      if (height == distance[v]) {
        capped.add(v);
      } else {
        heap.add(v, -height);
      }
    }
  }
}
