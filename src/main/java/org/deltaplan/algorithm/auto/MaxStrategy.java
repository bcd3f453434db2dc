package org.deltaplan.algorithm.auto;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.max.ascent.AscentStages;
import org.deltaplan.algorithm.auto.bound.max.cut.CutRelaxation;
import org.deltaplan.algorithm.auto.bound.max.cut.CutStages;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineStages;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.planner.CoverPlanner;
import org.deltaplan.algorithm.auto.planner.MaxPlanner;
import org.deltaplan.algorithm.auto.radius.RadiusSearch;
import org.deltaplan.algorithm.auto.schedule.Fading;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Method;
import org.deltaplan.algorithm.auto.schedule.Schedule;
import org.deltaplan.algorithm.auto.schedule.Share;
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
   * The planner that builds from nothing has this many times its weight where it follows spines.
   */
  private static final double ON_SPINES = 5;

  private MaxStrategy() {}

  static void leastStorage(Search search) {
    firstPlan(search);
    if (!search.closed()) {
      Subsearch.presolved(search, search.upper()).ifPresent(MaxStrategy::byComponents);
    }
  }

  private static void byComponents(Search search) {
    Schedule schedule = new Schedule(search);
    Components components = new Components(schedule.view());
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
    schedule.run(components::publishIfDue);
    components.publish();
  }

  static void leastMax(Search whole) {
    firstPlan(whole);
    if (!whole.closed()) {
      Search search = Subsearch.presolved(whole, whole.upper()).orElseThrow();
      Schedule schedule = new Schedule(search);
      addMethods(
          schedule,
          schedule.view(),
          (view, hints) ->
              new RadiusSearch(
                  view, new CutStages(view, hints, new Endgame(MaxStrategy::solveCore))));
      schedule.run(() -> {});
    }
  }

  private static void addMethods(
      Schedule schedule, Search all, BiFunction<Search, FractionalHints, Steps> bound) {
    Search search = all.with(all.limits().withThreads(Math.max(1, all.limits().threads() - 1)));
    FractionalHints hints = new FractionalHints();
    double delay = SECONDS_PER_ARC * search.network().arcs();
    Search spines = search.by("spine program");
    SpineStages stages = new SpineStages(spines);
    schedule.add(
        new Method(
                Part.SPINE_PROGRAM,
                spines,
                Fading.ofBound(spines),
                () -> new RadiusSearch(spines, stages))
            .weighing(2));
    Search ascent = search.by("dual ascent");
    schedule.add(
        new Method(
                Part.MAX_ASCENT,
                ascent,
                Fading.ofBound(ascent),
                () -> new RadiusSearch(ascent, new AscentStages(ascent)))
            .weighing(0.7)
            .after(1e-4 + delay / 10));
    Search cuts = search.by("cut relaxation");
    schedule.add(
        new Method(Part.CUT_RELAXATION, cuts, Share.STEADY, () -> bound.apply(cuts, hints))
            .after(1e-3 + 2 * delay));
    addPlanners(schedule, search.by("planner"), hints, stages, delay);
    addExactMethods(schedule, search, delay);
  }

  private static void addPlanners(
      Schedule schedule, Search search, FractionalHints hints, SpineStages spines, double delay) {
    boolean dense = SumBounds.isDense(search.network());
    Share cover =
        Fading.ofPlanner(search).times(() -> spines.suitsTheGraph() && dense ? ON_SPINES : 1);
    schedule.add(
        new Method(Part.COVER_PLANNER, search, cover, () -> new CoverPlanner(search, spines))
            .weighing(0.4)
            .after(5e-4 + delay / 10));
    Supplier<MaxPlanner> annealing = () -> new MaxPlanner(search, hints);
    schedule.add(
        new Method(Part.MAX_PLANNER, search, Fading.ofPlanner(search), annealing::get)
            .weighing(0.7)
            .after(2e-3 + delay));
    if (search.network().versions() <= MaxPlanner.MOST_VERSIONS_HOT) {
      Supplier<Steps> hot = () -> annealing.get()::hotRun;
      schedule.add(
          new Method(Part.LONG_ANNEALING, search, Fading.ofPlanner(search), hot)
              .weighing(0.4)
              .after(0.02 + delay));
    }
  }

  private static void addExactMethods(Schedule schedule, Search search, double delay) {
    boolean narrow = isNarrow(search.network());
    if (narrow) {
      double seconds = 0.3 + search.network().arcs() * DP_SECONDS_PER_ARC;
      schedule.add(
          Method.restarting(
                  Part.DP_BTW,
                  search.by("dp-btw"),
                  seconds,
                  new Uncertified(view -> TreewidthDp.improve(view, 0)))
              .weighing(0.5)
              .after(2e-3 + delay));
    }
    if (!search.certifying() && Covering.decides(search.network())) {
      schedule.add(
          Method.restarting(Part.COVER_MODEL, search.by("cover model"), 5, MaxStrategy::solveCover)
              .weighing(3)
              .after(narrow ? 2 : 0.05));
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
