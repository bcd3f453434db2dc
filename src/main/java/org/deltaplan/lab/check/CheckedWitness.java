package org.deltaplan.lab.check;

import org.deltaplan.lab.CheckedResult;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/** The two results of a witness as they were worked out, and what they show. */
public record CheckedWitness(VersionGraph graph, CheckedResult own, CheckedResult reference) {
  /** The algorithm's objective, also if its plan is relaxed; null without a plan. */
  public @Nullable Long objective() {
    return own.result().hasPlan() ? own.result().objective() : null;
  }

  /** The reference's objective, if it has a plan within the budget. */
  public @Nullable Long best() {
    Result result = reference.result();
    return Comparison.withinBudget(result) ? result.objective() : null;
  }

  /** What the plan and the proof show of the reference, whatever its file says. */
  public Status status() {
    Long best = best();
    if (best != null) {
      return best == reference.certified() ? Status.OPTIMAL : Status.FEASIBLE;
    }
    if (reference.result().hasPlan()) {
      return Status.RELAXED;
    }
    return reference.certified() == ProofChecker.INFEASIBLE ? Status.INFEASIBLE : Status.UNKNOWN;
  }

  /**
   * The objective over the reference's, which is infinite if only that is 0; null without both.
   * Unless the reference is optimal, the ratio to the optimum is at least this.
   */
  public @Nullable Double ratio() {
    Long objective = objective();
    Long best = best();
    if (objective == null || best == null) {
      return null;
    }
    return objective.equals(best) ? 1 : (double) objective / best;
  }

  /** Whether the reference's plan refutes the algorithm's own bound. */
  boolean refutesOwnBound() {
    return refutes(reference.result(), own.result());
  }

  static boolean refutes(Result planned, Result bounded) {
    return Comparison.withinBudget(planned)
        && bounded.lowerBound() != null
        && bounded.lowerBound() > planned.objective();
  }
}
