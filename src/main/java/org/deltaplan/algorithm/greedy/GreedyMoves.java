package org.deltaplan.algorithm.greedy;

import org.deltaplan.graph.IndexHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * The moves that improve a plan within a storage budget, best first. A move that adds no storage
 * comes before all others, by retrieval saved and then storage saved; the rest go by retrieval
 * saved per byte added; ties go to the lower arc.
 *
 * <p>The heap holds a value for each move that is never below the true one. A move re-prices only
 * the arcs that it can have made better, and a stale top is re-priced when it surfaces.
 */
public final class GreedyMoves {
  private final Network net;
  private final MutablePlan tree;
  private final long budget;
  private final boolean allArcs;
  private final long[] gain;
  private final long[] extra;
  private final IndexHeap moves;
  private final IndexHeap tooLarge;

  public GreedyMoves(Network net, MutablePlan tree, long budget, boolean allArcs) {
    this.net = net;
    this.tree = tree;
    this.budget = budget;
    this.allArcs = allArcs;
    gain = new long[net.arcs()];
    extra = new long[net.arcs()];
    moves = new IndexHeap(net.arcs(), this::better);
    tooLarge = new IndexHeap(net.arcs(), (a, b) -> extra[a] < extra[b]);
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (allArcs || net.materialises(arc)) {
        price(arc);
      }
    }
  }

  /** Makes the best move, or returns false if there is none. */
  public boolean makeBest() {
    while (!moves.isEmpty()) {
      int arc = moves.peek();
      price(arc);
      if (moves.contains(arc) && moves.peek() == arc) {
        moves.remove(arc);
        if (gain[arc] > 0 || !tree.closesCycle(arc)) {
          make(arc);
          return true;
        }
      }
    }
    return false;
  }

  private void make(int arc) {
    tree.move(arc);
    if (allArcs) {
      priceArcsInto(net.head(arc));
      IntList loaded = tree.loaded();
      for (int i = 0; i < loaded.size(); i++) {
        priceArcsInto(loaded.get(i));
      }
      IntList moved = tree.moved();
      for (int i = 0; i < moved.size(); i++) {
        priceArcsLeaving(moved.get(i));
      }
    }
    while (!tooLarge.isEmpty() && extra[tooLarge.peek()] <= budget - tree.storage()) {
      price(tooLarge.pop());
    }
  }

  private void priceArcsInto(int v) {
    for (int i = 0; i < net.inDegree(v); i++) {
      price(net.inArc(v, i));
    }
  }

  private void priceArcsLeaving(int v) {
    for (int i = 0; i < net.outDegree(v); i++) {
      int arc = net.outArc(v, i);
      if (!tree.wasMoved(net.head(arc))) {
        price(arc);
      }
    }
  }

  private void price(int arc) {
    long shortcut = tree.shortcut(arc);
    long added = tree.extraStorage(arc);
    long saved = shortcut < 0 ? -1 : shortcut * tree.load(net.head(arc));
    tooLarge.remove(arc);
    if (saved < 0 || (saved == 0 && added >= 0)) {
      moves.remove(arc);
    } else if (added > budget - tree.storage()) {
      moves.remove(arc);
      extra[arc] = added;
      tooLarge.update(arc);
    } else {
      gain[arc] = saved;
      extra[arc] = added;
      moves.update(arc);
    }
  }

  private boolean better(int a, int b) {
    int order;
    if (extra[a] > 0 && extra[b] > 0) {
      order = Numbers.compareProducts(gain[a], extra[b], gain[b], extra[a]);
    } else if (extra[a] > 0 || extra[b] > 0 || gain[a] == gain[b]) {
      order = Long.compare(extra[b], extra[a]);
    } else {
      order = Long.compare(gain[a], gain[b]);
    }
    return order != 0 ? order > 0 : a < b;
  }
}
