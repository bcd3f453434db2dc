package org.deltaplan.algorithm.auto;

import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.deltaplan.algorithm.auto.Schedule.Aim;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.BranchAndBound;
import org.deltaplan.algorithm.auto.bound.Endgame;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.max.ascent.AscentStages;
import org.deltaplan.algorithm.auto.bound.max.cut.CutRelaxation;
import org.deltaplan.algorithm.auto.bound.max.cut.RadiusSearch;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineStages;
import org.deltaplan.algorithm.auto.planner.AnnealingPlanner;
import org.deltaplan.algorithm.auto.planner.CoverPlanner;
import org.deltaplan.algorithm.auto.planner.MaxPlanner;
import org.deltaplan.algorithm.mip.CoverModel;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.graph.Covering;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.Subsearch;

/**
 * BMR component by component, and MMR on the whole graph: the cut relaxation beside the planner,
 * and the dynamic program and the cover model where the graph suits them.
 */
final class MaxStrategy {

  /**
   * The widest graph that the dynamic program is tried on. Its tables grow steeply with the width.
   */
  private static final int NARROW = 7;

  /** About three times what the dynamic program takes where it does well. */
  private static final double DP_SECONDS_PER_ARC = 1e-4;

  /** Methods whose first steps are long leave the others about this head start. */
  private static final double SECONDS_PER_ARC = 1e-5;

  /**
   * On a dense graph with more arcs, the planners have a better plan for MMR sooner than the tree
   * program.
   */
  private static final int FEW_ARCS = 20_000;

  /** Longer may give a better first plan, and delays the first bound as much. */
  private static final double SECONDS_FOR_HEURISTIC = 0.1;

  /**
   * On a dense graph, the other bounds get this share of their time while the spines lead. Less
   * would hide it from them when they can overtake.
   */
  private static final double BEHIND_SPINES = 0.2;

  private MaxStrategy() {}

  static void leastStorage(Search search) {
    firstPlan(search);
    if (!search.closed()) {
      Subsearch.presolved(search, search.upper()).ifPresent(MaxStrategy::byComponents);
    }
  }

  private static void byComponents(Search search) {
    Components components = new Components(search);
    Schedule schedule = new Schedule();
    for (Search part : components.open()) {
      addMethods(
          schedule,
          part,
          (view, hints) ->
              new BranchAndBound(
                  view,
                  new CutRelaxation(view, view.best().orElseThrow(), hints),
                  new Endgame(MaxStrategy::solveCore)));
    }
    schedule.run(search, components::publishIfDue);
    components.publish();
  }

  static void leastMax(Search whole) {
    firstPlan(whole);
    if (!whole.closed()) {
      Search search = Subsearch.presolved(whole, whole.upper()).orElseThrow();
      Schedule schedule = new Schedule();
      addMethods(
          schedule,
          search,
          (view, hints) -> new RadiusSearch(view, hints, new Endgame(MaxStrategy::solveCore)));
      schedule.run(search, () -> {});
    }
  }

  private static void addMethods(
      Schedule schedule, Search all, BiFunction<Search, FractionalHints, Steps> bound) {
    Search search = all.with(all.limits().withThreads(Math.max(1, all.limits().threads() - 1)));
    FractionalHints hints = new FractionalHints();
    double delay = SECONDS_PER_ARC * search.network().arcs();
    Search spines = search.by("spine program");
    SpineStages stages = new SpineStages(spines);
    schedule.add(Part.SPINE_PROGRAM, spines, Aim.BOUND, 2, 0, () -> stages);
    boolean dense = SumBounds.isDense(search.network());
    DoubleSupplier beside =
        () -> dense && spines.hasBestBound() && Part.YIELDING_TO_SPINES.isOn() ? BEHIND_SPINES : 1;
    schedule.add(
        Part.COVER_PLANNER,
        search,
        Aim.PLAN,
        () -> stages.suitsTheGraph() && dense ? 2 : 0.4,
        5e-4,
        () -> new CoverPlanner(search, stages));
    Search ascent = search.by("dual ascent");
    schedule.add(
        Part.MAX_ASCENT,
        ascent,
        Aim.BOUND,
        () -> 0.7 * beside.getAsDouble(),
        1e-4,
        () -> new AscentStages(ascent));
    schedule.add(
        Part.CUT_RELAXATION,
        search,
        Aim.STEADY,
        beside,
        1e-3 + 2 * delay,
        () -> bound.apply(search.by("cut relaxation"), hints));
    schedule.add(
        Part.MAX_PLANNER, search, Aim.PLAN, 0.7, 2e-3 + delay, () -> new MaxPlanner(search, hints));
    if (search.network().versions() <= AnnealingPlanner.MOST_VERSIONS) {
      schedule.add(
          Part.LONG_ANNEALING,
          search,
          Aim.PLAN,
          0.4,
          0.02 + delay,
          () -> new AnnealingPlanner(search));
    }
    boolean narrow = isNarrow(search.network());
    if (narrow) {
      double seconds = 0.3 + search.network().arcs() * DP_SECONDS_PER_ARC;
      schedule.addRestarting(
          Part.DP_BTW,
          search.by("dp-btw"),
          0.5,
          2e-3 + delay,
          seconds,
          new Uncertified(view -> TreewidthDp.improve(view, 0)));
    }
    if (!search.certifying() && Covering.decides(search.network())) {
      schedule.addRestarting(
          Part.COVER_MODEL,
          search.by("cover model"),
          3,
          narrow ? 2 : 0.05,
          5,
          MaxStrategy::solveCover);
    }
  }

  /** The paper's tree program, where it is quick or, on a forest, exact. */
  private static void firstPlan(Search search) {
    Network net = search.network();
    boolean exact = net.arcs() < 3L * net.versions() && Neighbours.isForest(net);
    boolean quick =
        net.arcs() <= FEW_ARCS
            || !SumBounds.isDense(net)
            || search.problem().kind() == Problem.Kind.BMR;
    if ((exact || quick) && Part.DP_BMR_START.isOn()) {
      double seconds =
          exact ? search.secondsLeft() / 4 : SECONDS_FOR_HEURISTIC + SECONDS_PER_ARC * net.arcs();
      search.by("dp-bmr").within(seconds).attempt(new TreeBmr()::search);
    }
  }

  /** Counting the arcs is far quicker, and rules out a dense graph. */
  private static boolean isNarrow(Network net) {
    return net.arcs() <= 4L * NARROW * net.versions() && Elimination.isNarrow(net, NARROW);
  }

  private static void solveCore(Search core, double price) {
    if (isNarrow(core.network())) {
      TreewidthDp.improve(core, 0);
    }
  }

  private static void solveCover(Search search) {
    if (search.problem().kind() == Problem.Kind.BMR) {
      CoverModel.bound(search);
    } else {
      Bisection.minimiseMax(search, CoverModel::bound);
    }
  }
}
