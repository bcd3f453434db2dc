package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/**
 * Shortest paths on which a delta takes its length plus its toll. All are whole numbers of ticks.
 */
final class TolledPaths {
  /** The length of an arc that is ruled out, and the most that any distance can be. */
  static final long FARTHEST = Network.MAX_TOTAL / 4;

  final Arcs arcs;

  /** A tick is 2 to the minus this, in retrieval. */
  final int places;

  /** By arc, with the toll. */
  final long[] length;

  /** After {@link #from}, by version: the arc that it is reached by, or -1. */
  final int[] last;

  /** The versions that the last search reached, the nearest first. */
  final IntList reached = new IntList();

  private final long[] distance;
  private final DistanceHeap heap = new DistanceHeap();

  /** The function gives an arc's toll in retrieval, which is infinite if it is ruled out. */
  TolledPaths(Arcs arcs, int places, IntToDoubleFunction toll) {
    this.arcs = arcs;
    this.places = places;
    length = new long[arcs.count()];
    Arrays.setAll(length, arc -> Math.min(FARTHEST, bare(arc) + ticks(toll.applyAsDouble(arc))));
    last = new int[arcs.root];
    distance = new long[arcs.root + 1];
    // No search goes on to the root.
    Arrays.fill(distance, 0, arcs.root, FARTHEST);
  }

  /** An arc's length without its toll. */
  long bare(int arc) {
    return Math.min(arcs.length[arc], FARTHEST >> places) << places;
  }

  long ticks(double retrieval) {
    return (long) Math.min((double) FARTHEST, Math.scalb(retrieval, places));
  }

  double retrieval(double ticks) {
    return Math.scalb(ticks, -places);
  }

  /**
   * Each version's distance from the nearest of some whole copies, or 0 if they do not reach it.
   */
  long[] from(int[] copies) {
    clear();
    Arrays.fill(last, -1);
    for (int copy : copies) {
      arrive(copy, bare(copy));
    }
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int u = heap.pop();
      if (at == distance[u]) {
        reached.add(u);
        for (int i = arcs.firstOut[u]; i < arcs.firstOut[u + 1]; i++) {
          arrive(arcs.out[i], at + length[arcs.out[i]]);
        }
      }
    }
    return Arrays.stream(distance).map(each -> each < FARTHEST ? each : 0).toArray();
  }

  private void arrive(int arc, long at) {
    if (at < distance[arcs.head[arc]]) {
      distance[arcs.head[arc]] = at;
      last[arcs.head[arc]] = arc;
      heap.add(arcs.head[arc], at);
    }
  }

  /**
   * Searches backwards from a commodity. A member starts as far off as it is less deep than the
   * deepest, so that the heights follow these depths inside the commodity.
   */
  Moat around(int[] members, long[] depth, long lastLevel, long reach) {
    clear();
    long deepest = Arrays.stream(members).mapToLong(v -> depth[v]).max().orElseThrow();
    for (int v : members) {
      if (deepest - depth[v] < reach) {
        distance[v] = deepest - depth[v];
        heap.add(v, distance[v]);
      }
    }
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int v = heap.pop();
      if (at == distance[v]) {
        reached.add(v);
        scanInto(v, at, reach);
      }
    }
    int[] versions = reached.toArray();
    long[] distances = new long[versions.length];
    Arrays.setAll(distances, i -> distance[versions[i]]);
    return new Moat(
        members,
        Arrays.stream(members).mapToLong(arcs.net::weight).sum(),
        versions,
        distances,
        lastLevel,
        reach);
  }

  private void scanInto(int v, long at, long reach) {
    int[] tail = arcs.tail;
    for (int arc = arcs.first[v], end = arcs.first[v + 1]; arc < end; arc++) {
      long through = at + length[arc];
      if (through < distance[tail[arc]] && through < reach) {
        distance[tail[arc]] = through;
        heap.add(tail[arc], through);
      }
    }
  }

  private void clear() {
    while (!reached.isEmpty()) {
      distance[reached.pop()] = FARTHEST;
    }
  }
}
