package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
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

  /** Tolls are set a little below the price of storage, so that they let that price fall. */
  private static final double DISCOUNT = 0.98;

  /** Above a modest price, theirs rises by at most this factor in a round. */
  private static final double STEEPEST_RISE = 1.5;

  /** How far the mean moves towards each solution. */
  private static final double PULL = 0.55;

  private final FlowModel model;
  private final double[] mean;

  /** For each commodity, how far away its flow is looked for. */
  private final long[] radius;

  private final Rents rents;
  private double tollPrice;
  private boolean lags;

  /** Starts from these shares of the heavy arcs, and from this price on storage. */
  Separation(FlowModel model, IntToDoubleFunction share, double price) {
    this(model, share, price, new Rents(model.network.net, model.network.plan()));
  }

  private Separation(FlowModel model, IntToDoubleFunction share, double price, Rents rents) {
    this.model = model;
    Network net = model.network.net;
    mean = new double[net.arcs()];
    Arrays.setAll(
        mean, arc -> model.rows.heavy(arc) ? share.applyAsDouble(arc) : Skeleton.UNLIMITED);
    tollPrice = price;
    this.rents = rents;
    long[] retrieval = Trees.retrievals(net, model.network.plan());
    long typical = model.network.box().retrieval() / Math.max(1, net.totalWeight()) + 1;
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
    tollPrice = other.tollPrice;
    rents = new Rents(other.rents);
  }

  /** Goes on from the same mean in a finer model. */
  Separation in(FlowModel finer) {
    return new Separation(finer, arc -> Math.min(1, mean[arc]), tollPrice, rents);
  }

  /** Moves the mean towards a solution, and the tolls towards its price on storage. */
  void approach(double[] share, double price) {
    lags = false;
    for (int arc = 0; arc < mean.length; arc++) {
      if (mean[arc] != Skeleton.UNLIMITED) {
        double step = share[arc] - mean[arc];
        mean[arc] += Math.abs(step) < NEAR ? step : PULL * step;
        lags |= Math.abs(step) >= NEAR;
      }
    }
    double highest = Math.max(STEEPEST_RISE * tollPrice, model.network.modestPrice());
    tollPrice = Math.max(tollPrice / 2, Math.min(highest, price));
  }

  /** Takes how much of the gap the last cuts may close. */
  void adjustRents(double promise) {
    if (promise < 0.05) {
      rents.raise();
    } else if (promise > 0.5) {
      rents.lower();
    }
  }

  /** Whether cuts may be hidden: the mean is short of the last solution, or arcs are for rent. */
  boolean lags() {
    return lags || !rents.areProhibitive();
  }

  /** A cut for each group, at the mean. */
  List<GroupCut> cuts(int threads) {
    Search search = model.network.search;
    Network net = model.network.net;
    Commodities commodities = model.commodities;
    Skeleton skeleton =
        new Skeleton(
            net,
            mean,
            Arrays.stream(commodities.sinks).flatMapToInt(Arrays::stream).toArray(),
            arc -> rents.of(arc, tollPrice));
    @Nullable GroupCut[] cuts = new GroupCut[model.groups.length];
    long total = model.network.box().retrieval();
    ParallelSteps.share(
        search.with(search.limits().withThreads(threads)),
        cuts.length,
        () -> {
          Routing routing = new Routing(net, commodities, skeleton);
          GroupCut.Builder sum = new GroupCut.Builder(model);
          return group -> {
            for (int k : model.groups[group]) {
              routing.addCut(k, radius[k], model.tolls.of(k, DISCOUNT * tollPrice), sum);
              long most = Math.min(Network.MAX_TOTAL / 16, total / commodities.weight[k] + 1) * 4;
              radius[k] = Math.min(most, nextRadius(radius[k], routing.farthest(k)));
            }
            cuts[group] = sum.build(group);
          };
        });
    List<GroupCut> found = Arrays.stream(cuts).filter(Objects::nonNull).toList();
    rents.learn(found, tollPrice);
    return found;
  }

  private static long nextRadius(long last, long farthest) {
    return farthest >= last ? 2 * last : Math.max(farthest + farthest / 2 + 1, last - last / 8);
  }
}
