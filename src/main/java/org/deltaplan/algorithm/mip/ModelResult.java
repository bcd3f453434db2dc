package org.deltaplan.algorithm.mip;

import java.util.OptionalLong;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/**
 * What {@link PlanModel#solve} found. The plan is exactly the arcs of the solution, it has passed
 * the checker, and the solution obeys every row in exact integers.
 */
public final class ModelResult {
  /** What is known. A changed model, or a formulation of your own, speaks only for itself. */
  public enum Claim {
    OPTIMAL("optimal"),
    OPTIMAL_FOR_MODEL("optimal for this model only"),
    FEASIBLE("feasible"),
    INFEASIBLE("infeasible"),
    INFEASIBLE_FOR_MODEL("infeasible for this model only"),
    UNKNOWN("unknown");

    private final String words;

    Claim(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  private final Claim claim;
  private final Result result;
  private final Sum objective;
  private final CpSat.@Nullable Solution solution;

  ModelResult(Claim claim, Result result, Sum objective, CpSat.@Nullable Solution solution) {
    this.claim = claim;
    this.result = result;
    this.objective = objective;
    this.solution = solution;
  }

  public Claim claim() {
    return claim;
  }

  /**
   * The same run as a result of the original problem, to save or to draw. Unless the model is a
   * built-in one and unchanged, it has no lower bound, and its plan is only {@code feasible}.
   */
  public Result result() {
    return result;
  }

  public boolean hasPlan() {
    return solution != null;
  }

  /** There must be a plan, here and for the costs and values. */
  public Plan plan() {
    return present(result.plan());
  }

  public Costs costs() {
    return present(result.costs());
  }

  /** The value of the model's objective. */
  public long value() {
    return value(objective);
  }

  public long value(int variable) {
    return present(solution).values()[variable];
  }

  public long value(Sum sum) {
    return sum.at(present(solution).values());
  }

  /** No solution of this model has a smaller value. It is no bound of the original problem. */
  public OptionalLong modelBound() {
    return solution == null ? OptionalLong.empty() : OptionalLong.of(solution.bound());
  }

  private <T> T present(@Nullable T part) {
    if (part == null) {
      throw new IllegalStateException("no plan: " + this);
    }
    return part;
  }

  @Override
  public String toString() {
    return claim + (hasPlan() ? ", value " + Numbers.grouped(value()) : ": " + result.message());
  }
}
