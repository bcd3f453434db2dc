package org.deltaplan.instance.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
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
final class ClusterReduction extends SourceReduction<Clustering> {
  private final Clustering.Goal goal;
  private final boolean printed;

  ClusterReduction(Clustering.Goal goal, boolean printed) {
    this.goal = goal;
    this.printed = printed;
  }

  @Override
  public String name() {
    return goal == Clustering.Goal.MEDIAN ? "k-median-to-msr" : "k-center-to-mmr";
  }

  private static long longest(Metric metric) {
    return metric.diameter() + metric.excess();
  }

  private long size(Metric metric) {
    // The paper's budget has n to spare, so its size must be above n even if all distances are 0.
    return Numbers.add(
        Numbers.multiply(metric.points(), Math.max(printed ? 1 : 0, longest(metric))), 1);
  }

  @Override
  public VersionGraph graph(Clustering clustering) {
    Metric metric = clustering.metric();
    VersionGraph.Builder graph = VersionGraph.builder();
    long size = size(metric);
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

  @Override
  public Problem problem(Clustering clustering) {
    Metric metric = clustering.metric();
    long spare = printed ? metric.points() : (metric.points() - clustering.k()) * longest(metric);
    long budget = clustering.k() * size(metric) + spare;
    return goal == Clustering.Goal.MEDIAN ? Problem.msr(budget) : Problem.mmr(budget);
  }

  @Override
  public List<Integer> decode(Clustering clustering, Plan plan) {
    return numbers(plan.versions(), point -> plan.isMaterialised(point - 1));
  }

  /** What the excess adds to the objective of a plan with k centres. */
  private long added(Clustering clustering) {
    int others = clustering.metric().points() - clustering.k();
    return clustering.metric().excess() * (goal == Clustering.Goal.MEDIAN ? others : 1);
  }

  @Override
  @Nullable Long bound(Clustering clustering, long retrieval) {
    return printed ? null : Long.valueOf(Math.max(0, retrieval - added(clustering)));
  }

  @Override
  public OptionalLong optimum(Clustering clustering, long best) {
    return OptionalLong.of(best + added(clustering));
  }

  @Override
  public String assumptions() {
    return "single-weight metrics";
  }

  @Override
  public String factor() {
    return "alpha";
  }

  /** The shortest paths over links of any lengths, so that every small metric can be drawn. */
  @Override
  public Clustering draw(Choices choices) {
    int points = choices.between(1, 6);
    int k = choices.between(1, points);
    long[][] links = new long[points][points];
    for (int v = 0; v < points; v++) {
      for (int u = 0; u < v; u++) {
        links[u][v] = choices.between(0, 20);
        links[v][u] = choices.between(0, 20);
      }
    }
    return new Clustering(Metric.closure(links), k, goal);
  }

  @Override
  public Iterable<List<Integer>> candidates(Clustering clustering) {
    return Reduction.subsets(1, clustering.metric().points());
  }

  @Override
  public String describe(Clustering clustering) {
    Metric metric = clustering.metric();
    long[][] rows = new long[metric.points()][metric.points()];
    for (int v = 0; v < rows.length; v++) {
      int from = v;
      Arrays.setAll(rows[v], to -> metric.distance(from, to));
    }
    return "k = " + clustering.k() + ", distances from each point " + Spelling.of(rows);
  }
}
