package org.deltaplan.algorithm.auto;

import java.util.Optional;
import java.util.function.Supplier;
import org.deltaplan.algorithm.auto.Schedule.Aim;
import org.deltaplan.algorithm.bound.BranchAndBound;
import org.deltaplan.algorithm.bound.BranchingTree;
import org.deltaplan.algorithm.bound.Endgame;
import org.deltaplan.algorithm.flow.Coarseness;
import org.deltaplan.algorithm.flow.FlowRelaxation;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.mip.Mip;
import org.deltaplan.algorithm.path.PathScheme;
import org.deltaplan.algorithm.planner.SumPlanner;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.algorithm.treewidth.ComponentFrontiers;
import org.deltaplan.algorithm.treewidth.PricedPasses;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.graph.Elimination;
import org.deltaplan.solve.FractionalHints;
import org.deltaplan.solve.FractionalPlan;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/** MSR and BSR: the flow relaxation, beside the planner and whatever else suits the graph. */
final class SumStrategy {
  /** The widest graph that the dynamic program is tried on. */
  private static final int NARROW = 7;

  /** The most versions times arcs for which the integer program has a chance. */
  private static final long MODEL_SIZE = 3_000_000;

  private static final double SECONDS_FOR_COMPONENTS = 2;

  private SumStrategy() {}

  static void run(Search whole) {
    whole.by("lmg-all").attempt(LocalMoveGreedy.overAllArcs()::search);
    // A coarse tree program, for a fair plan to size the relaxation by.
    whole.by("dp-msr").with(whole.limits().withEpsilon(0.5)).attempt(new TreeMsr()::search);
    whole.check();
    Search search = whole.presolved(whole.upper()).orElseThrow();
    if (!search.certifying() && ComponentFrontiers.suits(search.network())) {
      search.by("dp-btw").within(SECONDS_FOR_COMPONENTS).attempt(ComponentFrontiers::solve);
    }
    FractionalHints hints = new FractionalHints();
    OtherBudgets others = OtherBudgets.of(whole);

    boolean large = search.network().versions() >= FlowRelaxation.VERSIONS_FOR_THREADS;
    Schedule schedule = new Schedule(large);
    Optional<PathScheme> path =
        PathScheme.of(search.by("path program")).filter(found -> !search.certifying());
    path.ifPresent(steps -> schedule.add(search, Aim.STEADY, 1, 0, () -> steps));
    BranchingTree tree =
        new BranchingTree(search.by("flow relaxation"), () -> relaxation(search, others, hints));
    Supplier<Steps> bound = () -> new BranchAndBound(tree, new Endgame(SumStrategy::solveCore));
    if (path.isPresent()) {
      schedule.add(tree.search, Aim.BOUND, 0.3, 0, bound);
    }
    for (int thread = 0; thread < search.limits().threads() && path.isEmpty(); thread++) {
      schedule.addWaiting(tree.search, 1, bound.get());
    }
    schedule.add(search, Aim.PLAN, large ? 1 : 0.5, 0, () -> new SumPlanner(search, hints));

    schedule.addRestarting(whole.by("dp-msr"), 0.5, 0.01, 30, new TreeMsr()::search);
    if (!search.certifying()) {
      schedule.addRestarting(search.by("dp-btw"), 0.4, 0.02, 1.5, SumStrategy::solveIfNarrow);
      if ((long) search.network().versions() * search.network().arcs() <= MODEL_SIZE) {
        schedule.addRestarting(search.by("mip"), 0.15, 12, 3, Mip::prove);
      }
    }
    schedule.run(search, () -> {});
    hints.last().ifPresent(hint -> others.keep(new FractionalPlan(search.network(), hint)));
  }

  private static FlowRelaxation relaxation(
      Search search, OtherBudgets others, FractionalHints hints) {
    FlowRelaxation relaxation =
        new FlowRelaxation(search, Coarseness.first(search.network().versions()), hints);
    others.solution().ifPresent(relaxation::addCutsAt);
    return relaxation;
  }

  private static void solveCore(Search core) {
    if (Elimination.isNarrow(core.network(), NARROW)) {
      TreewidthDp.improve(core, 0);
    }
  }

  private static void solveIfNarrow(Search whole) {
    whole
        .presolved(whole.upper())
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
