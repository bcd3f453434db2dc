package org.deltaplan.instance.reduction;

import java.util.List;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.Metric;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * k-median as MSR and k-center as MMR. Points are versions so large that k of them fit and k + 1 do
 * not, and the delta from c to v costs the distance from v to c. Where distances break the triangle
 * inequality, each delta costs their excess more, which no chain of deltas can save.
 */
final class ClusterEncoding extends Encoding {
  private final boolean printed;

  /** What the excess adds to the objective of a plan with k centres. */
  private final long added;

  ClusterEncoding(Clustering clustering, boolean printed) {
    super(clustering, graph(clustering.metric(), printed), problem(clustering, printed));
    this.printed = printed;
    int others = clustering.metric().points() - clustering.k();
    added =
        clustering.metric().excess() * (clustering.goal() == Clustering.Goal.MEDIAN ? others : 1);
  }

  private static long longest(Metric metric) {
    return metric.diameter() + metric.excess();
  }

  private static long size(Metric metric, boolean printed) {
    // The paper's budget has n to spare, so its size must be above n even if all distances are 0.
    return Numbers.add(
        Numbers.multiply(metric.points(), Math.max(printed ? 1 : 0, longest(metric))), 1);
  }

  private static VersionGraph graph(Metric metric, boolean printed) {
    VersionGraph.Builder graph = VersionGraph.builder();
    long size = size(metric, printed);
    for (int v = 0; v < metric.points(); v++) {
      graph.version("point" + (v + 1), size);
      for (int u = 0; u < v; u++) {
        long down = metric.excess() + (printed ? metric.distance(u, v) : metric.distance(v, u));
        long up = metric.excess() + (printed ? metric.distance(v, u) : metric.distance(u, v));
        graph.delta(u, v, down, down).delta(v, u, up, up);
      }
    }
    return graph.build();
  }

  private static Problem problem(Clustering clustering, boolean printed) {
    Metric metric = clustering.metric();
    long spare = printed ? metric.points() : (metric.points() - clustering.k()) * longest(metric);
    long budget = clustering.k() * size(metric, printed) + spare;
    return clustering.goal() == Clustering.Goal.MEDIAN ? Problem.msr(budget) : Problem.mmr(budget);
  }

  @Override
  List<Integer> decode(Plan plan) {
    return numbers(plan.versions(), point -> plan.isMaterialised(point - 1));
  }

  @Override
  @Nullable Long bound(long retrieval) {
    return printed ? null : Long.valueOf(Math.max(0, retrieval - added));
  }
}
