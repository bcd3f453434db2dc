package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Trees;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.Network;

/** Groups of versions that share a flow. With no tolerance, each has its own. */
final class Commodities {
  private static final int SINKS = 3;

  final int[][] members;
  final long[] weight;

  /** The retrieval inside the groups, in the plan that they were made from. */
  final double inside;

  /**
   * The variable for each one's retrieval in the master program, and the retrieval that is 1 there.
   */
  final int[] column;

  final double unit;

  /** The members that stand for a group when its flow is routed. */
  final int[][] sinks;

  /**
   * Groups versions along a plan's light arcs. Sharing can lose the retrieval inside the groups, so
   * that is kept within the tolerance, unless there would be more than {@code most} groups.
   */
  Commodities(Network net, int[] plan, long light, double tolerance, int most, double unit) {
    this.unit = unit;
    int[] order = Trees.topDown(net, plan);
    double lost = 0;
    Partition parts = new Partition(net.versions(), v -> v);
    for (double each = tolerance / net.versions(); each > 0 && each < 1e19; each *= 1.3) {
      UnionFind sets = new UnionFind(net.versions());
      double total = group(net, plan, light, order, each, sets);
      if (total > tolerance && parts.count() <= most) {
        break;
      }
      lost = total;
      parts = new Partition(net.versions(), sets::find);
    }
    inside = lost;
    members =
        IntStream.range(0, parts.count())
            .mapToObj(parts::members)
            .map(part -> Arrays.stream(part).filter(v -> net.weight(v) > 0).toArray())
            .filter(part -> part.length > 0)
            .toArray(int[][]::new);
    weight =
        Arrays.stream(members)
            .mapToLong(part -> Arrays.stream(part).mapToLong(net::weight).sum())
            .toArray();
    column = new int[members.length];
    long[] retrieval = Trees.retrievals(net, plan);
    sinks =
        Arrays.stream(members)
            .map(
                part -> {
                  int[] byDistance =
                      Sorting.indices(
                          part.length, (a, b) -> retrieval[part[a]] < retrieval[part[b]]);
                  return IntStream.range(0, SINKS)
                      .map(i -> part[byDistance[(2 * i + 1) * part.length / (2 * SINKS)]])
                      .distinct()
                      .toArray();
                })
            .toArray(int[][]::new);
  }

  /**
   * Joins children to parents while the retrieval inside each group is allowed, and returns its
   * total.
   */
  private static double group(
      Network net, int[] plan, long light, int[] order, double allowed, UnionFind sets) {
    long[] weight = net.weights();
    double[] inside = new double[net.versions()];
    double total = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      int parent = net.tail(plan[v]);
      double step = (double) weight[v] * net.retrieval(plan[v]);
      if (parent != net.root()
          && net.storage(plan[v]) <= light
          && inside[parent] + inside[v] + step <= allowed) {
        sets.union(v, parent);
        inside[parent] += inside[v] + step;
        weight[parent] += weight[v];
        total += step;
      }
    }
    return total;
  }

  int count() {
    return members.length;
  }
}
