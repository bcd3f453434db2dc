package org.deltaplan.algorithm.auto;

import java.util.Optional;
import org.deltaplan.algorithm.auto.Schedule.Aim;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.sum.line.LineSearch;
import org.deltaplan.algorithm.auto.planner.SumPlanner;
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

  static void run(Search whole) {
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
    SumBounds bounds = new SumBounds(search, others, hints);
    Schedule schedule = new Schedule();
    if (!addForPaths(schedule, search)) {
      bounds.addTo(schedule, SumStrategy::solveCore);
    }
    schedule.add(
        Part.SUM_PLANNER,
        search,
        Aim.PLAN,
        bounds.isLarge() ? 1 : 0.5,
        0,
        () -> new SumPlanner(search, hints));
    schedule.addRestarting(
        Part.DP_MSR,
        whole.by("dp-msr"),
        0.5,
        Math.min(LONGEST_WAIT, SECONDS_PER_VERSION * search.network().versions())
            + bounds.delayForDensity(),
        30,
        new TreeMsr()::improve);
    schedule.addRestarting(
        Part.DP_BTW,
        search.by("dp-btw"),
        0.2,
        0.02,
        1,
        new Uncertified(SumStrategy::solveIfNarrow));
    schedule.run(search, () -> {});
    hints
        .last()
        .ifPresent(
            hint -> others.keep(new FractionalPlan(search.network(), hint.share(), hint.price())));
  }

  /** Adds the methods for a network that is made of paths, and says whether it is. */
  private static boolean addForPaths(Schedule schedule, Search search) {
    Optional<LineSearch> line = LineSearch.of(search.by("branch and price"));
    int workers = line.isPresent() ? search.limits().threads() : 0;
    // Beside the path program, they share one method's time.
    double weight = search.certifying() ? 1 : 1.0 / search.limits().threads();
    for (int worker = 0; worker < workers; worker++) {
      schedule.addWaiting(
          Part.BRANCH_AND_PRICE, search, () -> weight, 0, line.orElseThrow().worker());
    }
    if (!search.certifying()) {
      PathScheme.of(search.by("path program"))
          .ifPresent(
              steps -> schedule.add(Part.PATH_PROGRAM, search, Aim.STEADY, 1, 0, () -> steps));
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
