package org.deltaplan.algorithm.auto;

import java.util.Optional;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation;
import org.deltaplan.algorithm.auto.bound.sum.line.LineRelaxation;
import org.deltaplan.algorithm.auto.branch.BranchingTree;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.planner.SumPlanner;
import org.deltaplan.algorithm.auto.schedule.Fading;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Method;
import org.deltaplan.algorithm.auto.schedule.Schedule;
import org.deltaplan.algorithm.auto.schedule.Share;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.algorithm.treewidth.BandedPasses;
import org.deltaplan.algorithm.treewidth.ComponentFrontiers;
import org.deltaplan.algorithm.treewidth.PricedPasses;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.algorithm.treewidth.path.PathScheme;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Elimination;
import org.deltaplan.model.Network;
import org.deltaplan.solve.FractionalPlan;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;

/** MSR and BSR: the flow relaxation, beside the planner and whatever else suits the graph. */
final class SumStrategy {

  /**
   * The widest graph that the dynamic program is tried on. Its tables grow steeply with the width.
   */
  private static final int NARROW = 7;

  /**
   * On a dense graph with more arcs, the greedy method takes long, and the tree program does
   * better.
   */
  private static final int FEW_ARCS = 20_000;

  /** Longer may give a better first plan, and delays the first bound as much. */
  private static final double SECONDS_FOR_GREEDY = 0.5;

  /** All that is lost if the frontiers turn out too large. */
  private static final double SECONDS_FOR_COMPONENTS = 2;

  /** The fine tree program takes about this long, and waits as long for the first bounds. */
  private static final double SECONDS_PER_VERSION = 3e-4;

  private static final double LONGEST_WAIT = 1.5;

  private SumStrategy() {}

  static void run(Search given) {
    Schedule schedule = new Schedule(given);
    Search whole = schedule.view();
    if ((whole.network().arcs() <= FEW_ARCS || !SumBounds.isDense(whole.network()))
        && Part.LMG_ALL_START.isOn()) {
      whole.by("lmg-all").within(SECONDS_FOR_GREEDY).attempt(LocalMoveGreedy.overAllArcs()::search);
    }
    // A coarse tree program, for a fair plan to size the relaxation by.
    if (Part.DP_MSR_START.isOn()) {
      whole.by("dp-msr").with(whole.limits().withEpsilon(0.5)).attempt(new TreeMsr()::search);
    }
    if (whole.network().arcs() > FEW_ARCS
        && whole.problem().kind().budgetsStorage()
        && Part.SPENDING_THE_REST.isOn()) {
      whole.by("planner").attempt(SumStrategy::spendWhatIsLeft);
    }
    whole.check();

    Search search = Subsearch.presolved(whole, whole.upper()).orElseThrow();
    if (ComponentFrontiers.suits(search.network()) && Part.COMPONENT_FRONTIERS.isOn()) {
      search
          .by("dp-btw")
          .within(SECONDS_FOR_COMPONENTS)
          .attempt(new Uncertified(ComponentFrontiers::solve));
    }
    FractionalHints hints = new FractionalHints();
    OtherBudgets others = OtherBudgets.of(whole);
    if (!addForPaths(schedule, search)) {
      SumBounds.addTo(schedule, search, others, hints, SumStrategy::solveCore);
    }
    Network net = search.network();
    Search planner = search.by("planner");
    schedule.add(
        new Method(
                Part.SUM_PLANNER,
                planner,
                Fading.ofPlanner(planner),
                () -> new SumPlanner(planner, hints))
            .weighing(net.versions() >= FlowRelaxation.VERSIONS_FOR_THREADS ? 1 : 0.5)
            .after(1e-3));
    schedule.add(
        Method.restarting(Part.DP_MSR, whole.by("dp-msr"), 30, new TreeMsr()::improve)
            .weighing(0.5)
            .after(
                Math.min(LONGEST_WAIT, SECONDS_PER_VERSION * net.versions())
                    + SumBounds.delayForDensity(net)));
    schedule.add(
        Method.restarting(
                Part.DP_BTW, search.by("dp-btw"), 1, new Uncertified(SumStrategy::solveIfNarrow))
            .weighing(0.2)
            .after(0.02 + SumBounds.delayForDensity(net)));
    schedule.run(() -> {});
    hints
        .last()
        .ifPresent(
            hint -> others.keep(new FractionalPlan(search.network(), hint.share(), hint.price())));
  }

  /** Adds the methods for a network that is made of paths, and says whether it is. */
  private static boolean addForPaths(Schedule schedule, Search search) {
    Optional<BranchingTree> line = LineRelaxation.tree(search.by("branch and price"));
    // Beside the path program, the workers share one method's time.
    double weight = search.certifying() ? 1 : 1.0 / search.limits().threads();
    line.ifPresent(
        tree ->
            SumBounds.workers(Part.BRANCH_AND_PRICE, tree, Share.STEADY, () -> Endgame.NONE)
                .forEach(worker -> schedule.add(worker.weighing(weight))));
    if (!search.certifying()) {
      PathScheme.of(search.by("path program"))
          .ifPresent(
              steps ->
                  schedule.add(new Method(Part.PATH_PROGRAM, search, Share.STEADY, () -> steps)));
    }
    return line.isPresent();
  }

  /** On a large graph, the coarse program leaves much of the storage unused. */
  private static void spendWhatIsLeft(Search search) {
    double spare =
        search.problem().budget() - Arborescence.ofStorage(search.network()).total() + 1.0;
    new Descent(search, search.best().orElseThrow()).fit(search.upper() / spare);
  }

  private static void solveCore(Search core, double price) {
    if (price > 0 && Elimination.isNarrow(core.network(), NARROW)) {
      BandedPasses.solve(core, price);
    }
  }

  private static void solveIfNarrow(Search whole) {
    Subsearch.presolved(whole, whole.upper())
        .filter(search -> Elimination.isNarrow(search.network(), NARROW))
        .ifPresent(
            search -> {
              new PricedPasses(
                      search, search.gap(), (plan, price) -> new Descent(search, plan).fit(price))
                  .finish();
              TreewidthDp.improve(search, 0);
            });
  }
}
