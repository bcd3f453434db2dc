package org.deltaplan.algorithm.start;

import java.util.List;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.greedy.ModifiedPrim;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.solve.Extremes;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;

/** The quick plans and bounds that an exact method starts from. */
public final class WarmStart {
  private WarmStart() {}

  /** Offers the two extreme plans, one of which fits any feasible budget, and their bounds. */
  public static void extremes(Search search) {
    Extremes extremes = new Extremes(search.network(), search.problem());
    search.by("min-storage").offerIfFits(extremes.smallest);
    search.by("shortest-paths").offerIfFits(extremes.quickest);
    search
        .by(search.problem().kind().budgetsStorage() ? "shortest-paths" : "min-storage")
        .prove(extremes.bound, extremes.proof());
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
