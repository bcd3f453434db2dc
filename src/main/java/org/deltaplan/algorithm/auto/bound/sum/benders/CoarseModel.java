package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.StorageRows;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * The heavy arcs and the commodities at one coarseness. All nodes of a search share these. The
 * master program sees only groups of commodities, which stay the same at every coarseness, so that
 * it keeps its size and its cuts.
 */
final class CoarseModel {

  /**
   * There are more commodities next if the retrieval inside them is this much of the gap. Less
   * refines the flows sooner, and more the arcs.
   */
  private static final double MORE_FLOWS = 0.3;

  /** About this share of the light arcs' storage is overlooked, on real and generated histories. */
  private static final double LIGHT_LOSS = 0.01;

  /** Up to so many rows of cuts cost little, so neighbours need not share one. */
  private static final int FEW_GROUPS = 100;

  final FlowNetwork network;
  final Coarseness coarseness;
  final StorageRows rows;
  final Commodities commodities;
  final EntryPrices entryPrices;

  /** The commodities of each group. */
  final int[][] groups;

  /** The plan that the commodities follow, and each version's group. */
  private final int[] plan;

  private final int[] groupOf;

  /** The storage of the smallest plan's light arcs. */
  private final double lightStorage;

  private @Nullable CoarseModel finer;

  static CoarseModel first(FlowNetwork network, Coarseness coarseness) {
    int[] plan = network.plan();
    // Neighbours' cuts are much alike, and the program is far quicker with half as many.
    int mostGroups = Math.max(FEW_GROUPS, network.net.versions() / 2);
    Commodities groups =
        new Commodities(network.net, plan, v -> 0, Math.min(coarseness.flows(), mostGroups));
    int[] groupOf = new int[network.net.versions()];
    Arrays.fill(groupOf, -1);
    for (int group = 0; group < groups.count(); group++) {
      for (int v : groups.members[group]) {
        groupOf[v] = group;
      }
    }
    return new CoarseModel(network, coarseness, rows(network, coarseness), plan, groupOf);
  }

  private static StorageRows rows(FlowNetwork network, Coarseness coarseness) {
    return new StorageRows(
        network.net,
        network.smallest,
        Coarseness.largestLight(network.net, network.plan(), coarseness.heavy()));
  }

  private CoarseModel(
      FlowNetwork network, Coarseness coarseness, StorageRows rows, int[] plan, int[] groupOf) {
    this.network = network;
    this.coarseness = coarseness;
    this.rows = rows;
    this.plan = plan;
    this.groupOf = groupOf;
    commodities = new Commodities(network.net, plan, v -> groupOf[v], coarseness.flows());
    groups =
        IntStream.range(0, commodities.count())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> groupOf[commodities.sinks[k][0]], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    entryPrices = new EntryPrices(network.net, network.smallest, rows, commodities);
    lightStorage =
        Arrays.stream(network.smallest.arcs())
            .filter(arc -> !rows.heavy(arc))
            .mapToDouble(arc -> (double) network.net.storage(arc))
            .sum();
  }

  /** A guess at the retrieval that it overlooks, at this price on storage. */
  double loss(double price) {
    return commodities.inside / 2 + lossByLightArcs(price);
  }

  private double lossByLightArcs(double price) {
    return Math.max(savedByLightArcs(), LIGHT_LOSS * price * lightStorage);
  }

  boolean isExact() {
    int versions = network.net.versions();
    return coarseness.hasAllArcs(versions) && coarseness.hasAllFlows(versions);
  }

  /** The next model, which suits the gap, in retrieval, of the first node to ask for it. */
  synchronized CoarseModel finer(double gap, double price) {
    if (finer == null) {
      int versions = network.net.versions();
      double byLightArcs = lossByLightArcs(price);
      boolean moreFlows =
          !coarseness.hasAllFlows(versions)
              && (coarseness.hasAllArcs(versions)
                  || commodities.inside > Math.min(MORE_FLOWS * gap, byLightArcs));
      boolean moreHeavy = !moreFlows || byLightArcs > gap / 3;
      Coarseness next = coarseness.finer(moreHeavy, moreFlows, versions);
      finer =
          new CoarseModel(
              network,
              next,
              next.heavy() > coarseness.heavy() ? rows(network, next) : rows,
              plan,
              groupOf);
    }
    return finer;
  }

  /** The retrieval that the best plan would save, if it could use all the light arcs too. */
  private double savedByLightArcs() {
    Network net = network.net;
    int[] best = network.plan();
    long[] stored = Trees.retrievals(net, best);
    ShortestPaths paths = new ShortestPaths(net);
    paths.fromRoot(Network.MAX_TOTAL, arc -> !rows.heavy(arc) || best[net.head(arc)] == arc);
    return IntStream.range(0, net.versions())
        .mapToDouble(v -> (double) net.weight(v) * (stored[v] - paths.distance(v)))
        .sum();
  }
}
