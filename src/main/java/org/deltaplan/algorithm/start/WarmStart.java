package org.deltaplan.algorithm.start;

import java.util.List;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.greedy.ModifiedPrim;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;

/** The quick plans and bounds that an exact method starts from. */
public final class WarmStart {
  private WarmStart() {}

  /** Offers the two extreme plans, one of which fits any feasible budget, and their bounds. */
  public static void extremes(Search search) {
    Problem problem = search.problem();
    Network net = search.network();
    int[] smallest = Arborescence.ofStorage(net).arcs();
    int[] quickest = ShortestPaths.plan(net);
    boolean fits = search.by("min-storage").offerIfFits(smallest);
    fits |= search.by("shortest-paths").offerIfFits(quickest);
    if (!fits) {
      search.infeasible();
    } else if (problem.kind().budgetsStorage()) {
      search.by("shortest-paths").bound(problem.objective(Trees.costs(net, quickest)));
    } else {
      search.by("min-storage").bound(problem.objective(Trees.costs(net, smallest)));
    }
  }

  /** Adds the paper's heuristics to {@link #extremes}, within the given time. */
  public static void heuristics(Search search, double seconds) {
    extremes(search);
    Search slice = search.within(seconds);
    List<Solver> solvers =
        search.problem().kind().sumsRetrieval()
            ? List.of(LocalMoveGreedy.overAllArcs(), new TreeMsr())
            : List.of(new ModifiedPrim(), new TreeBmr());
    for (Solver solver : solvers) {
      slice.by(solver.name()).attempt(solver::search);
    }
  }
}
