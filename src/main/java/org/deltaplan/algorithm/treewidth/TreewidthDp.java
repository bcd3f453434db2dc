package org.deltaplan.algorithm.treewidth;

import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;

/**
 * The approximation schemes of Guo et al. for bounded treewidth, on a smaller state; the proofs are
 * in docs/dp-btw.md. MSR and MMR are within (1+ε). BSR and BMR have at most the optimal storage,
 * within (1+ε) of the budget. With ε = 0 all four are exact.
 */
public final class TreewidthDp extends Described {
  public TreewidthDp() {
    super("dp-btw", "Dynamic program over a tree decomposition.");
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return new Guarantee(
        kind.budgetsStorage() ? Guarantee.Promise.FACTOR : Guarantee.Promise.BICRITERIA,
        Guarantee.Graphs.ALL);
  }

  @Override
  public double defaultEpsilon() {
    return 0.1;
  }

  @Override
  public void search(Search search) {
    search.limits().decomposition().ifPresent(given -> given.requireFits(search.network()));
    WarmStart.heuristics(search, search.secondsLeft() / 4);
    improve(search, epsilon(search));
  }

  /** Runs the scheme from the plan that the search has. */
  public static void improve(Search search, double epsilon) {
    if (!search.closed()) {
      switch (search.problem().kind()) {
        case MSR -> SumScheme.leastSum(search, epsilon);
        case BSR -> SumScheme.leastStorage(search, epsilon);
        case MMR -> MaxScheme.leastMax(search, epsilon);
        case BMR -> MaxScheme.leastStorage(search, epsilon);
      }
    }
  }
}
