package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.model.Network;

/** The arcs that carry a plan's long chains, and the cheap twigs around them. */
final class Spines {
  /** Costs are scaled up by this, so that a fraction of a byte can break a tie. */
  private static final int SCALE = 16;

  private Spines() {}

  /**
   * The cheapest arborescence that has the fixed arcs, and no other whole copy that it can avoid.
   *
   * @param fixed by version, an arc or -1
   * @param perTime the bytes that a unit of an arc's retrieval cost counts as
   */
  static int[] completed(Network net, int[] fixed, double perTime) {
    return cheapest(net, fixed, perTime, 1L << 61);
  }

  /** The same, but with other whole copies too where those are cheaper. */
  static int[] completedFreely(Network net, int[] fixed, double perTime) {
    return cheapest(net, fixed, perTime, 0);
  }

  private static int[] cheapest(Network net, int[] fixed, double perTime, long perCopy) {
    return new Arborescence(
            net,
            arc -> {
              int own = fixed[net.head(arc)];
              if (own >= 0) {
                return own == arc ? 0 : Long.MAX_VALUE;
              }
              double cost = SCALE * (net.storage(arc) + perTime * net.retrieval(arc));
              return (long) Math.min(0x1p60, cost) + (net.materialises(arc) ? perCopy : 0);
            })
        .arcs();
  }

  /**
   * For the sums: the plan's whole copies, with new spines. Those are shortest paths on which an
   * arc's priced storage is shared by the load that passes near it in the plan. A spine goes on
   * into its heaviest branch, and into any other with the given load.
   */
  static int[] rerouted(Network net, long[] reduced, int[] plan, double price, double leastLoad) {
    MutablePlan old = new MutablePlan(net, plan);
    double[] near = new double[net.versions()];
    Arrays.setAll(near, v -> old.load(v) + 1e-3);
    for (int arc = 0; arc < net.arcs(); arc++) {
      int head = net.head(arc);
      if (!net.materialises(arc) && !net.materialises(plan[head])) {
        near[net.tail(arc)] = Math.max(near[net.tail(arc)], (double) old.load(head));
      }
    }
    PricedPaths paths =
        new PricedPaths(net, plan, arc -> price * reduced[arc] / near[net.head(arc)]);
    MutablePlan tree = new MutablePlan(net, paths.last);
    long[] heaviest = new long[net.versions() + 1];
    for (int v : paths.order) {
      int parent = net.tail(tree.arc(v));
      heaviest[parent] = Math.max(heaviest[parent], tree.load(v));
    }
    int[] fixed = new int[net.versions()];
    for (int v : paths.order) {
      int parent = net.tail(tree.arc(v));
      boolean spine =
          parent == net.root()
              || (fixed[parent] >= 0
                  && tree.load(v) >= Math.min(leastLoad, (double) heaviest[parent]));
      fixed[v] = spine ? tree.arc(v) : -1;
    }
    return completed(net, fixed, Math.sqrt(leastLoad) / 3 / price);
  }
}
