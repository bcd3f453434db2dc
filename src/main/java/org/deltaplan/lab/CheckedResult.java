package org.deltaplan.lab;

import com.google.gson.JsonObject;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.deltaplan.io.Plans;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Bounding;
import org.deltaplan.solve.Extremes;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.jspecify.annotations.Nullable;

/**
 * A stored result, worked out again from its plan and its proof. Every command that checks a folder
 * gets its results from here. The costs, the objective and the status are derived, and the file
 * must state just those. A bound is the one thing that may be left on the algorithm's word.
 *
 * @param certified the bound that its proof gives; 0, which always holds, without one
 * @param refusal why its proof gives nothing, if it should have one
 */
public record CheckedResult(Result result, long certified, @Nullable String refusal) {
  /**
   * Checks what {@link Plans#toJson(VersionGraph, Result)} wrote.
   *
   * @param epsilon that of the run; empty for the algorithm's default
   * @param proof runs the proof checker; null if no proof was kept
   * @throws InvalidPlanException naming the first thing that is false or missing
   */
  public static CheckedResult of(
      VersionGraph graph,
      Problem problem,
      JsonObject json,
      OptionalDouble epsilon,
      @Nullable LongSupplier proof) {
    StatedValues stated = new StatedValues(json);
    Result result = derived(graph, problem, stated);
    JsonObject found = Plans.summary(result);
    found.remove("seconds");
    stated.require(found);
    requireOwnBound(graph, result, epsilon);
    TraceCheck.require(json, result);
    if (proof == null) {
      return new CheckedResult(result, 0, null);
    }
    try {
      return new CheckedResult(result, certified(json, proof.getAsLong()), null);
    } catch (InvalidProofException | InputException e) {
      return new CheckedResult(result, 0, e.getMessage());
    }
  }

  private static Result derived(VersionGraph graph, Problem problem, StatedValues stated) {
    String algorithm = stated.text("algorithm");
    if (Solvers.isBuiltIn(algorithm)
        && !Solvers.named(algorithm).problems().contains(problem.kind())) {
      throw new InvalidPlanException(algorithm + " does not solve " + problem.kind() + ".");
    }
    Long bound = stated.wholeOrNull("lowerBound");
    Fault fault =
        stated.isNull("fault") ? null : stated.oneOf("fault", Fault.values(), Fault::toString);
    Plan plan = null;
    Costs costs = null;
    double slack = 0;
    Status status;
    if (stated.isNull("plan")) {
      boolean none =
          fault == null && new Extremes(graph.network(), problem).spent > problem.budget();
      status = none ? Status.INFEASIBLE : Status.UNKNOWN;
    } else {
      plan = plan(graph, stated.json());
      costs = Checker.check(graph, plan);
      if (problem.allows(costs)) {
        long objective = problem.objective(costs);
        if (bound != null && bound > objective) {
          throw stated.wrong("lowerBound", "at most the plan's objective, " + objective);
        }
        status = bound != null && bound == objective ? Status.OPTIMAL : Status.FEASIBLE;
      } else {
        slack = stated.number("slack");
        Checker.check(graph, plan, problem.relaxed(slack));
        status = Status.RELAXED;
      }
    }
    if ((fault == Fault.INVALID || fault == Fault.CRASHED) && (plan != null || bound != null)) {
      throw new InvalidPlanException("a run with the fault " + fault + " has no plan or bound.");
    }
    return new Result(
        problem,
        algorithm,
        status,
        plan,
        costs,
        bound,
        slack,
        stated.json().has("seconds") ? stated.number("seconds") : 0,
        stated.textOrNull("planBy"),
        stated.textOrNull("boundBy"),
        fault,
        stated.textOrNull("message"),
        stated.json().has("model") ? stated.text("model") : null,
        claimedBound(stated));
  }

  private static @Nullable ClaimedBound claimedBound(StatedValues stated) {
    return stated.json().has("claimedBound")
        ? ClaimedBound.parse(stated.json().get("claimedBound").toString())
            .orElseThrow(() -> stated.wrong("claimedBound", "a number"))
        : null;
  }

  private static Plan plan(VersionGraph graph, JsonObject json) {
    try {
      return Plans.fromJson(graph, json, "the result");
    } catch (InputException e) {
      throw new InvalidPlanException(String.valueOf(e.getMessage()));
    }
  }

  private static void requireOwnBound(VersionGraph graph, Result result, OptionalDouble epsilon) {
    Long bound = result.lowerBound();
    if (bound == null) {
      return;
    }
    OptionalLong highest =
        Bounding.highestBound(result.algorithm(), graph, result.problem(), epsilon);
    if (highest.isEmpty() || bound > highest.getAsLong()) {
      throw new InvalidPlanException(
          "it states a bound of "
              + Numbers.grouped(bound)
              + ", but "
              + result.algorithm()
              + (highest.isEmpty()
                  ? " gives no bound here."
                  : " gives only " + Numbers.grouped(highest.getAsLong()) + "."));
    }
  }

  /** A proof that gives another bound than the file states is not that file's proof. */
  private static long certified(JsonObject json, long bound) {
    JsonObject found = new JsonObject();
    Plans.addCertifiedBound(found, bound);
    try {
      if (found.keySet().stream().anyMatch(json::has)) {
        new StatedValues(json).require(found);
      }
      return bound;
    } catch (InvalidPlanException e) {
      throw new InvalidProofException("by its proof, " + e.getMessage());
    }
  }

  /** Whether it states a bound that no proof shows. */
  public boolean unproven() {
    return result.lowerBound() != null && result.lowerBound() > certified;
  }

  /**
   * Says whose bounds were taken on their word, given the algorithm of each {@link #unproven}
   * result.
   */
  public static Optional<String> unchecked(Collection<String> unproven) {
    if (unproven.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        (unproven.size() == 1
                ? "1 lower bound"
                : Numbers.grouped(unproven.size()) + " lower bounds")
            + unproven.stream()
                .distinct()
                .sorted()
                .collect(Collectors.joining(", ", " of ", ", which no proof shows.")));
  }
}
