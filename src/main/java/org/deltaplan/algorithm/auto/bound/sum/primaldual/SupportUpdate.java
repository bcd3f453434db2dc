package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Sorting;

/**
 * Column generation for one commodity after another. Its support gains the paths that are too
 * short, and loses the arcs that have long had no use.
 */
final class SupportUpdate {

  /**
   * In a round, a support at most doubles, and grows by so many more arcs. More saves rounds, and
   * makes each iteration slower.
   */
  private static final int MOST_ADDED = 6;

  /** An arc leaves after so many rounds of no use. Sooner, and it is often needed again. */
  private static final int MOST_IDLE = 4;

  /** Heights move by this part of their excess, so that new paths do not throw the flows far. */
  private static final double DAMPING = 0.2;

  /** An arc with a share enters while its path is long enough by this part of the margin. */
  private static final double EARLY = 0.3;

  private final Iterate at;
  private final Arcs arcs;
  private final Heights heights;

  /** By arc, whether the support in hand has it. */
  final boolean[] has;

  private final IntList added = new IntList();
  private final IntList marked = new IntList();

  /** By node, whether an arc is known to enter it, and to leave it. */
  private final boolean[] entered;

  private final boolean[] left;

  /** By node, its height in the restricted program; or -1. */
  private final double[] known;

  SupportUpdate(Iterate at, Heights heights) {
    this.at = at;
    this.heights = heights;
    arcs = at.arcs;
    has = new boolean[arcs.count()];
    entered = new boolean[arcs.root + 1];
    left = new boolean[arcs.root + 1];
    known = new double[arcs.root + 1];
    Arrays.fill(known, -1);
  }

  /** The commodity with its new support. The heights must be its own, with their excess. */
  Commodity of(Commodity commodity, double margin) {
    Commodity.Support old = commodity.support();
    mark(old, true);
    addPaths(MOST_ADDED + old.size(), margin);
    int[] all = Arrays.copyOf(old.arcs(), old.size() + added.size());
    byte[] idle = new byte[all.length];
    for (int i = 0; i < all.length; i++) {
      if (i >= old.size()) {
        all[i] = added.pop();
      } else if (old.flow()[i] == 0 && old.price()[i] == 0 && heights.shortfall(all[i]) < -margin) {
        idle[i] = (byte) (old.idle()[i] + 1);
      }
      has[all[i]] = false;
    }
    return withNodes(commodity, old.select(useful(commodity, all, idle), all, idle));
  }

  void mark(Commodity.Support support, boolean value) {
    for (int arc : support.arcs()) {
      has[arc] = value;
    }
  }

  /** An arc with a share can charge nothing outside the program, so it enters while still tight. */
  private void addPaths(int most, double margin) {
    IntList wanted = new IntList();
    for (int i = 0; i < heights.tight.size(); i++) {
      int arc = heights.tight.get(i);
      int tail = arcs.tail[arc];
      if (!has[arc]
          && (at.share[arc] > 0
              ? heights.shortfall(arc) > -EARLY * margin
              : (tail == arcs.root || heights.onward[tail] == arc)
                  && heights.shortfall(arc) > 1e-6 * margin)) {
        wanted.add(arc);
      }
    }
    double[] by = new double[wanted.size()];
    Arrays.setAll(by, i -> heights.shortfall(wanted.get(i)));
    for (int i : Sorting.indices(by.length, (a, b) -> by[a] > by[b])) {
      if (added.size() < most) {
        addPathOver(wanted.get(i));
      }
    }
    clearMarks();
  }

  private void addPathOver(int arc) {
    add(arc);
    for (int v = arcs.head[arc]; !left[v] && heights.onward[v] >= 0; ) {
      mark(left, v);
      add(heights.onward[v]);
      v = arcs.head[heights.onward[v]];
    }
    for (int v = arcs.tail[arc]; v != arcs.root && !entered[v]; v = arcs.tail[heights.back[v]]) {
      mark(entered, v);
      add(heights.back[v]);
    }
  }

  private void add(int arc) {
    if (!has[arc]) {
      has[arc] = true;
      added.add(arc);
    }
  }

  private void mark(boolean[] marks, int v) {
    marks[v] = true;
    marked.add(v);
  }

  private void clearMarks() {
    while (!marked.isEmpty()) {
      int v = marked.pop();
      entered[v] = false;
      left[v] = false;
    }
  }

  /** The places of the arcs that are not long idle, and lead from somewhere to somewhere. */
  private int[] useful(Commodity commodity, int[] all, byte[] idle) {
    mark(entered, arcs.root);
    for (int v : commodity.members()) {
      mark(left, v);
    }
    for (int i = 0; i < all.length; i++) {
      if (idle[i] <= MOST_IDLE) {
        mark(entered, arcs.head[all[i]]);
        mark(left, arcs.tail[all[i]]);
      }
    }
    double[] flow = commodity.support().flow();
    IntList places = new IntList();
    for (int i = 0; i < all.length; i++) {
      boolean joined = entered[arcs.tail[all[i]]] && left[arcs.head[all[i]]];
      if (idle[i] <= MOST_IDLE && (joined || (i < flow.length && flow[i] > 1e-3))) {
        places.add(i);
      }
    }
    clearMarks();
    return places.toArray();
  }

  private Commodity withNodes(Commodity old, Commodity.Support support) {
    for (int i = 0; i < old.nodes().length; i++) {
      known[old.nodes()[i]] = old.height()[i];
    }
    for (int v : old.members()) {
      mark(entered, v);
    }
    for (int arc : support.arcs()) {
      addNode(arcs.tail[arc]);
      addNode(arcs.head[arc]);
    }
    int[] nodes = marked.toArray();
    clearMarks();
    double[] height = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      int v = nodes[i];
      height[i] =
          Step.positive(
              (known[v] >= 0 ? known[v] : heights.height[v]) - DAMPING * heights.excess(v));
    }
    for (int v : old.nodes()) {
      known[v] = -1;
    }
    return new Commodity(old.members(), old.weight(), support, old.outside(), nodes, height);
  }

  private void addNode(int v) {
    if (v != arcs.root && !entered[v]) {
      mark(entered, v);
    }
  }
}
