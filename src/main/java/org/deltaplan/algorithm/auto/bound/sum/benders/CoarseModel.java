package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.master.StorageRows;
import org.deltaplan.algorithm.auto.bound.sum.flow.Grouping;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.graph.Arborescence;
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

  final Target target;

  /** The search's network, with lengths reduced so that the quickest plan costs nothing. */
  final Network net;

  /** The retrieval that is 1 in the master program. */
  final double unit;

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

  static CoarseModel first(Target target, Coarseness coarseness) {
    Network net = target.arcs.reduced();
    int[] plan = target.plan();
    // Neighbours' cuts are much alike, and the program is far quicker with half as many.
    int most = Math.min(coarseness.flows(), Math.max(FEW_GROUPS, net.versions() / 2));
    int[] groupOf =
        Grouping.numbers(net, new Commodities(net, plan, new int[net.versions()], most).members);
    return new CoarseModel(
        target,
        (target.slack() + 1.0) / LinearProgram.SPAN,
        coarseness,
        rows(target, coarseness),
        plan,
        groupOf);
  }

  private static StorageRows rows(Target target, Coarseness coarseness) {
    Network net = target.arcs.reduced();
    return new StorageRows(
        net,
        Arborescence.ofStorage(net),
        Coarseness.largestLight(net, target.plan(), coarseness.heavy()));
  }

  private CoarseModel(
      Target target,
      double unit,
      Coarseness coarseness,
      StorageRows rows,
      int[] plan,
      int[] groupOf) {
    this.target = target;
    this.unit = unit;
    this.coarseness = coarseness;
    this.rows = rows;
    this.plan = plan;
    this.groupOf = groupOf;
    net = target.arcs.reduced();
    commodities = new Commodities(net, plan, groupOf, coarseness.flows());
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
    entryPrices = new EntryPrices(net, Arborescence.ofStorage(net), rows, commodities);
    lightStorage =
        Arrays.stream(Arborescence.ofStorage(net).arcs())
            .filter(arc -> !rows.heavy(arc))
            .mapToDouble(arc -> (double) net.storage(arc))
            .sum();
  }

  /** A low guess at the retrieval that a byte is worth. */
  double modestPrice() {
    return (target.slack() + 1.0) / (target.spare() + 1) / 4;
  }

  /** A guess at the retrieval that it overlooks, at this price on storage. */
  double loss(double price) {
    return commodities.inside / 2 + lossByLightArcs(price);
  }

  private double lossByLightArcs(double price) {
    return Math.max(savedByLightArcs(), LIGHT_LOSS * price * lightStorage);
  }

  boolean isExact() {
    int versions = net.versions();
    return coarseness.hasAllArcs(versions) && coarseness.hasAllFlows(versions);
  }

  /** The next model, which suits the gap, in retrieval, of the first node to ask for it. */
  synchronized CoarseModel finer(double gap, double price) {
    if (finer == null) {
      int versions = net.versions();
      double byLightArcs = lossByLightArcs(price);
      boolean moreFlows =
          !coarseness.hasAllFlows(versions)
              && (coarseness.hasAllArcs(versions)
                  || commodities.inside > Math.min(MORE_FLOWS * gap, byLightArcs));
      boolean moreHeavy = !moreFlows || byLightArcs > gap / 3;
      Coarseness next = coarseness.finer(moreHeavy, moreFlows, versions);
      finer =
          new CoarseModel(
              target,
              unit,
              next,
              next.heavy() > coarseness.heavy() ? rows(target, next) : rows,
              plan,
              groupOf);
    }
    return finer;
  }

  /** The retrieval that the best plan would save, if it could use all the light arcs too. */
  private double savedByLightArcs() {

    int[] best = target.plan();
    long[] stored = Trees.retrievals(net, best);
    ShortestPaths paths = new ShortestPaths(net);
    paths.fromRoot(Network.MAX_TOTAL, arc -> !rows.heavy(arc) || best[net.head(arc)] == arc);
    return IntStream.range(0, net.versions())
        .mapToDouble(v -> (double) net.weight(v) * (stored[v] - paths.distance(v)))
        .sum();
  }
}
