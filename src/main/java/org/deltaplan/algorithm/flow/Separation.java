package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.ParallelSteps;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finds the commodities' cuts. They are taken at a running mean of the solutions, which steadies
 * them.
 */
final class Separation {

  /** A share this near the last solution's is set to it, so that the mean uses few arcs. */
  private static final double NEAR = 0.004;

  private final Search search;
  private final Network net;
  private final Commodities commodities;
  private final double[] mean;
  private final long total;
  private boolean lags;

  /** For each commodity, how far away its flow is looked for. */
  private final long[] radius;

  /** Starts from these shares, and from a plan with about this total retrieval. */
  Separation(
      Search search, Network net, Commodities commodities, double[] mean, int[] plan, long total) {
    this.search =
        net.versions() < FlowRelaxation.VERSIONS_FOR_THREADS
            ? search.with(search.limits().withThreads(1))
            : search;
    this.net = net;
    this.commodities = commodities;
    this.mean = mean;
    this.total = total;
    long[] retrieval = Trees.retrievals(net, plan);
    long typical = total / Math.max(1, net.totalWeight()) + 1;
    radius =
        Arrays.stream(commodities.members)
            .mapToLong(
                members ->
                    Math.min(
                        Network.MAX_TOTAL / 4,
                        typical
                            + Arrays.stream(members).mapToLong(v -> retrieval[v]).max().orElse(0)))
            .toArray();
  }

  /** An arc's share in the mean; 1 for a light one. */
  double mean(int arc) {
    return Math.min(1, mean[arc]);
  }

  /** Moves the mean towards a solution. */
  void approach(double[] share, double pull) {
    lags = false;
    for (int arc = 0; arc < mean.length; arc++) {
      if (mean[arc] != Skeleton.UNLIMITED) {
        double step = share[arc] - mean[arc];
        mean[arc] += Math.abs(step) < NEAR ? step : pull * step;
        lags |= Math.abs(step) >= NEAR;
      }
    }
  }

  /** Whether the mean is still short of the last solution. */
  boolean lags() {
    return lags;
  }

  /** A cut for each commodity, at the mean. */
  List<PotentialCut> cuts() {
    Skeleton skeleton =
        new Skeleton(
            net, mean, Arrays.stream(commodities.sinks).flatMapToInt(Arrays::stream).toArray());
    @Nullable PotentialCut[] cuts = new PotentialCut[commodities.count()];
    ParallelSteps.share(
        search,
        cuts.length,
        () -> {
          Routing routing = new Routing(net, commodities, skeleton);
          return k -> {
            cuts[k] = routing.cut(k, radius[k]);
            long farthest = routing.farthest(k);
            long most = Math.min(Network.MAX_TOTAL / 16, total / commodities.weight[k] + 1) * 4;
            radius[k] =
                Math.min(
                    most,
                    farthest >= radius[k]
                        ? 2 * radius[k]
                        : Math.max(farthest + farthest / 2 + 1, radius[k] - radius[k] / 8));
          };
        });
    return Arrays.stream(cuts).filter(Objects::nonNull).toList();
  }
}
