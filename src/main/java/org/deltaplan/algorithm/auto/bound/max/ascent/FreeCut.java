package org.deltaplan.algorithm.auto.bound.max.ascent;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.solve.certificate.ProofSize;

/**
 * The smallest timed cut around a version that no free arc crosses. It holds each version at the
 * times from which free arcs reach that terminal within the radius. One object serves many cuts.
 */
final class FreeCut {

  /** How many arcs it has looked at. */
  long work;

  private final Arcs arcs;
  private final Unpaid unpaid;
  private final long[] height;
  private final long[] arrival;
  private final IntList inside = new IntList();
  private final IntList crossing = new IntList();
  private final BitSet tails = new BitSet();
  private final DistanceHeap heap = new DistanceHeap();

  /** The free whole copy that the last terminal was found to be served by, or -1. */
  private int source = -1;

  FreeCut(Arcs arcs, Unpaid unpaid) {
    this.arcs = arcs;
    this.unpaid = unpaid;
    height = new long[arcs.root + 1];
    arrival = new long[arcs.root + 1];
    Arrays.fill(arrival, unpaid.horizon);
  }

  /** Finds the cut, by Dijkstra's algorithm backwards. There is none if free arcs serve it. */
  boolean growAround(int terminal) {
    clear();
    raise(terminal, unpaid.horizon - arcs.nearest[terminal]);
    while (!heap.isEmpty() && source < 0) {
      long at = -heap.leastKey();
      int v = heap.pop();
      if (at == height[v]) {
        scan(v);
      }
    }
    int kept = 0;
    for (int i = 0; i < crossing.size() && source < 0; i++) {
      int arc = crossing.get(i);
      crossing.set(kept, arc);
      kept += opens(arc) < height[arcs.head[arc]] ? 1 : 0;
    }
    crossing.truncate(kept);
    return kept > 0;
  }

  private void clear() {
    while (!inside.isEmpty()) {
      height[inside.pop()] = 0;
    }
    crossing.clear();
    heap.clear();
    source = -1;
  }

  private void scan(int v) {
    long here = height[v];
    int arc = arcs.first[v];
    for (int end = arcs.first[v + 1]; arc < end && arcs.length[arc] < here; arc++) {
      long from = opens(arc);
      if (from < here) {
        long until = unpaid.freeUntil(arc, from, here);
        if (until > 0 && arcs.tail[arc] == arcs.root) {
          source = arc;
        } else if (until > 0) {
          raise(arcs.tail[arc], until - arcs.length[arc]);
        }
        if (until < here) {
          crossing.add(arc);
        }
      }
    }
    work += 10 + arc - arcs.first[v];
  }

  private void raise(int v, long to) {
    if (height[v] == 0) {
      inside.add(v);
    }
    height[v] = to;
    heap.add(v, -to);
  }

  /** The start of an arc's window. */
  private long opens(int arc) {
    return height[arcs.tail[arc]] + arcs.length[arc];
  }

  /** How many arcs cross it. */
  int size() {
    return crossing.size();
  }

  /** The most that it can be paid. */
  long affordable() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < crossing.size(); i++) {
      int arc = crossing.get(i);
      least = Math.min(least, unpaid.least(arc, opens(arc), height[arcs.head[arc]]));
    }
    return least;
  }

  void pay(long amount) {
    for (int i = 0; i < crossing.size(); i++) {
      int arc = crossing.get(i);
      unpaid.pay(arc, opens(arc), height[arcs.head[arc]], amount);
    }
    work += 4L * crossing.size();
  }

  RaisedHeights heights() {
    int[] versions = inside.toArray();
    long[] rises = new long[versions.length];
    Arrays.setAll(rises, i -> height[versions[i]]);
    return new RaisedHeights(
        versions,
        rises,
        ProofSize.ofCut(arcs.net, unpaid.horizon, versions.length, size(), tails()));
  }

  /** From how many nodes the crossing arcs come. */
  private int tails() {
    tails.clear();
    for (int i = 0; i < crossing.size(); i++) {
      tails.set(arcs.tail[crossing.get(i)]);
    }
    return tails.cardinality();
  }

  /** Becomes a cut that it was before. */
  void restore(RaisedHeights heights) {
    clear();
    for (int i = 0; i < heights.versions().length; i++) {
      inside.add(heights.versions()[i]);
      height[heights.versions()[i]] = heights.rises()[i];
    }
    for (int v : heights.versions()) {
      for (int arc = arcs.first[v];
          arc < arcs.first[v + 1] && arcs.length[arc] < height[v];
          arc++) {
        if (opens(arc) < height[v]) {
          crossing.add(arc);
        }
      }
    }
  }

  /** Marks what free arcs serve from the copy that served the last terminal. */
  void markServedAlike(boolean[] served) {
    if (source >= 0) {
      markServed(IntStream.of(source), served);
    }
  }

  /** Marks what free arcs serve from these whole copies, if they are free themselves. */
  void markServed(IntStream copies, boolean[] served) {
    clear();
    copies
        .filter(copy -> unpaid.freeFrom(copy, arcs.length[copy]) == arcs.length[copy])
        .forEach(copy -> arrive(arcs.head[copy], arcs.length[copy]));
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int u = heap.pop();
      for (int i = arcs.firstOut[u]; at == arrival[u] && i < arcs.firstOut[u + 1]; i++) {
        long from = at + arcs.length[arcs.out[i]];
        if (from < arrival[arcs.outHead[i]]) {
          arrive(arcs.outHead[i], unpaid.freeFrom(arcs.out[i], from));
        }
        work++;
      }
    }
    while (!inside.isEmpty()) {
      int v = inside.pop();
      served[v] = true;
      arrival[v] = unpaid.horizon;
    }
  }

  private void arrive(int v, long time) {
    if (time < arrival[v] && time < unpaid.horizon - arcs.nearest[v]) {
      if (arrival[v] == unpaid.horizon) {
        inside.add(v);
      }
      arrival[v] = time;
      heap.add(v, time);
    }
  }
}
