package org.deltaplan.solve.auto;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Lanes;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.bound.FlowBound;
import org.deltaplan.solve.greedy.LocalMoveGreedy;
import org.deltaplan.solve.mip.Mip;
import org.deltaplan.solve.planner.SumPlanner;
import org.deltaplan.solve.tree.TreeMsr;
import org.deltaplan.solve.treewidth.Pricing;
import org.deltaplan.solve.treewidth.TreewidthDp;

/** MSR and BSR: plans first; then the flow relaxation beside whatever else suits the graph. */
final class SumStrategy {
  /** The widest graph on which the dynamic program bounds faster than the flow relaxation. */
  private static final int NARROW = 7;

  /** The most versions times arcs for which the integer program has a chance. */
  private static final long MODEL_SIZE = 3_000_000;

  private SumStrategy() {}

  static void run(Search search) {
    AtomicBoolean treeDone = new AtomicBoolean();
    search.by("lmg-all").attempt(LocalMoveGreedy.overAllArcs()::search);
    Lanes.together(
        search.within(search.secondsLeft() / 2),
        List.of(
            view -> {
              view.by("dp-msr").attempt(new TreeMsr()::search);
              treeDone.set(true);
            },
            view ->
                onPresolved(view.until(treeDone::get), reduced -> new SumPlanner(reduced).run(2))));
    onPresolved(
        search.within(Math.min(search.secondsLeft() / 8, 5)),
        reduced -> new SumPlanner(reduced).run(4));
    Lanes.together(search, List.of(SumStrategy::relax, SumStrategy::planAndProve));
  }

  private static void onPresolved(Search search, Consumer<Search> step) {
    search.attempt(view -> view.presolved(view.upper()).ifPresent(step));
  }

  /** The flow relaxation, from coarse to fine; each stage goes on while it narrows the gap. */
  private static void relax(Search search) {
    double tolerance = Double.parseDouble(System.getProperty("tol", "0.03"));
    for (int size = Integer.getInteger("N", 300);
        !search.over();
        size = Math.min(3 * size, 100_000), tolerance /= 8) {
      double stage = tolerance < 1e-4 ? 0 : tolerance;
      int most = size;
      Headway headway = new Headway(search);
      onPresolved(
          search,
          reduced ->
              FlowBound.run(
                  reduced,
                  stage,
                  most,
                  () -> stage == 0 || headway.isMade(),
                  new SumPlanner(reduced)::consider));
      if (stage == 0) {
        return;
      }
    }
  }

  private static void planAndProve(Search search) {
    onPresolved(search.within(search.secondsLeft() / 4), reduced -> new SumPlanner(reduced).run(8));
    onPresolved(
        search,
        reduced -> {
          if (Elimination.best(Neighbours.of(reduced.network()), NARROW).complete()) {
            Search dp = reduced.by("dp-btw");
            SumPlanner planner = new SumPlanner(reduced);
            dp.within(0.7 * dp.secondsLeft())
                .attempt(
                    slice -> {
                      for (Pricing pricing = new Pricing(slice, slice.gap(), planner::consider);
                          !pricing.finished(); ) {
                        pricing.step();
                      }
                      TreewidthDp.improve(slice, 0);
                    });
          }
        });
    // The planner gets a small share from here on, and leaves the core to the relaxation.
    long seed = search.limits().seed();
    while (!search.over()) {
      double before = search.secondsLeft();
      onPresolved(
          search.with(search.limits().withSeed(++seed).withThreads(1)),
          reduced -> {
            new SumPlanner(reduced).run(4);
            long size = (long) reduced.network().versions() * reduced.network().arcs();
            if (size
                <= (reduced.upper() <= Numbers.stretch(reduced.lower(), 1e-3) + 1
                    ? MODEL_SIZE
                    : MODEL_SIZE / 100)) {
              Mip.prove(reduced.by("mip"));
            }
          });
      rest(search, 4 * (before - search.secondsLeft()));
    }
  }

  private static void rest(Search search, double seconds) {
    for (Search pause = search.within(seconds); !pause.over() && search.limits().threads() > 1; ) {
      LockSupport.parkNanos(5_000_000);
    }
  }
}
