package org.deltaplan.algorithm.auto.bound.sum.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Trees;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.Network;

/** Chooses which versions share a flow: neighbours in a plan, with little retrieval among them. */
public final class Grouping {
  private final Network net;
  private final int[] plan;
  private final int[] order;
  private final int[] groupOf;
  private final long largest;

  private Grouping(Network net, int[] plan, int[] groupOf, long largest) {
    this.largest = largest;
    this.net = net;
    this.plan = plan;
    this.groupOf = groupOf;
    order = Trees.topDown(net, plan);
  }

  /**
   * About so many groups, each within one of those that the versions have now. Versions of no
   * weight are left out.
   */
  public static int[][] of(Network net, int[] plan, int[] groupOf, int most) {
    return of(net, plan, groupOf, most, Long.MAX_VALUE);
  }

  /** The same, with no group across a delta that stores more than this. */
  public static int[][] of(Network net, int[] plan, int[] groupOf, int most, long largest) {
    Grouping grouping = new Grouping(net, plan, groupOf, largest);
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

  /** The retrieval of a plan that is inside these groups. Sharing flows can lose that. */
  public static double inside(Network net, int[] plan, int[][] groups) {
    int[] groupOf = numbers(net, groups);
    int[] order = Trees.topDown(net, plan);
    long[] below = net.weights();
    double inside = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      if (groupOf[v] >= 0 && groupOf[v] == groupOf[net.tail(plan[v])]) {
        inside += (double) below[v] * net.retrieval(plan[v]);
        below[net.tail(plan[v])] += below[v];
      }
    }
    return inside;
  }

  /** Each node's group, or -1. */
  public static int[] numbers(Network net, int[][] groups) {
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
          && net.storage(plan[v]) <= largest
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
