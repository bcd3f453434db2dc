package org.deltaplan.algorithm.auto;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.deltaplan.algorithm.bound.Coarseness;
import org.deltaplan.algorithm.bound.FlowBound;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.mip.Mip;
import org.deltaplan.algorithm.planner.SumPlanner;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.algorithm.treewidth.PricedPasses;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.graph.Elimination;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.ParallelSteps;
import org.deltaplan.solve.Search;

/** MSR and BSR: the flow relaxation, beside the planner and whatever else suits the graph. */
final class SumStrategy {
  /** The widest graph on which the dynamic program bounds faster than the flow relaxation. */
  private static final int NARROW = 7;

  /** The most versions times arcs for which the integer program has a chance. */
  private static final long MODEL_SIZE = 3_000_000;

  private SumStrategy() {}

  static void run(Search search) {
    search.by("lmg-all").attempt(LocalMoveGreedy.overAllArcs()::search);
    if (search.limits().threads() == 1) {
      sketch(search);
      solveTree(search);
      ParallelSteps.together(search, List.of(SumStrategy::relax, SumStrategy::planAndProve));
    } else {
      ParallelSteps.together(
          search,
          List.of(
              view -> {
                sketch(view);
                relax(view);
              },
              view -> {
                solveTree(view);
                planAndProve(view);
              }));
    }
  }

  private static void solveTree(Search search) {
    search.by("dp-msr").attempt(new TreeMsr()::search);
  }

  /** A coarse tree program, for a fair plan while the fine one runs. */
  private static void sketch(Search search) {
    search.by("dp-msr").with(search.limits().withEpsilon(0.5)).attempt(new TreeMsr()::search);
  }

  private static void onPresolved(Search search, Consumer<Search> step) {
    search.attempt(view -> view.presolved(view.upper()).ifPresent(step));
  }

  private static void relax(Search search) {
    onPresolved(
        search.within(Math.min(search.secondsLeft() / 20, 1)),
        reduced -> new SumPlanner(reduced).run(3));
    onPresolved(
        search,
        reduced -> FlowBound.run(reduced, Coarseness.START, new SumPlanner(reduced)::consider));
  }

  private static void planAndProve(Search search) {
    onPresolved(search.within(search.secondsLeft() / 4), reduced -> new SumPlanner(reduced).run(8));
    onPresolved(search, SumStrategy::proveIfNarrow);
    // The planner gets a small share from here on, and leaves the core to the relaxation.
    long seed = search.limits().seed();
    while (!search.over()) {
      double before = search.secondsLeft();
      onPresolved(
          search.with(search.limits().withSeed(++seed).withThreads(1)),
          reduced -> {
            new SumPlanner(reduced).run(4);
            proveIfSmall(reduced);
          });
      rest(search, 4 * (before - search.secondsLeft()));
    }
  }

  private static void proveIfNarrow(Search search) {
    if (Elimination.isNarrow(search.network(), NARROW)) {
      SumPlanner planner = new SumPlanner(search);
      search
          .by("dp-btw")
          .within(0.7 * search.secondsLeft())
          .attempt(
              slice -> {
                new PricedPasses(slice, slice.gap(), planner::consider).finish();
                TreewidthDp.improve(slice, 0);
              });
    }
  }

  /** A larger model is worth trying once the gap is nearly closed. */
  private static void proveIfSmall(Search search) {
    boolean close = search.upper() <= Numbers.stretch(search.lower(), 1e-3) + 1;
    long size = (long) search.network().versions() * search.network().arcs();
    if (size <= (close ? MODEL_SIZE : MODEL_SIZE / 100)) {
      Mip.prove(search.by("mip"));
    }
  }

  private static void rest(Search search, double seconds) {
    for (Search pause = search.within(seconds); !pause.over() && search.limits().threads() > 1; ) {
      LockSupport.parkNanos(5_000_000);
    }
  }
}
