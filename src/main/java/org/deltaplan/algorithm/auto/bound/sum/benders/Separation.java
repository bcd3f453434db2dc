package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.algorithm.auto.schedule.ParallelSteps;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finds the commodities' cuts. They are taken at a running mean of the solutions, which steadies
 * them.
 */
final class Separation {
  /** A share this near the last solution's is set to it, so that the mean uses few arcs. */
  private static final double NEAR = 0.004;

  /** Entry prices are set a little below the price of storage, so that they let that price fall. */
  private static final double DISCOUNT = 0.98;

  /** Above a modest price, theirs rises by at most this factor in a round. */
  private static final double STEEPEST_RISE = 1.5;

  /**
   * How far the mean moves towards each solution. Less damps the solutions' swings, and lags
   * further behind them.
   */
  private static final double PULL = 0.55;

  private final CoarseModel model;
  private final double[] mean;

  /** For each commodity, how far away its flow is looked for. */
  private final long[] radius;

  private final OverflowPenalties penalties;
  private double bytePrice;
  private boolean lags;

  /** Starts from these shares of the heavy arcs, and from this price on storage. */
  Separation(CoarseModel model, IntToDoubleFunction share, double price) {
    this(model, share, price, new OverflowPenalties(model.net, model.target.plan()));
  }

  private Separation(
      CoarseModel model, IntToDoubleFunction share, double price, OverflowPenalties penalties) {
    this.model = model;
    Network net = model.net;
    mean = new double[net.arcs()];
    Arrays.setAll(
        mean, arc -> model.rows.heavy(arc) ? share.applyAsDouble(arc) : Skeleton.UNLIMITED);
    bytePrice = price;
    this.penalties = penalties;
    long[] retrieval = Trees.retrievals(net, model.target.plan());
    long typical = model.target.slack() / Math.max(1, net.totalWeight()) + 1;
    radius =
        Arrays.stream(model.commodities.members)
            .mapToLong(
                members -> Arrays.stream(members).mapToLong(v -> retrieval[v]).max().orElse(0))
            .map(farthest -> Math.min(Network.MAX_TOTAL / 4, typical + farthest))
            .toArray();
  }

  Separation(Separation other) {
    model = other.model;
    mean = other.mean.clone();
    radius = other.radius.clone();
    bytePrice = other.bytePrice;
    penalties = new OverflowPenalties(other.penalties);
  }

  /** Goes on from the same mean in a finer model. */
  Separation in(CoarseModel finer) {
    return new Separation(finer, arc -> Math.min(1, mean[arc]), bytePrice, penalties);
  }

  /** Moves the mean towards a solution, and the entry prices towards its price on storage. */
  void approach(double[] share, double price) {
    lags = false;
    for (int arc = 0; arc < mean.length; arc++) {
      if (mean[arc] != Skeleton.UNLIMITED) {
        double step = share[arc] - mean[arc];
        mean[arc] += Math.abs(step) < NEAR ? step : PULL * step;
        lags |= Math.abs(step) >= NEAR;
      }
    }
    double highest = Math.max(STEEPEST_RISE * bytePrice, model.modestPrice());
    bytePrice = Math.max(bytePrice / 2, Math.min(highest, price));
  }

  /** Takes how much of the gap the last cuts may close. */
  void adjustPenalties(double promise) {
    if (promise < 0.05) {
      penalties.raise();
    } else if (promise > 0.5) {
      penalties.lower();
    }
  }

  /** Whether cuts may be hidden: the mean is short of the last solution, or capacities are soft. */
  boolean lags() {
    return lags || !penalties.areProhibitive();
  }

  /** A cut for each group, at the mean. */
  List<GroupCut> cuts(int threads) {
    Search search = model.target.search;
    Network net = model.net;
    Commodities commodities = model.commodities;
    Skeleton skeleton =
        new Skeleton(
            net,
            mean,
            Arrays.stream(commodities.sinks).flatMapToInt(Arrays::stream).toArray(),
            arc -> penalties.of(arc, bytePrice));
    @Nullable GroupCut[] cuts = new GroupCut[model.groups.length];
    long total = model.target.slack();
    ParallelSteps.share(
        search.with(search.limits().withThreads(threads)),
        cuts.length,
        () -> {
          Routing routing = new Routing(net, commodities, skeleton);
          GroupCut.Builder sum = new GroupCut.Builder(model);
          return group -> {
            for (int k : model.groups[group]) {
              routing.addCut(k, radius[k], model.entryPrices.of(k, DISCOUNT * bytePrice), sum);
              long most = Math.min(Network.MAX_TOTAL / 16, total / commodities.weight[k] + 1) * 4;
              radius[k] = Math.min(most, nextRadius(radius[k], routing.farthest(k)));
            }
            cuts[group] = sum.build(group);
          };
        });
    List<GroupCut> found = Arrays.stream(cuts).filter(Objects::nonNull).toList();
    penalties.learn(found, bytePrice);
    return found;
  }

  private static long nextRadius(long last, long farthest) {
    return farthest >= last ? 2 * last : Math.max(farthest + farthest / 2 + 1, last - last / 8);
  }
}
