package org.deltaplan.lab.family;

import java.util.Comparator;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What was measured on one member of a family.
 *
 * @param objective the algorithm's; null if the member is flawed or the run did not finish
 * @param reference the reference plan's objective
 * @param flaw why the member is outside the class, or its reference plan over the budget
 * @param fresh whether it played no part in choosing the formulas or the values on which they hold
 */
public record Measurement(
    int k,
    long scale,
    int versions,
    @Nullable Long objective,
    long reference,
    @Nullable String flaw,
    boolean fresh,
    Optimality optimality) {
  static final Comparator<Measurement> BY_SIZE =
      Comparator.comparingInt(Measurement::k).thenComparingLong(Measurement::scale);

  /** What is known of the reference plan. */
  public enum Optimality {
    /** {@code auto} has a bound that equals its objective. */
    PROVEN,
    /** There is a better plan. */
    BEATEN,
    UNKNOWN
  }

  Measurement asFresh() {
    return new Measurement(k, scale, versions, objective, reference, flaw, true, optimality);
  }

  Measurement with(Optimality known) {
    return new Measurement(k, scale, versions, objective, reference, flaw, fresh, known);
  }

  /** NaN if there is none. */
  public double ratio() {
    return objective == null || reference == 0
        ? Double.NaN
        : (double) objective / (double) reference;
  }

  /** The start of a sentence about a member. */
  static String at(int k, long scale) {
    return "At k = " + k + " and M = " + Numbers.grouped(scale) + ", ";
  }
}
