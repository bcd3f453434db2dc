package org.deltaplan.algorithm.auto;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.deltaplan.algorithm.auto.Schedule.Aim;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.BranchAndBound;
import org.deltaplan.algorithm.auto.bound.BranchingTree;
import org.deltaplan.algorithm.auto.bound.Endgame;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.Relaxation;
import org.deltaplan.algorithm.auto.bound.sum.benders.Coarseness;
import org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.AscentSearch;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.PrimalDual;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.PrimalDualSearch;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.Root;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Search;

/**
 * The two ways to solve the flow relaxation, each with a branching tree of its own. Benders' method
 * suits long chains on sparse graphs, and the primal-dual method the rest. They race, and the one
 * that the graph does not suit starts late, since even its first step can take long.
 */
final class SumBounds {

  /**
   * Benders' method waits this long for each arc beyond a few per version. Its first step there can
   * hold a thread for long, but sometimes it is the better method.
   */
  private static final double SECONDS_PER_SURPLUS_ARC = 4e-5;

  private static final int FEW_ARCS = 4;

  /** The primal-dual method waits this long for each link of each chain, beyond a short one. */
  private static final double SECONDS_PER_SURPLUS_LINK = 5e-7;

  private static final int SHORT_CHAIN = 100;

  /**
   * Dual ascent runs by itself too, and first, if pricing all versions looks at so many arcs. Below
   * that, the primal-dual method has its own first bound soon enough.
   */
  private static final double LONG_SCAN = 1e7;

  /** The primal-dual method then waits this long for each of them. */
  private static final double SECONDS_PER_SCANNED = 1e-8;

  private final Search search;
  private final FractionalHints hints;
  private final Root root;
  private final BranchingTree<PrimalDual> primalDual;
  private final BranchingTree<Relaxation> benders;
  private final Race race;

  SumBounds(Search search, OtherBudgets others, FractionalHints hints) {
    this.search = search;
    this.hints = hints;
    root = new Root(search.by("primal-dual"));
    primalDual = new BranchingTree<>(search.by("primal-dual"), () -> new PrimalDual(root));
    benders =
        new BranchingTree<>(
            search.by("flow relaxation"),
            () -> {
              FlowRelaxation relaxation =
                  new FlowRelaxation(
                      search.until(this::bendersHasStalled),
                      Coarseness.first(search.network().versions()),
                      hints);
              others.solution().ifPresent(relaxation::addCutsAt);
              return relaxation;
            });
    race = new Race(search.limits().clock(), search::upper, primalDual::bound, benders::bound);
  }

  /** A simplex solve cannot be resumed, so one that has stalled ends that worker. */
  private boolean bendersHasStalled() {
    return race.second.hasStalled() && Part.RACE.isOn();
  }

  boolean isLarge() {
    return search.network().versions() >= FlowRelaxation.VERSIONS_FOR_THREADS;
  }

  /**
   * Adds a worker for each tree and thread. The exact method finishes nodes that have few arcs
   * left.
   */
  void addTo(Schedule schedule, ObjDoubleConsumer<Search> exactly) {
    double forDensity = delayForDensity();
    double scan = scan();
    double forDepth =
        late(
            Math.max(
                SECONDS_PER_SURPLUS_LINK * surplusLinks(),
                SECONDS_PER_SCANNED * (scan - LONG_SCAN)));
    if (scan > LONG_SCAN) {
      schedule.add(
          Part.SUM_ASCENT,
          search.by("dual ascent"),
          Aim.BOUND,
          isDense(search.network()) ? 2 : 0.3,
          0,
          () -> new AscentSearch(root));
    }
    for (int worker = 0; worker < search.limits().threads(); worker++) {
      schedule.addWaiting(
          Part.PRIMAL_DUAL,
          primalDual.search,
          race.first::weight,
          forDepth,
          race.first.timed(new PrimalDualSearch(primalDual, hints, new Endgame(exactly))));
      schedule.addWaiting(
          Part.BENDERS,
          benders.search,
          race.second::weight,
          forDensity,
          race.second.timed(new BranchAndBound(benders, new Endgame(exactly))));
    }
  }

  /** On a sparse graph, Benders' method soon overtakes the ascent. */
  static boolean isDense(Network net) {
    return net.arcs() > 2L * FEW_ARCS * net.versions();
  }

  /** How long methods wait that suit sparse graphs. */
  double delayForDensity() {
    Network net = search.network();
    return late(
        SECONDS_PER_SURPLUS_ARC * Math.max(0, net.arcs() - (long) FEW_ARCS * net.versions()));
  }

  private static double late(double seconds) {
    return seconds > 0 && Part.LATE_START.isOn() ? seconds : 0;
  }

  /** Each version is priced on about the arcs into its own tree of the best plan. */
  private double scan() {
    Network net = search.network();
    int[] top = Trees.tops(net, search.best().orElseThrow());
    double[] arcs = new double[net.versions()];
    for (int v = 0; v < top.length; v++) {
      arcs[top[v]] += net.inDegree(v);
    }
    return Arrays.stream(top).mapToDouble(v -> arcs[v]).sum();
  }

  private double surplusLinks() {
    int[] depth = Trees.depths(search.network(), search.best().orElseThrow());
    return Arrays.stream(depth).mapToDouble(links -> Math.max(0, links - SHORT_CHAIN)).sum();
  }
}
