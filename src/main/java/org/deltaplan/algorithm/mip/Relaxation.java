package org.deltaplan.algorithm.mip;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Extremes;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation of a model, solved. GLOP finds a basis in floating point, from which a
 * solution and a price for each row are worked out in fractions. The solution bounds the value from
 * above and the prices from below, and where the two meet the value is exact.
 */
public final class Relaxation {
  /** The exact step may take as long as GLOP did, and at least this. */
  private static final double LEAST_EXACT_SECONDS = 2;

  private final Status status;
  private final double value;
  private final double[] values;
  private final @Nullable FractionalSolution solution;
  private final @Nullable BigFraction bound;

  private Relaxation(
      Status status,
      double value,
      double[] values,
      @Nullable FractionalSolution solution,
      @Nullable BigFraction bound) {
    this.status = status;
    this.value = value;
    this.values = values;
    this.solution = solution;
    this.bound = bound;
  }

  /** Internal: that of a model that was not built in time. */
  public static Relaxation unknown() {
    return without(Status.UNKNOWN);
  }

  private static Relaxation without(Status status) {
    return new Relaxation(status, Double.NaN, new double[0], null, null);
  }

  /**
   * Solves the relaxation of a model, which may be changed or a plug-in's, within the time limit.
   */
  public static Relaxation of(LinearModel model, Limits limits) {
    long start = limits.clock().nanos();
    BooleanSupplier over = limits.countdown();
    Relaxation best = without(Status.UNKNOWN);
    for (String settings : Glop.SETTINGS) {
      double used = limits.clock().secondsSince(start);
      // Once there is a value, another try is worth its time only on a small model.
      if (over.getAsBoolean() || best.isExact() || (best.status != Status.UNKNOWN && used > 1)) {
        break;
      }
      try (Glop glop = new Glop(model, settings, limits.timeLimit() - used, over)) {
        if (glop.solved()) {
          double soFar = limits.clock().secondsSince(start);
          double until = Math.min(limits.timeLimit(), soFar + Math.max(LEAST_EXACT_SECONDS, soFar));
          best = better(best, certified(model, glop, after(limits, start, until)));
        } else if (glop.infeasible() && best.status == Status.UNKNOWN && !holdsAPlan(model)) {
          best = without(Status.INFEASIBLE);
        }
      }
    }
    return best;
  }

  /**
   * Internal: a quick solve for a search. It has no bound, and has a checked solution only if its
   * value is at most the one given.
   */
  public static Relaxation ifAtMost(LinearModel model, double most, Limits limits) {
    BooleanSupplier over = limits.countdown();
    for (String settings : Glop.SETTINGS) {
      try (Glop glop = new Glop(model, settings, limits.timeLimit(), over)) {
        boolean wanted = glop.solved() && glop.value() <= most;
        FractionalSolution solution = wanted ? checked(model, glop, over) : null;
        if (solution != null || (glop.solved() && !wanted)) {
          return new Relaxation(Status.FEASIBLE, glop.value(), new double[0], solution, null);
        }
      }
      if (over.getAsBoolean()) {
        break;
      }
    }
    return without(Status.UNKNOWN);
  }

  /** Then the relaxation has a solution, whatever floating point makes of it. */
  private static boolean holdsAPlan(LinearModel model) {
    return model instanceof PlanModel plans
        && plans.isTrusted()
        && new Extremes(plans.net, plans.problem()).spent <= plans.problem().budget();
  }

  private static BooleanSupplier after(Limits limits, long start, double seconds) {
    return () -> limits.cancelled() || limits.clock().secondsSince(start) >= seconds;
  }

  private static Relaxation better(Relaxation old, Relaxation next) {
    return old.bound == null
            || next.bound == null
            || next.isExact()
            || next.bound.compareTo(old.bound) > 0
        ? next
        : old;
  }

  private static @Nullable FractionalSolution checked(
      LinearModel model, Glop glop, BooleanSupplier over) {
    try {
      return glop.exactValues(over)
          .map(exact -> FractionalSolution.checked(model, exact))
          .orElse(null);
    } catch (InvalidPlanException feasibleOnlyWithinTolerance) {
      return null;
    }
  }

  private static Relaxation certified(LinearModel model, Glop glop, BooleanSupplier over) {
    FractionalSolution solution = checked(model, glop, over);
    BigFraction bound = boundAt(model, glop.exactPrices(over).orElseGet(glop::prices));
    if (solution == null || !solution.objective().equals(bound)) {
      double value = Math.max(glop.value(), Fractions.nearest(bound));
      return new Relaxation(Status.FEASIBLE, value, glop.values(), solution, bound);
    }
    double[] values =
        IntStream.range(0, model.variables().size())
            .mapToDouble(j -> Fractions.nearest(solution.value(j)))
            .toArray();
    return new Relaxation(Status.OPTIMAL, Fractions.nearest(bound), values, solution, bound);
  }

  /**
   * The Lagrangian bound, which holds for any prices: each row is paid for at its price, and each
   * variable then takes its cheaper limit. A price of the wrong sign counts as 0.
   */
  private static BigFraction boundAt(LinearModel model, BigFraction[] prices) {
    BigFraction[] reduced =
        Arrays.stream(costs(model)).mapToObj(BigFraction::new).toArray(BigFraction[]::new);
    BigFraction bound = BigFraction.ZERO;
    for (int i = 0; i < prices.length; i++) {
      LinearModel.Row row = model.rows().get(i);
      int sign = Fractions.signum(prices[i]);
      if (sign != 0
          && row.sense() != (sign > 0 ? LinearModel.Sense.AT_MOST : LinearModel.Sense.AT_LEAST)) {
        bound = bound.add(prices[i].multiply(row.side()));
        for (int term = 0; term < row.sum().size(); term++) {
          int j = row.sum().variable(term);
          reduced[j] = reduced[j].subtract(prices[i].multiply(row.sum().coefficient(term)));
        }
      }
    }
    for (int j = 0; j < reduced.length; j++) {
      if (Fractions.signum(reduced[j]) < 0) {
        bound = bound.add(reduced[j].multiply(model.variables().get(j).upper()));
      }
    }
    return bound;
  }

  /** Each variable's coefficient in the objective. */
  static long[] costs(LinearModel model) {
    long[] costs = new long[model.variables().size()];
    for (int term = 0; term < model.objective().size(); term++) {
      costs[model.objective().variable(term)] = model.objective().coefficient(term);
    }
    return costs;
  }

  /**
   * {@code OPTIMAL} if the value is exact, and {@code FEASIBLE} if it rests on floating point, as
   * {@code INFEASIBLE} does. {@code UNKNOWN} if the time ran out, or GLOP failed.
   */
  public Status status() {
    return status;
  }

  public boolean hasValue() {
    return !Double.isNaN(value);
  }

  public boolean isExact() {
    return status == Status.OPTIMAL;
  }

  /** The least objective of a fractional solution. There must be one. */
  public double value() {
    requireValue();
    return value;
  }

  /** A variable's value in that solution, such as that of {@code model.stored(delta)}. */
  public double value(int variable) {
    requireValue();
    return values[variable];
  }

  private void requireValue() {
    if (!hasValue()) {
      throw new IllegalStateException("no value: the status is " + status);
    }
  }

  /** The solution in fractions, if it has passed the exact check. It has if the value is exact. */
  public Optional<FractionalSolution> solution() {
    return Optional.ofNullable(solution);
  }

  /** A proven lower bound on the value, which is the value itself if that is exact. */
  public Optional<BigFraction> lowerBound() {
    return Optional.ofNullable(bound);
  }
}
