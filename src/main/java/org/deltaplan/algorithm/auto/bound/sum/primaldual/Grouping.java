package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Trees;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.Network;

/** Chooses which versions share a flow: neighbours in a plan, with little retrieval among them. */
final class Grouping {
  private final Network net;
  private final int[] plan;
  private final int[] order;
  private final int[] groupOf;

  private Grouping(Network net, int[] plan, int[] groupOf) {
    this.net = net;
    this.plan = plan;
    this.groupOf = groupOf;
    order = Trees.topDown(net, plan);
  }

  /**
   * About so many groups, each within one of those that the versions have now. Versions of no
   * weight are left out.
   */
  static int[][] of(Network net, int[] plan, int[] groupOf, int most) {
    Grouping grouping = new Grouping(net, plan, groupOf);
    UnionFind sets = new UnionFind(net.versions());
    if (most < net.versions()) {
      double low = 0.1;
      double high = 1e19;
      while (high > 1.1 * low) {
        double middle = Math.sqrt(low * high);
        if (grouping.join(middle, new UnionFind(net.versions())) <= most) {
          high = middle;
        } else {
          low = middle;
        }
      }
      grouping.join(high, sets);
    }
    Partition parts = new Partition(net.versions(), sets::find);
    return IntStream.range(0, parts.count())
        .mapToObj(
            part -> Arrays.stream(parts.members(part)).filter(v -> net.weight(v) > 0).toArray())
        .filter(members -> members.length > 0)
        .toArray(int[][]::new);
  }

  /** About so many commodities, each a part of an old one, whose support and heights it takes. */
  static Commodity[] split(Network net, int[] plan, Commodity[] old, int most) {
    int[] groupOf = numbers(net, Arrays.stream(old).map(Commodity::members).toArray(int[][]::new));
    double[] height = new double[net.versions()];
    List<Commodity> parts = new ArrayList<>();
    for (int[] members : of(net, plan, groupOf, most)) {
      Commodity whole = old[groupOf[members[0]]];
      for (int i = 0; i < whole.nodes().length; i++) {
        height[whole.nodes()[i]] = whole.height()[i];
      }
      int[] nodes =
          IntStream.concat(Arrays.stream(members), Arrays.stream(whole.nodes()))
              .distinct()
              .toArray();
      parts.add(
          new Commodity(
              members,
              Arrays.stream(members).mapToLong(net::weight).sum(),
              whole.support(),
              whole.outside(),
              nodes,
              Arrays.stream(nodes).mapToDouble(v -> height[v]).toArray()));
    }
    return parts.toArray(Commodity[]::new);
  }

  /** Each node's group, or -1. */
  static int[] numbers(Network net, int[][] groups) {
    int[] groupOf = new int[net.versions() + 1];
    Arrays.fill(groupOf, -1);
    for (int k = 0; k < groups.length; k++) {
      for (int v : groups[k]) {
        groupOf[v] = k;
      }
    }
    return groupOf;
  }

  /** Joins children to parents while the retrieval inside is allowed, and counts the groups. */
  private int join(double allowed, UnionFind sets) {
    long[] below = net.weights();
    double[] inside = new double[net.versions()];
    int count = net.versions();
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      int parent = net.tail(plan[v]);
      double added = inside[v] + (double) below[v] * net.retrieval(plan[v]);
      if (parent != net.root()
          && groupOf[v] == groupOf[parent]
          && inside[parent] + added <= allowed) {
        sets.union(v, parent);
        inside[parent] += added;
        below[parent] += below[v];
        count--;
      }
    }
    return count;
  }
}
