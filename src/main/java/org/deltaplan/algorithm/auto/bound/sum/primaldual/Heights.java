package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;

/**
 * One commodity's heights on the whole graph, by two runs of Dijkstra's algorithm that stay near
 * it.
 *
 * <p>The first goes backwards from the members, and gives each version the least height at which no
 * arc out of it climbs by more than the commodity can pay. If a whole copy still climbs by more,
 * some path from the root is shorter than a member's height. The second run follows such paths
 * forwards, and finds each version's <i>excess</i>: by how much its height is above its distance.
 */
final class Heights {
  /** Taking a version from the heap is about as much work as looking at so many arcs. */
  static final int ARCS_PER_VERSION = 8;

  private static final double NO_EXCESS = Double.NEGATIVE_INFINITY;

  /** By node. It is 0 for all but the raised versions. */
  final double[] height;

  final IntList raised = new IntList();

  /** For a raised version, the next arc on its way to a member, or -1. */
  final int[] onward;

  /** For a version with an excess, the last arc on its way from the root. */
  final int[] back;

  /** The arcs on paths that are too short, or long enough by less than the margin. */
  final IntList tight = new IntList();

  /** How many arcs the first runs have looked at. */
  long scanned;

  private final Arcs arcs;
  private final ArcPrices prices;
  private final double[] excess;
  private final boolean[] done;
  private final IntList copies = new IntList();
  private final IntList reached = new IntList();
  private final DistanceHeap heap = new DistanceHeap();
  private double margin;

  Heights(Arcs arcs, ArcPrices prices) {
    this.arcs = arcs;
    this.prices = prices;
    height = new double[arcs.root + 1];
    onward = new int[arcs.root + 1];
    back = new int[arcs.root + 1];
    done = new boolean[arcs.root + 1];
    excess = new double[arcs.root + 1];
    Arrays.fill(excess, 0, arcs.root, NO_EXCESS);
  }

  /** The first run, from the members' heights plus a rise. */
  void spread(Commodity commodity, double rise, double newMargin) {
    margin = newMargin;
    while (!raised.isEmpty()) {
      int v = raised.pop();
      height[v] = 0;
      excess[v] = NO_EXCESS;
    }
    copies.clear();
    for (int i = 0; i < commodity.members().length; i++) {
      raise(commodity.members()[i], commodity.height()[i] + rise, -1);
    }
    while (!heap.isEmpty()) {
      double here = Double.longBitsToDouble(-heap.leastKey());
      int v = heap.pop();
      if (here == height[v]) {
        raised.add(v);
        scanInto(v, here);
      }
    }
  }

  private void scanInto(int v, double here) {
    int arc = arcs.first[v];
    for (int end = arcs.first[v + 1]; arc < end && arcs.length[arc] < here; arc++) {
      int u = arcs.tail[arc];
      double needed = here - arcs.length[arc];
      if (needed > height[u]) {
        needed -= prices.most(arc);
        if (u != arcs.root) {
          raise(u, needed, arc);
        } else if (needed > -margin && needed > excess[v]) {
          excess[v] = needed;
          back[v] = arc;
          copies.add(arc);
        }
      }
    }
    scanned += arc - arcs.first[v] + ARCS_PER_VERSION;
  }

  /** The bits of a positive double are ordered as it is. */
  private void raise(int v, double needed, int arc) {
    if (needed > height[v]) {
      height[v] = needed;
      onward[v] = arc;
      heap.add(v, -Double.doubleToRawLongBits(needed));
    }
  }

  /** Lowers all heights alike until no path is too short, and says whether that was needed. */
  boolean lowerAll() {
    double most = 0;
    for (int i = 0; i < copies.size(); i++) {
      most = Math.max(most, excess[arcs.head[copies.get(i)]]);
    }
    for (int i = 0; most > 0 && i < raised.size(); i++) {
      height[raised.get(i)] = Step.positive(height[raised.get(i)] - most);
    }
    return most > 0;
  }

  /** The second run. */
  void findExcess() {
    tight.clear();
    reached.clear();
    for (int i = 0; i < copies.size(); i++) {
      tight.add(copies.get(i));
      queue(arcs.head[copies.get(i)]);
    }
    while (!heap.isEmpty()) {
      int u = heap.pop();
      if (!done[u]) {
        done[u] = true;
        reached.add(u);
        scanFrom(u);
      }
    }
    for (int i = 0; i < reached.size(); i++) {
      done[reached.get(i)] = false;
    }
  }

  private void queue(int v) {
    heap.add(v, -Double.doubleToRawLongBits(excess[v] + margin));
  }

  private void scanFrom(int u) {
    double distance = height[u] - excess[u];
    double longest = height[raised.get(0)] + margin - distance;
    for (int i = arcs.firstOut[u]; i < arcs.firstOut[u + 1] && arcs.outLength[i] < longest; i++) {
      int v = arcs.outHead[i];
      double by = height[v] - distance - arcs.outLength[i];
      if (by > -margin && height[v] > 0) {
        by -= prices.most(arcs.out[i]);
        if (by > -margin) {
          tight.add(arcs.out[i]);
          if (by > excess[v] && !done[v]) {
            excess[v] = by;
            back[v] = arcs.out[i];
            queue(v);
          }
        }
      }
    }
  }

  /** By how much the shortest path over an arc is too short. */
  double shortfall(int arc) {
    int u = arcs.tail[arc];
    int v = arcs.head[arc];
    return height[v] == 0
        ? NO_EXCESS
        : excess[u] + height[v] - height[u] - arcs.length[arc] - prices.most(arc);
  }

  /** By how much a version's height is above its distance, or 0. */
  double excess(int v) {
    return Math.max(0, excess[v]);
  }

  /** Lowers each version by its excess, after which no path is too short. */
  void lowerEach() {
    for (int i = 0; i < reached.size(); i++) {
      int v = reached.get(i);
      height[v] = Step.positive(height[v] - excess(v));
    }
  }
}
