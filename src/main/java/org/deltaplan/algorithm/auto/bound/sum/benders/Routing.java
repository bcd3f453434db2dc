package org.deltaplan.algorithm.auto.bound.sum.benders;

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
  private final Skeleton skeleton;
  private final CheapestFlow flow;
  private final ResidualDistances distances;
  private final long[] potential;

  /** For a raised version, the highest potential that it may have. */
  private final long[] ceiling;

  private final DistanceHeap heap = new DistanceHeap();
  private final IntList raised = new IntList();

  /** Versions that can rise no further, and so need no place in the heap. */
  private final IntList capped = new IntList();

  Routing(Network net, Commodities commodities, Skeleton skeleton) {
    this.net = net;
    this.commodities = commodities;
    this.skeleton = skeleton;
    flow = new CheapestFlow(skeleton);
    distances = new ResidualDistances(flow, net.versions());
    potential = new long[net.versions() + 1];
    ceiling = new long[net.versions() + 1];
  }

  /** Adds the commodity's cut to a sum. No potential is above the limit. */
  void addCut(int commodity, long limit, EntryPrices.Rates entryPrices, GroupCut.Builder sum) {
    int[] sinks = commodities.sinks[commodity].clone();
    Arrays.setAll(sinks, i -> skeleton.number(sinks[i]));
    flow.run(sinks, limit, entryPrices::from);
    distances.update(sinks, limit);
    for (int i = 0; i < flow.passed.size(); i++) {
      raise(skeleton.kept[flow.passed.get(i)], limit, entryPrices);
    }
    for (int v : commodities.members[commodity]) {
      raise(v, limit, entryPrices);
    }
    while (!heap.isEmpty() || !capped.isEmpty()) {
      long height = capped.isEmpty() ? -heap.leastKey() : Long.MAX_VALUE;
      int v = capped.isEmpty() ? heap.pop() : capped.pop();
      int degree = height >= potential[v] ? net.inDegreeWithin(v, potential[v]) : 0;
      for (int i = 0; i < degree; i++) {
        int arc = net.inArc(v, i);
        int tail = net.tail(arc);
        long wanted = potential[v] - net.retrieval(arc);
        if (wanted > potential[tail] && tail != net.root()) {
          raise(tail, wanted, entryPrices);
        }
      }
    }
    sum.add(commodity, raised, potential, entryPrices);
    while (!raised.isEmpty()) {
      potential[raised.pop()] = 0;
    }
  }

  /** The last cut's highest potential on a member. */
  long farthest(int commodity) {
    long farthest = 0;
    for (int v : commodities.members[commodity]) {
      farthest = Math.max(farthest, distances.of(v));
    }
    return farthest;
  }

  private void raise(int v, long wanted, EntryPrices.Rates entryPrices) {
    if (potential[v] == 0) {
      ceiling[v] = distances.of(v) - entryPrices.from(v);
    }
    long height = Math.min(wanted, ceiling[v]);
    if (height > potential[v]) {
      if (potential[v] == 0) {
        raised.add(v);
      }
      potential[v] = height;
      if (height == ceiling[v]) {
        capped.add(v);
      } else {
        heap.add(v, -height);
      }
    }
  }
}
