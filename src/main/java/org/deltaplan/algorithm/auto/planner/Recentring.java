package org.deltaplan.algorithm.auto.planner;

import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;

/**
 * Moves each whole copy to the best place in its own tree, and turns the deltas on the way round.
 * Switching single arcs cannot do that.
 */
final class Recentring {
  private Recentring() {}

  /** The plan with the least retrieval plus priced storage that such moves reach. */
  static int[] of(Network net, int[] plan, double price) {
    int n = net.versions();
    int[] order = Trees.topDown(net, plan);
    double[] load = new double[n + 1];
    for (int i = n - 1; i >= 0; i--) {
      int v = order[i];
      load[v] += (double) net.weight(v);
      load[net.tail(plan[v])] += load[v];
    }
    int[] top = Trees.tops(net, plan);
    int[] back = new int[n];
    // What it adds to turn the way from the top to a version round, with the top's copy gone.
    double[] turned = new double[n];
    double[] least = new double[n];
    int[] copy = plan.clone();
    for (int v : order) {
      int parent = net.tail(plan[v]);
      double all = load[top[v]];
      turned[v] = -cost(net, plan[v], load[v], price);
      if (parent != net.root()) {
        back[v] = cheapest(net, v, parent, all - load[v], price);
        turned[v] += turned[parent] + cost(net, back[v], all - load[v], price);
      }
      int whole = cheapest(net, net.root(), v, all, price);
      double added = turned[v] + cost(net, whole, all, price);
      if (added < least[top[v]]) {
        least[top[v]] = added;
        copy[top[v]] = whole;
      }
    }
    int[] moved = plan.clone();
    for (int v = 0; v < n; v++) {
      if (top[v] == v) {
        moved[net.head(copy[v])] = copy[v];
        for (int at = net.head(copy[v]); at != v; at = net.tail(plan[at])) {
          moved[net.tail(plan[at])] = back[at];
        }
      }
    }
    return moved;
  }

  private static double cost(Network net, int arc, double load, double price) {
    return arc < 0
        ? Double.POSITIVE_INFINITY
        : load * net.retrieval(arc) + price * net.storage(arc);
  }

  /** The best arc between two nodes for this load, or -1. */
  private static int cheapest(Network net, int tail, int head, double load, double price) {
    boolean byHead = net.inDegree(head) <= net.outDegree(tail);
    int best = -1;
    for (int i = (byHead ? net.inDegree(head) : net.outDegree(tail)) - 1; i >= 0; i--) {
      int arc = byHead ? net.inArc(head, i) : net.outArc(tail, i);
      if (net.tail(arc) == tail
          && net.head(arc) == head
          && cost(net, arc, load, price) < cost(net, best, load, price)) {
        best = arc;
      }
    }
    return best;
  }
}
