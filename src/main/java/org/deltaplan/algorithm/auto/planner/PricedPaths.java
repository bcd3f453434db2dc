package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;

/**
 * Shortest paths from the root, where time has a price in bytes: an arc's length is its retrieval
 * cost plus the storage that it would add, over that price.
 */
final class PricedPaths {
  /** By version, its last arc and its retrieval along its path. */
  final int[] last;

  final long[] time;

  /** The versions, each after those on its path. */
  final int[] order;

  private final Network net;

  /** From the whole copies of a plan, which cost nothing more. */
  PricedPaths(Network net, int[] plan, IntToDoubleFunction extra) {
    this(
        net,
        arc ->
            !net.materialises(arc)
                ? extra.applyAsDouble(arc)
                : plan[net.head(arc)] == arc ? 0 : Double.POSITIVE_INFINITY);
  }

  /** The extra length of an arc is its priced storage. */
  PricedPaths(Network net, IntToDoubleFunction extra) {
    this.net = net;
    int n = net.versions();
    last = new int[n];
    time = new long[n + 1];
    order = new int[n];
    double[] distance = new double[n + 1];
    Arrays.fill(distance, 0, n, Double.POSITIVE_INFINITY);
    DistanceHeap heap = new DistanceHeap();
    heap.add(net.root(), 0);
    int reached = 0;
    while (!heap.isEmpty()) {
      double at = Double.longBitsToDouble(heap.leastKey());
      int u = heap.pop();
      if (at == distance[u]) {
        if (u != net.root()) {
          order[reached++] = u;
          time[u] = time[net.tail(last[u])] + net.retrieval(last[u]);
        }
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
