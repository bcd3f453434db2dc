package org.deltaplan.algorithm.planner;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;

/**
 * Shortest paths from a plan's whole copies, where time has a price in bytes: an arc's length is
 * its retrieval cost plus the storage that it would add, over that price.
 */
final class PricedPaths {
  /** By version, its last arc and its retrieval along its path. */
  final int[] last;

  final long[] time;

  /** The versions, each after those on its path. */
  final int[] order;

  private final Network net;

  /** The extra length of a delta is its priced storage. */
  PricedPaths(Network net, int[] plan, IntToDoubleFunction extra) {
    this.net = net;
    int n = net.versions();
    last = new int[n];
    time = new long[n + 1];
    order = new int[n];
    double[] distance = new double[n];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    DistanceHeap heap = new DistanceHeap();
    for (int v = 0; v < n; v++) {
      if (net.materialises(plan[v])) {
        last[v] = plan[v];
        distance[v] = (double) net.retrieval(plan[v]);
        heap.add(v, Double.doubleToLongBits(distance[v]));
      }
    }
    int reached = 0;
    while (!heap.isEmpty()) {
      double at = Double.longBitsToDouble(heap.leastKey());
      int u = heap.pop();
      if (at == distance[u]) {
        order[reached++] = u;
        time[u] = time[net.tail(last[u])] + net.retrieval(last[u]);
        for (int i = 0; i < net.outDegree(u); i++) {
          int arc = net.outArc(u, i);
          int v = net.head(arc);
          double through = at + net.retrieval(arc);
          if (through < distance[v] && (through += extra.applyAsDouble(arc)) < distance[v]) {
            distance[v] = through;
            last[v] = arc;
            heap.add(v, Double.doubleToLongBits(through));
          }
        }
      }
    }
  }

  int[] farthestFirst(int[] versions) {
    return Arrays.stream(
            Sorting.indices(versions.length, (a, b) -> time[versions[a]] > time[versions[b]]))
        .map(i -> versions[i])
        .toArray();
  }

  /**
   * Brings a version within the radius by the end of its path, from where the plan is early enough.
   * It does so only if that end takes at least the given time, and says whether it did.
   */
  boolean graft(MutablePlan tree, int target, long radius, double shortest) {
    IntList path = new IntList();
    int v = target;
    for (;
        v != net.root() && tree.retrieval(v) - time[v] > radius - time[target];
        v = net.tail(last[v])) {
      path.add(last[v]);
    }
    if (time[target] - time[v] < shortest) {
      return false;
    }
    while (!path.isEmpty() && tree.retrieval(target) > radius) {
      int arc = path.pop();
      if (tree.shortcut(arc) > 0) {
        tree.move(arc);
      }
    }
    return true;
  }
}
