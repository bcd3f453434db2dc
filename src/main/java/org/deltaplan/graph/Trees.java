package org.deltaplan.graph;

import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;

/** Measures of a plan given as one arc per version. */
public final class Trees {
  private Trees() {}

  /** The versions, each after its parent. */
  public static int[] topDown(Network net, int[] arcs) {
    int n = net.versions();
    int[] children = new int[n + 1];
    for (int v = 0; v < n; v++) {
      if (arcs[v] < 0 || net.head(arcs[v]) != v) {
        throw new IllegalStateException("a plan gives a version no arc of its own");
      }
      children[net.tail(arcs[v])]++;
    }
    int[] order = new int[n];
    int free = n;
    for (int leaf = 0; leaf < n; leaf++) {
      for (int v = leaf; v != n && children[v] == 0; v = net.tail(arcs[v])) {
        order[--free] = v;
        children[v] = -1;
        children[net.tail(arcs[v])]--;
      }
    }
    if (free > 0) {
      throw new IllegalStateException("a plan has a cycle");
    }
    return order;
  }

  /** Each node's retrieval cost, with 0 for the root. */
  public static long[] retrievals(Network net, int[] arcs) {
    long[] retrieval = new long[net.versions() + 1];
    for (int v : topDown(net, arcs)) {
      retrieval[v] = retrieval[net.tail(arcs[v])] + net.retrieval(arcs[v]);
    }
    return retrieval;
  }

  /** How many arcs each version's chain has. */
  public static int[] depths(Network net, int[] arcs) {
    int[] depth = new int[net.versions()];
    for (int v : topDown(net, arcs)) {
      depth[v] = net.materialises(arcs[v]) ? 1 : depth[net.tail(arcs[v])] + 1;
    }
    return depth;
  }

  /** For each version, the one whose whole copy its chain starts from. */
  public static int[] tops(Network net, int[] arcs) {
    int[] top = new int[net.versions()];
    for (int v : topDown(net, arcs)) {
      top[v] = net.materialises(arcs[v]) ? v : top[net.tail(arcs[v])];
    }
    return top;
  }

  public static Costs costs(Network net, int[] arcs) {
    long[] retrieval = retrievals(net, arcs);
    long storage = 0;
    long sum = 0;
    long max = 0;
    for (int v = 0; v < net.versions(); v++) {
      storage += net.storage(arcs[v]);
      sum += net.weight(v) * retrieval[v];
      max = Math.max(max, retrieval[v]);
    }
    return new Costs(storage, sum, max);
  }
}
