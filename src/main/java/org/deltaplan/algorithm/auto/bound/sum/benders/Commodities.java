package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.Grouping;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Trees;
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

  /** About {@code most} of them, each within one of the groups that the versions have now. */
  Commodities(Network net, int[] plan, int[] groupOf, int most) {
    long small = Coarseness.largestLight(net, plan, Math.min(most / 2, BARRIERS));
    members = Grouping.of(net, plan, groupOf, most, small);
    inside = Grouping.inside(net, plan, members);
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

  int count() {
    return members.length;
  }
}
