package org.deltaplan.algorithm.auto.bound.sum.benders;

import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;

/**
 * The distances from the root over what a cheapest flow leaves free. They are the highest
 * potentials under which that flow is optimal.
 */
final class ResidualDistances {
  private final CheapestFlow flow;
  private final Skeleton skeleton;
  private final Network net;
  private final ShortestPaths paths;
  private final boolean[] inRegion;

  /** By how much a version's distance is above the flow's own potential. */
  private final long[] label;

  private final DistanceHeap heap = new DistanceHeap();
  private final IntList tied = new IntList();
  private long level;

  /** For the versions of the whole network, the distance and the update that it is from. */
  private final long[] known;

  private final int[] knownAt;
  private int updates;
  private long limit;

  ResidualDistances(CheapestFlow flow, int versions) {
    this.flow = flow;
    skeleton = flow.skeleton;
    net = skeleton.net;
    paths = new ShortestPaths(net);
    inRegion = new boolean[net.versions() + 1];
    label = new long[net.versions() + 1];
    known = new long[versions + 1];
    knownAt = new int[versions + 1];
  }

  /**
   * Follows the flow's last run. Versions beyond the limit from the sinks keep their potentials.
   */
  void update(int[] sinks, long newLimit) {
    limit = newLimit;
    updates++;
    level = 0;
    long[] distance = flow.distance;
    int[] region = paths.search(sinks, false, limit);
    for (int v : region) {
      inRegion[v] = v != net.root();
      label[v] = inRegion[v] ? limit - distance[v] : 0;
    }
    for (int v : region) {
      if (flow.fed[v]) {
        heap.add(v, label[v]);
      }
      for (int i = 0; inRegion[v] && i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (!inRegion[net.tail(arc)]) {
          reach(v, arc, distance[net.tail(arc)] + flow.length(arc));
        }
      }
    }
    while (!heap.isEmpty() || !tied.isEmpty()) {
      level = tied.isEmpty() ? heap.leastKey() : level;
      int v = tied.isEmpty() ? heap.pop() : tied.pop();
      if (label[v] == level) {
        scan(v);
      }
    }
    for (int v : region) {
      distance[v] += label[v];
      inRegion[v] = false;
      label[v] = 0;
    }
  }

  private void scan(int v) {
    long at = flow.distance[v] + level;
    for (int i = 0; i < net.outDegree(v); i++) {
      int arc = net.outArc(v, i);
      reach(net.head(arc), arc, at + net.retrieval(arc));
    }
    for (int i = 0; flow.fed[v] && i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      reach(net.tail(arc), ~arc, at - net.retrieval(arc));
    }
  }

  private void reach(int v, int step, long at) {
    // Rounding in the flows must not make a distance fall, or this might never end.
    long rise = Math.max(level, at - flow.distance[v]);
    if (rise < label[v] && flow.room(step) > Skeleton.TINY) {
      label[v] = rise;
      if (rise > level) {
        heap.add(v, rise);
      } else {
        tied.add(v);
      }
    }
  }

  /** The distance of any node of the whole network, or the limit if that is less. */
  long of(int node) {
    if (knownAt[node] != updates) {
      known[node] =
          skeleton.number(node) >= 0 ? flow.distance[skeleton.number(node)] : around(node);
      knownAt[node] = updates;
    }
    return known[node];
  }

  private long around(int bypassed) {
    NodeContraction.Sources sources = skeleton.sources;
    long least = limit;
    for (int arc = sources.start()[bypassed]; arc < sources.start()[bypassed + 1]; arc++) {
      least = Math.min(least, of(sources.tail()[arc]) + sources.length()[arc]);
    }
    return least;
  }
}
