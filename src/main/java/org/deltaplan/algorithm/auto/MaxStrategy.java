package org.deltaplan.algorithm.auto;

import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.algorithm.mip.CoverModel;
import org.deltaplan.algorithm.mip.Mip;
import org.deltaplan.algorithm.planner.MaxPlanner;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.graph.Elimination;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.ParallelSteps;
import org.deltaplan.solve.Search;

/** BMR component by component, and MMR by search on the bound. */
final class MaxStrategy {
  private static final int NARROW = 7;

  private MaxStrategy() {}

  static void leastStorage(Search search) {
    WarmStart.heuristics(search, search.secondsLeft() / 4);
    if (!search.closed()) {
      search.presolved(search.ceiling()).ifPresent(MaxStrategy::byParts);
    }
  }

  private static void byParts(Search search) {
    Components parts = new Components(search);
    parts.all.forEach(part -> WarmStart.extremes(part.search()));
    each(search, parts, "dp-bmr", 0.2, part -> WarmStart.heuristics(part, part.secondsLeft()));
    // Quick tries first, so that one hard part cannot hold up the bounds of the others.
    each(search, parts, "dp-btw", 0.02, part -> exactly(part, NARROW));
    each(search, parts, "cover model", 0.15, CoverModel::bound);
    each(search, parts, "planner", 0.05, MaxPlanner::improve);
    each(search, parts, "dp-btw", 0.7, part -> exactly(part, NARROW));
    each(search, parts, "mip", 0.3, Mip::prove);
    each(search, parts, "dp-btw", 0.3, part -> exactly(part, 2 * NARROW));
    while (!search.over() && !parts.open().isEmpty() && each(search, parts, "mip", 1, Mip::prove)) {
      search.check();
    }
  }

  private static void exactly(Search part, int widest) {
    part.presolved(part.ceiling())
        .filter(reduced -> Elimination.isNarrow(reduced.network(), widest))
        .ifPresent(reduced -> TreewidthDp.improve(reduced, 0));
  }

  /** Gives each open part up to a share of the time that is left, and says whether any closed. */
  private static boolean each(
      Search search, Components parts, String method, double share, Consumer<Search> step) {
    List<Components.Part> open = parts.open();
    Limits limits = search.limits().withThreads(open.size() > 1 ? 1 : search.limits().threads());
    double seconds =
        Math.min(share * search.secondsLeft(), share < 0.1 ? 50 * share : Double.POSITIVE_INFINITY);
    search.attempt(
        view ->
            ParallelSteps.share(
                view,
                open.size(),
                () ->
                    job -> {
                      // Smallest first, and never all the time that is left: the large parts come
                      // last.
                      Search part = open.get(open.size() - 1 - job).search();
                      part.by(method)
                          .with(limits)
                          .within(
                              job < open.size() - 2
                                  ? Math.min(seconds, search.secondsLeft() / 3)
                                  : seconds)
                          .attempt(step);
                    }));
    parts.publish();
    return parts.open().size() < open.size();
  }

  static void leastMax(Search search) {
    WarmStart.heuristics(search, search.secondsLeft() / 4);
    search.within(search.secondsLeft() / 8).attempt(MaxPlanner::improve);
    if (Elimination.isNarrow(search.network(), NARROW)) {
      Search slice = search.by("dp-btw").within(0.7 * search.secondsLeft());
      for (double epsilon : new double[] {0.3, 0.05, 0.005, 0.0005, 0}) {
        slice.attempt(view -> TreewidthDp.improve(view, epsilon));
      }
    }
    // A bound that cannot be decided in its time is passed over: downwards for bounds, then upwards
    // for plans.
    for (double share : new double[] {1 / 32.0, 1 / 8.0, 1 / 3.0, 1}) {
      for (boolean upwards : new boolean[] {false, true}) {
        Bisection.minimiseMax(
            search.by("bisection"),
            upwards,
            step -> step.within(share * step.secondsLeft()).attempt(MaxStrategy::leastStorage));
      }
    }
  }
}
