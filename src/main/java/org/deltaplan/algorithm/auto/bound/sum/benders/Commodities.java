package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Trees;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.Network;

/** Sets of versions that share a flow. They are runs along a plan's small arcs. */
final class Commodities {

  /**
   * The versions that stand for a commodity. More hide less of its retrieval, and each needs a
   * path.
   */
  private static final int SINKS = 3;

  /** No flow is shared across one of this many largest arcs of the plan. */
  private static final int BARRIERS = 100;

  /** Versions of no weight are left out. */
  final int[][] members;

  final long[] weight;

  /** The retrieval inside them, in the plan that they were made from. Sharing can lose that. */
  final double inside;

  /** The members that stand for one when its flow is routed. */
  final int[][] sinks;

  private final Network net;
  private final int[] plan;
  private final int[] order;
  private final boolean[] joinable;

  /** About {@code most} of them, each within one of the groups that a function numbers. */
  Commodities(Network net, int[] plan, IntUnaryOperator groupOf, int most) {
    this.net = net;
    this.plan = plan;
    order = Trees.topDown(net, plan);
    long small = Coarseness.largestLight(net, plan, Math.min(most / 2, BARRIERS));
    joinable = new boolean[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      joinable[v] =
          net.versions() > most
              && !net.materialises(plan[v])
              && net.storage(plan[v]) <= small
              && groupOf.applyAsInt(v) == groupOf.applyAsInt(net.tail(plan[v]));
    }
    UnionFind sets = new UnionFind(net.versions());
    inside = join(leastAllowance(most), sets);
    Partition parts = new Partition(net.versions(), sets::find);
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
    long[] retrieval = Trees.retrievals(net, plan);
    sinks = Arrays.stream(members).map(part -> spread(part, retrieval)).toArray(int[][]::new);
  }

  private static int[] spread(int[] part, long[] retrieval) {
    int[] byDistance =
        Sorting.indices(part.length, (a, b) -> retrieval[part[a]] < retrieval[part[b]]);
    return IntStream.range(0, SINKS)
        .map(i -> part[byDistance[(2 * i + 1) * part.length / (2 * SINKS)]])
        .distinct()
        .toArray();
  }

  /** About the least retrieval inside each that leaves few enough of them. */
  private double leastAllowance(int most) {
    double low = 0.1;
    double high = 1e19;
    while (high > 1.1 * low) {
      double middle = Math.sqrt(low * high);
      UnionFind sets = new UnionFind(net.versions());
      join(middle, sets);
      if (IntStream.range(0, net.versions()).filter(v -> sets.find(v) == v).count() <= most) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /**
   * Joins children to parents while the retrieval inside each is allowed, and returns its total.
   */
  private double join(double allowed, UnionFind sets) {
    long[] below = net.weights();
    double[] within = new double[net.versions()];
    double total = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      int parent = net.tail(plan[v]);
      double step = (double) below[v] * net.retrieval(plan[v]);
      if (joinable[v] && within[parent] + within[v] + step <= allowed) {
        sets.union(v, parent);
        within[parent] += within[v] + step;
        below[parent] += below[v];
        total += step;
      }
    }
    return total;
  }

  int count() {
    return members.length;
  }
}
