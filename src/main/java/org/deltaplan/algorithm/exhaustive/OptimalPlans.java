package org.deltaplan.algorithm.exhaustive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * All optimal plans of a small graph, each checked. Read {@link #complete} before you conclude
 * anything about all of them.
 *
 * @param optimum null if no plan is within the budget, or if the time ended before it was proven
 * @param plans all different and all optimal, even if the list was cut short
 * @param cutShortBy the limit that ended the list early, or null
 */
public record OptimalPlans(@Nullable Long optimum, List<Plan> plans, @Nullable Limit cutShortBy) {
  public static final int DEFAULT_COUNT = 100_000;

  /** The search recurses once for each arc at most. */
  private static final int MAX_ARCS = 2_500;

  /** What can end a list early. */
  public enum Limit {
    /** There is at least one more optimal plan than was asked for. */
    COUNT,
    /** The time was up, or the run was cancelled. There may be more optimal plans. */
    TIME
  }

  public OptimalPlans {
    plans = List.copyOf(plans);
  }

  /** Lists up to 100,000 plans, within a minute. */
  public static OptimalPlans of(VersionGraph graph, Problem problem) {
    return of(graph, problem, DEFAULT_COUNT, Limits.seconds(60));
  }

  /** Lists up to {@code most} plans, until the time limit or a cancellation. */
  public static OptimalPlans of(VersionGraph graph, Problem problem, int most, Limits limits) {
    return until(graph, problem, most, limits.countdown());
  }

  /** Whether a graph is small enough to be tried. */
  public static boolean accepts(VersionGraph graph) {
    return graph.network().arcs() <= MAX_ARCS;
  }

  /** Internal: lists plans until a signal, which is asked at each step, says true. */
  public static OptimalPlans until(
      VersionGraph graph, Problem problem, int most, BooleanSupplier halted) {
    if (most < 1) {
      throw new InputException("the number of plans to list must be 1 or more, not " + most + ".");
    }
    if (!accepts(graph)) {
      throw new InputException(
          "the graph has %s versions and deltas together, and optimal plans are listed for at most %s."
              .formatted(Numbers.grouped(graph.network().arcs()), Numbers.grouped(MAX_ARCS)));
    }
    PlanWalk walk = new PlanWalk(graph.network(), problem, halted);
    Long optimum = walk.optimum();
    if (optimum == null || optimum == Long.MAX_VALUE) {
      return new OptimalPlans(null, List.of(), optimum == null ? Limit.TIME : null);
    }
    List<Plan> plans = new ArrayList<>();
    boolean ended =
        walk.visit(
            optimum,
            null,
            arcs -> {
              Plan plan = Plan.ofArcs(graph.network(), arcs);
              if (problem.objective(Checker.check(graph, plan, problem)) != optimum) {
                throw new InvalidPlanException("a listed plan misses the optimum " + optimum + ".");
              }
              plans.add(plan);
              return plans.size() <= most;
            });
    return plans.size() > most
        ? new OptimalPlans(optimum, plans.subList(0, most), Limit.COUNT)
        : new OptimalPlans(optimum, plans, ended ? null : Limit.TIME);
  }

  /** Whether there is no other optimal plan. */
  public boolean complete() {
    return cutShortBy == null;
  }

  /** {@code OPTIMAL} if the optimum is proven, and else {@code INFEASIBLE} or {@code UNKNOWN}. */
  public Status status() {
    return optimum != null ? Status.OPTIMAL : complete() ? Status.INFEASIBLE : Status.UNKNOWN;
  }
}
