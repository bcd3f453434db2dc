package org.deltaplan.lab;

import java.util.Objects;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Guarantee;
import org.jspecify.annotations.Nullable;

/**
 * Says how one result breaks a guarantee. An audit and the check of its counterexample both decide
 * that here, in exact arithmetic or with safe bounds.
 */
public final class Breach {
  /** Far more than the error of a factor's estimate. Below it, the exact test is not needed. */
  private static final double MARGIN = 1e-3;

  private Breach() {}

  /**
   * What no algorithm may do, whatever it promises; null if it did nothing of the kind.
   *
   * @param best the objective of some plan within the budget; null if there is none
   */
  public static @Nullable String ofAnyAlgorithm(Result result, @Nullable Long best) {
    if (result.fault() == Fault.INVALID || result.fault() == Fault.CRASHED) {
      return (result.fault() == Fault.CRASHED ? "it crashed: " : "") + result.message();
    }
    if (best != null && result.status() == Status.INFEASIBLE) {
      return "it says infeasible, but there is a plan of " + best + ".";
    }
    if (best != null && result.lowerBound() != null && result.lowerBound() > best) {
      return (result.status() == Status.OPTIMAL
              ? "it calls " + result.objective() + " optimal"
              : "it claims a bound of " + result.lowerBound())
          + ", but there is a plan of "
          + best
          + ".";
    }
    ClaimedBound claimed = result.claimedBound();
    if (best != null && claimed != null && claimed.isRefutedBy(best)) {
      return "it reports the bound " + claimed + ", but there is a plan of " + best + ".";
    }
    return null;
  }

  /** For a run that came to its end. A single run cannot break a factor in expectation. */
  public static @Nullable String of(
      Guarantee claim, Factor.Letters letters, Result result, @Nullable Long best) {
    Factor factor = claim.objective();
    Costs costs = result.costs();
    if (factor == null || costs == null) {
      return factor == null || best == null
          ? null
          : "it found no plan, but there is one of " + best + ".";
    }
    Problem problem = result.problem();
    Long allowed = limitPassed(claim.budget(), letters, problem.spent(costs), problem.budget());
    if (allowed != null && (best != null || claim.budget().equals(Factor.ONE))) {
      return "its plan uses "
          + problem.spent(costs)
          + " of the budget, and may use "
          + allowed
          + ".";
    }
    Long most =
        best == null || claim.inExpectation()
            ? null
            : limitPassed(factor, letters, result.objective(), best);
    return most == null
        ? null
        : "its objective is "
            + result.objective()
            + ", but there is a plan of "
            + best
            + (Objects.equals(most, best) ? "." : ", so the claim allows " + most + ".");
  }

  /** The most that a factor allows, if the value is certainly above that; else null. */
  private static @Nullable Long limitPassed(
      Factor factor, Factor.Letters letters, long value, long base) {
    if (value <= base || (double) value < (1 - MARGIN) * factor.estimate(letters) * (double) base) {
      return null;
    }
    long most = factor.most(base, letters);
    return value > most ? most : null;
  }
}
