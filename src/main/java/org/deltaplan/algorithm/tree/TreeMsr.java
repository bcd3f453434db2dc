package org.deltaplan.algorithm.tree;

import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Sweep;

/**
 * DP-MSR (Guo et al.): the paper's practical dynamic program on an extracted tree, with geometric
 * steps on storage and pruning at the budget. One run gives the whole frontier, and so BSR too.
 * With ε = 0 nothing is rounded, and it is exact on forests in pseudo-polynomial time.
 */
public final class TreeMsr extends Described {
  public TreeMsr() {
    super(
        "dp-msr",
        "Dynamic program on an extracted tree, with geometric steps on storage.",
        Problem.Kind.MSR,
        Problem.Kind.BSR);
  }

  @Override
  public double defaultEpsilon() {
    return 0.05;
  }

  @Override
  public void search(Search search) {
    solveOn(Forest.extract(search.network()), search, epsilon(search));
  }

  /** Offers the best plan found on a given forest of the search's network. */
  public static void solveOn(Forest forest, Search search, double epsilon) {
    List<SumTable.State> states =
        new SumProgram(forest, search, CostLimits.of(search.problem(), Long.MAX_VALUE), epsilon)
            .run();
    long objective = Long.MAX_VALUE;
    if (!states.isEmpty()) {
      boolean msr = search.problem().kind().budgetsStorage();
      SumTable.State best = states.get(msr ? states.size() - 1 : 0);
      search.offer(forest.plan(best.choices));
      objective = msr ? best.retrieval : best.storage;
    }
    if (epsilon == 0 && forest.isWholeGraph()) {
      search.bound(objective);
    }
  }

  @Override
  public void trace(Sweep sweep) {
    sketch(sweep.scope(), epsilon(sweep.scope()), sweep::offer);
  }

  /** Gives each plan of the frontier up to the search's budget. */
  public static void sketch(Search scope, double epsilon, Consumer<int[]> plans) {
    Forest forest = Forest.extract(scope.network());
    for (SumTable.State state :
        new SumProgram(forest, scope, CostLimits.of(scope.problem(), Long.MAX_VALUE), epsilon)
            .run()) {
      plans.accept(forest.plan(state.choices));
    }
  }
}
