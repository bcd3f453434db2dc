package org.deltaplan.algorithm.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.sum.benders.Coarseness;
import org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation;
import org.deltaplan.algorithm.auto.bound.sum.flow.PriceGuess;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.AscentSearch;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.PrimalDual;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.Root;
import org.deltaplan.algorithm.auto.bound.sum.toll.TollRelaxation;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.BranchingTree;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.schedule.Fading;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Method;
import org.deltaplan.algorithm.auto.schedule.Race;
import org.deltaplan.algorithm.auto.schedule.Schedule;
import org.deltaplan.algorithm.auto.schedule.Share;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * The ways to bound the flow relaxation. Benders' method suits long chains on sparse graphs, and
 * the primal-dual method the rest. Either can finish a search, so they race. Tolls and dual ascent
 * cannot, but they are far quicker on long chains.
 */
final class SumBounds {
  /** Benders' method starts this much later for each arc beyond a few per version. */
  private static final double SECONDS_PER_SURPLUS_ARC = 4e-5;

  private static final int FEW_ARCS = 4;

  /**
   * The tolls have their full weight where the mean chain has so many deltas, and no more than so
   * many copies are large. With more, their branching is too slow to win.
   */
  private static final int LONG_CHAIN = 20;

  private static final int FEW_COPIES = 5;

  /** A large copy takes this share of the storage beyond the least. */
  private static final double LARGE = 0.02;

  /**
   * The first bound is left to the tolls on a dense graph, and to an ascent on a sparse one. The
   * other methods start this much later for each arc.
   */
  private static final double SECONDS_PER_ARC = 3e-6;

  /**
   * Dual ascent runs by itself too, if pricing all versions looks at so many arcs. Below that, the
   * primal-dual method has its own first bound soon enough.
   */
  private static final double LONG_SCAN = 1e7;

  /** The primal-dual method then starts this much later for each of them. */
  private static final double SECONDS_PER_SCANNED = 1e-8;

  private SumBounds() {}

  /** The exact method finishes nodes that have few arcs left. */
  static void addTo(
      Schedule schedule,
      Search search,
      OtherBudgets others,
      FractionalHints hints,
      ObjDoubleConsumer<Search> exactly) {
    Target target = new Target(search);
    double price = PriceGuess.of(target);
    double scan = scan(search);
    if (TollRelaxation.suits(target)) {
      addTolls(schedule, search.by("tolls"), price, hints);
    }
    if (scan > LONG_SCAN) {
      addAscent(schedule, search.by("dual ascent"), price);
    }
    Race race = new Race(search);
    Search first = search.by("primal-dual");
    BranchingTree primalDual =
        new BranchingTree(first, () -> new PrimalDual(new Root(new Target(first), price), hints));
    workers(Part.PRIMAL_DUAL, primalDual, race.enter(primalDual::bound), () -> new Endgame(exactly))
        .forEach(
            worker ->
                schedule.add(worker.after(SECONDS_PER_SCANNED * Math.max(0, scan - LONG_SCAN))));
    Search second = search.by("flow relaxation");
    BranchingTree benders =
        new BranchingTree(
            second,
            () -> {
              FlowRelaxation relaxation =
                  new FlowRelaxation(second, Coarseness.first(search.network().versions()), hints);
              others.solution().ifPresent(relaxation::addCutsAt);
              return relaxation;
            });
    workers(Part.BENDERS, benders, race.enter(benders::bound), () -> new Endgame(exactly))
        .forEach(worker -> schedule.add(worker.after(delayForDensity(search.network()))));
  }

  private static void addTolls(
      Schedule schedule, Search search, double price, FractionalHints hints) {
    Network net = search.network();
    Target target = new Target(search);
    double links = Arrays.stream(Trees.depths(net, target.plan())).average().orElse(0) + 1;
    long copies =
        Arrays.stream(target.plan())
            .filter(arc -> net.materialises(arc) && net.storage(arc) > LARGE * target.spare())
            .count();
    double weight =
        Math.pow(Math.min(1, links / LONG_CHAIN) * FEW_COPIES / Math.max(FEW_COPIES, copies), 2);
    BranchingTree tree = new BranchingTree(search, () -> new TollRelaxation(target, price, hints));
    workers(Part.TOLLS, tree, Fading.ofBound(search), () -> Endgame.NONE)
        .forEach(
            worker ->
                schedule.add(
                    worker
                        .weighing(weight)
                        .after(isDense(net) ? 0 : SECONDS_PER_ARC * net.arcs())));
  }

  private static void addAscent(Schedule schedule, Search search, double price) {
    boolean dense = isDense(search.network());
    Supplier<Steps> ascent = () -> new AscentSearch(new Root(new Target(search), price));
    schedule.add(
        new Method(Part.SUM_ASCENT, search, Fading.ofBound(search), ascent)
            .weighing(dense ? 2 : 0.3)
            .after(dense ? SECONDS_PER_ARC * search.network().arcs() : 0));
  }

  /** One for each thread. */
  static List<Method> workers(
      Part part, BranchingTree tree, Share share, Supplier<Endgame> endgame) {
    return Stream.generate(
            () ->
                new Method(part, tree.search, share, () -> new BranchAndBound(tree, endgame.get())))
        .limit(tree.search.limits().threads())
        .toList();
  }

  /** On a sparse graph, Benders' method soon overtakes the ascent. */
  static boolean isDense(Network net) {
    return net.arcs() > 2L * FEW_ARCS * net.versions();
  }

  /** How much later methods start that suit sparse graphs. */
  static double delayForDensity(Network net) {
    return SECONDS_PER_ARC * net.arcs()
        + SECONDS_PER_SURPLUS_ARC * Math.max(0, net.arcs() - (long) FEW_ARCS * net.versions());
  }

  /** Each version is priced on about the arcs into its own tree of the best plan. */
  private static double scan(Search search) {
    Network net = search.network();
    int[] top = Trees.tops(net, search.best().orElseThrow());
    double[] arcs = new double[net.versions()];
    for (int v = 0; v < top.length; v++) {
      arcs[top[v]] += net.inDegree(v);
    }
    return Arrays.stream(top).mapToDouble(v -> arcs[v]).sum();
  }
}
