package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;

/**
 * A unit of flow to some sinks of a skeleton, by successive shortest paths. Only its distances are
 * kept.
 */
final class CheapestFlow {
  private static final int MOST_PHASES = 200;
  private static final int NONE = Integer.MIN_VALUE;

  private final Skeleton skeleton;
  private final Network net;
  private final long[] quickest;
  private final ShortestPaths paths;
  private final boolean[] inRegion;
  private final double[] flow;
  private final long[] label;
  private final DistanceHeap heap = new DistanceHeap();

  /** The arc by which a version was reached, or its complement if that was against the flow. */
  private final int[] via;

  /** Most versions rise by as much as their parent did, and so need no place in the heap. */
  private final IntList tied = new IntList();

  private final boolean[] fed;
  private int[] region = new int[0];
  private final IntList entries = new IntList();
  private long level;

  /** After a run, each skeleton version's distance over what the flow leaves free. */
  final long[] distance;

  CheapestFlow(Skeleton skeleton) {
    this.skeleton = skeleton;
    net = skeleton.net;
    quickest = ShortestPaths.fromRoot(net);
    paths = new ShortestPaths(net);
    int nodes = net.versions() + 1;
    inRegion = new boolean[nodes];
    fed = new boolean[nodes];
    flow = new double[net.arcs()];
    distance = new long[nodes];
    label = new long[nodes];
    via = new int[nodes];
  }

  /**
   * Sends equal parts to the sinks, as if any version could also be fetched at the limit, and
   * returns the versions that the flow passes.
   */
  int[] run(int[] sinks, long limit) {
    for (int v = 0; v < net.versions(); v++) {
      distance[v] = Math.min(limit, quickest[v]);
    }
    region =
        Arrays.stream(paths.search(sinks, false, limit)).filter(v -> v != net.root()).toArray();
    Arrays.stream(region).forEach(v -> inRegion[v] = true);
    entries.clear();
    for (int v : region) {
      for (int i = 0; i < net.inDegree(v); i++) {
        if (!inRegion[net.tail(net.inArc(v, i))]) {
          entries.add(net.inArc(v, i));
        }
      }
    }
    double[] wanted = new double[sinks.length];
    Arrays.fill(wanted, 1.0 / sinks.length);
    boolean served = false;
    for (int phase = 0; phase < MOST_PHASES && !served; phase++) {
      findDistances(limit);
      served = true;
      for (int i = 0; i < sinks.length; i++) {
        wanted[i] -= wanted[i] > 0 ? push(sinks[i], wanted[i]) : 0;
        served &= wanted[i] <= Skeleton.TINY;
      }
    }

    IntList passed = new IntList();
    for (int v : region) {
      if (fed[v]) {
        passed.add(v);
      }
      inRegion[v] = false;
      fed[v] = false;
      label[v] = 0;
    }
    Arrays.fill(flow, 0);
    return passed.toArray();
  }

  /** Dijkstra's algorithm on the residual arcs, with lengths reduced by the last distances. */
  private void findDistances(long limit) {
    level = 0;
    for (int v : region) {
      label[v] = limit - distance[v];
      via[v] = NONE;
    }
    // A way in from outside the region is too long for a sink, but keeps the distances in step.
    for (int i = 0; i < entries.size(); i++) {
      int arc = entries.get(i);
      reach(net.head(arc), arc, distance[net.tail(arc)] + net.retrieval(arc));
    }

    for (int v : region) {
      if (fed[v] && via[v] == NONE) {
        heap.add(v, label[v]);
      }
    }
    while (!heap.isEmpty() || !tied.isEmpty()) {
      if (tied.isEmpty()) {
        long key = heap.leastKey();
        int next = heap.pop();
        if (key > label[next]) {
          continue;
        }
        tied.add(next);
      }
      int v = tied.pop();
      level = label[v];
      long at = distance[v] + level;
      for (int i = 0; i < net.outDegree(v); i++) {
        int arc = net.outArc(v, i);
        reach(net.head(arc), arc, at + net.retrieval(arc));
      }
      for (int i = 0; fed[v] && i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        reach(net.tail(arc), ~arc, at - net.retrieval(arc));
      }
    }
    for (int v : region) {
      distance[v] += label[v];
    }
  }

  private void reach(int v, int step, long at) {
    // Rounding in the flows must not make a distance fall, or this might never end.
    long rise = Math.max(level, at - distance[v]);
    if (rise < label[v] && room(step) > Skeleton.TINY) {

      label[v] = rise;
      via[v] = step;
      if (rise > level) {
        heap.add(v, rise);
      } else {
        tied.add(v);
      }
    }
  }

  private double room(int step) {
    return step >= 0 ? skeleton.capacity[step] - flow[step] : flow[~step];
  }

  private double push(int sink, double wanted) {
    double amount = wanted;
    int steps = 0;
    for (int v = sink;
        inRegion[v] && via[v] != NONE && steps < region.length;
        v = before(via[v]), steps++) {
      amount = Math.min(amount, room(via[v]));
    }
    for (int v = sink; steps > 0; v = before(via[v]), steps--) {
      fed[v] |= amount > 0;
      flow[via[v] >= 0 ? via[v] : ~via[v]] += via[v] >= 0 ? amount : -amount;
    }
    return amount;
  }

  private int before(int step) {
    return step >= 0 ? net.tail(step) : net.head(~step);
  }
}
