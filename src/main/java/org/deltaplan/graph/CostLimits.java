package org.deltaplan.graph;

import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;

/**
 * The plans still of interest: at most this storage, and at most this sum or maximum of retrieval.
 * All four problems ask for a box, with the budget on one side and the best plan so far on the
 * other.
 */
public record CostLimits(long storage, long retrieval, boolean sums) {
  public CostLimits {
    storage = Math.min(storage, Network.MAX_TOTAL);
    retrieval = Math.min(retrieval, Network.MAX_TOTAL);
  }

  /** The plans within the problem's budget whose objective is at most the given one. */
  public static CostLimits of(Problem problem, long objective) {
    boolean sums = problem.kind().sumsRetrieval();
    return problem.kind().budgetsStorage()
        ? new CostLimits(problem.budget(), objective, sums)
        : new CostLimits(objective, problem.budget(), sums);
  }
}
