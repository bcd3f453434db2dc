package org.deltaplan.model;

import org.jspecify.annotations.Nullable;

/**
 * The checked outcome of one run. {@code plan} and {@code costs} are present together.
 *
 * @param lowerBound a proven bound on the optimum under the problem's own budget
 * @param slack the ε within which a {@code relaxed} plan meets the budget; otherwise 0
 * @param planBy the method that found the plan
 * @param boundBy the method that proved the bound
 * @param message why there is no plan, or what stopped the run early
 * @param model the formulation of the integer program that was run, or several joined by +
 * @param claimedBound what a user's program reported, which has no bearing on the status
 */
public record Result(
    Problem problem,
    String algorithm,
    Status status,
    @Nullable Plan plan,
    @Nullable Costs costs,
    @Nullable Long lowerBound,
    double slack,
    double seconds,
    @Nullable String planBy,
    @Nullable String boundBy,
    @Nullable Fault fault,
    @Nullable String message,
    @Nullable String model,
    @Nullable ClaimedBound claimedBound) {

  /** The result of a run without an integer program or a claimed bound. */
  public Result(
      Problem problem,
      String algorithm,
      Status status,
      @Nullable Plan plan,
      @Nullable Costs costs,
      @Nullable Long lowerBound,
      double slack,
      double seconds,
      @Nullable String planBy,
      @Nullable String boundBy,
      @Nullable Fault fault,
      @Nullable String message) {
    this(
        problem,
        algorithm,
        status,
        plan,
        costs,
        lowerBound,
        slack,
        seconds,
        planBy,
        boundBy,
        fault,
        message,
        null,
        null);
  }

  /** The same result, naming this formulation. */
  public Result withModel(@Nullable String name) {
    return with(message, name, claimedBound);
  }

  /** The same result with another message. */
  public Result withMessage(String text) {
    return with(text, model, claimedBound);
  }

  private Result with(@Nullable String text, @Nullable String name, @Nullable ClaimedBound bound) {
    return new Result(
        problem,
        algorithm,
        status,
        plan,
        costs,
        lowerBound,
        slack,
        seconds,
        planBy,
        boundBy,
        fault,
        text,
        name,
        bound);
  }

  /** A run that ended in a fault, and so claims nothing. */
  public static Result failed(
      Problem problem, String algorithm, double seconds, Fault fault, String message) {
    return new Result(
        problem,
        algorithm,
        Status.UNKNOWN,
        null,
        null,
        null,
        0,
        seconds,
        null,
        null,
        fault,
        message);
  }

  public Result withClaimedBound(@Nullable ClaimedBound bound) {
    return with(message, model, bound);
  }

  /** Whether the run gave a bound, proven or claimed. */
  public boolean hasBound() {
    return lowerBound != null || claimedBound != null;
  }

  public boolean hasPlan() {
    return plan != null;
  }

  /** The plan's objective value. There must be a plan. */
  public long objective() {
    if (costs == null) {
      throw new IllegalStateException("no plan: the status is " + status);
    }
    return problem.objective(costs);
  }
}
