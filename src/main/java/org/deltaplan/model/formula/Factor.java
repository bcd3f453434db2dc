package org.deltaplan.model.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * An approximation factor: a formula in n (versions), m (deltas), C (the largest cost) and eps. On
 * an instance where it is below 1, it counts as 1. Where it is undefined, it promises nothing.
 */
public final class Factor {
  private static final List<String> LETTERS = List.of("n", "m", "C", "eps");

  public static final Factor ONE = new Factor(Formula.parse("1", LETTERS));

  /** The values of the letters on one instance. Epsilon counts as the decimal that it prints as. */
  public record Letters(long n, long m, long largestCost, double epsilon) {
    /** C is the largest size, read cost or cost of a delta. */
    public static Letters of(VersionGraph graph, double epsilon) {
      Network net = graph.network();
      long largest = 0;
      for (int arc = 0; arc < net.arcs(); arc++) {
        largest = Math.max(largest, Math.max(net.storage(arc), net.retrieval(arc)));
      }
      return new Letters(graph.versions(), graph.deltas(), largest, epsilon);
    }
  }

  private final Formula formula;

  private Factor(Formula formula) {
    this.formula = formula;
  }

  /** Throws {@link InputException} for a bad formula, and for a constant below 1 or undefined. */
  public static Factor parse(String text) {
    Formula formula = Formula.parse(text, LETTERS);
    if (LETTERS.stream().anyMatch(formula::uses)) {
      return new Factor(formula);
    }
    Value value = formula.value(List.of());
    if (value.is(Value.ONE)) {
      return ONE;
    }
    if (!value.defined() || value.atMost(Value.ONE)) {
      throw new InputException(
          "a factor is 1 or more, but "
              + formula
              + (value.defined() ? " is less." : " is undefined."));
    }
    return new Factor(formula);
  }

  /** The factor in floating point, to steer a search. It is infinite where it is undefined. */
  public double estimate(Letters at) {
    double value =
        formula.estimate((double) at.n, (double) at.m, (double) at.largestCost, at.epsilon);
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.max(1, value);
  }

  /**
   * The largest whole number that is not certainly above the factor times the reference. It is
   * {@code Long.MAX_VALUE} if that is larger, or if the factor is undefined.
   */
  public long most(long reference, Letters at) {
    if (equals(ONE)) {
      return reference;
    }
    Value value = value(at);
    if (reference == 0 && value.defined()) {
      return 0;
    }
    BigFraction bound = value.upperBound();
    return bound == null
        ? Long.MAX_VALUE
        : Value.floor(bound.multiply(reference))
            .min(BigInteger.valueOf(Long.MAX_VALUE))
            .longValue();
  }

  /** A number that is certainly no less than the factor. It is infinite where that is undefined. */
  public double atMost(Letters at) {
    return roundedUp(value(at), BigDecimal::new);
  }

  /**
   * The factor less 1, rounded up to a double that prints as no less. So 1 + eps gives epsilon
   * itself. It is infinite where the factor is undefined.
   */
  public double excess(Letters at) {
    return roundedUp(Binary.MINUS.apply(value(at), Value.ONE), BigDecimal::valueOf);
  }

  private static double roundedUp(Value value, DoubleFunction<BigDecimal> reading) {
    BigFraction bound = value.upperBound();
    if (bound == null) {
      return Double.POSITIVE_INFINITY;
    }
    double up = Fractions.nearest(bound);
    while (Double.isFinite(up) && !Value.of(bound).atMost(Value.of(reading.apply(up)))) {
      up = Math.nextUp(up);
    }
    return up;
  }

  private Value value(Letters at) {
    Value value = value(Value.of(at.n), Value.of(at.m), Value.of(at.largestCost), at.epsilon);
    return value.atMost(Value.ONE) ? Value.ONE : value;
  }

  private Value value(Value n, Value m, Value largestCost, double epsilon) {
    return formula.value(List.of(n, m, largestCost, Value.of(BigDecimal.valueOf(epsilon))));
  }

  /** Whether the formula has this letter: "n", "m", "C" or "eps". */
  public boolean uses(String letter) {
    return formula.uses(letter);
  }

  /** Whether it is certain that the factor is 1 on every instance, at this epsilon. */
  public boolean isOneAt(double epsilon) {
    Value count = new Value(null, 0, 0x1p63);
    return value(new Value(null, 1, 0x1p63), count, count, epsilon).atMost(Value.ONE);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Factor factor && formula.equals(factor.formula);
  }

  @Override
  public int hashCode() {
    return formula.hashCode();
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return formula.toString();
  }
}
