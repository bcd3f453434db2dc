package org.deltaplan.model.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.Fractions;
import org.jspecify.annotations.Nullable;

/**
 * A real number that certainly lies from {@code low} to {@code high}. Both are NaN if it is
 * undefined, or cannot be shown to be defined.
 *
 * @param exact the number itself, if it is known as a fraction
 */
record Value(@Nullable BigFraction exact, double low, double high) {
  static final Value UNDEFINED = new Value(null, Double.NaN, Double.NaN);
  static final Value ZERO = of(0);
  static final Value ONE = of(1);

  /** No calculation gives these bounds, which are closer than {@link #around} leaves them. */
  static final Value E = new Value(null, Math.E, Math.nextUp(Math.E));

  /** Whole numbers of fewer bits are doubles. */
  private static final int DOUBLE_BITS = 53;

  static Value of(long number) {
    return of(new BigFraction(number));
  }

  static Value of(BigDecimal number) {
    return of(Fractions.of(number));
  }

  static Value of(BigFraction number) {
    if (whole(number) && number.getNumerator().bitLength() < DOUBLE_BITS) {
      double same = number.getNumerator().doubleValue();
      return new Value(number, same, same);
    }
    double near = Fractions.nearest(number);
    return new Value(number, below(near), above(near));
  }

  /** Widens two results of {@link Math}, which errs by at most one unit in the last place. */
  static Value around(double low, double high) {
    return Double.isNaN(low) || Double.isNaN(high)
        ? UNDEFINED
        : new Value(null, below(low), above(high));
  }

  /** Holds the four results of an operation that is monotone in each operand. */
  static Value around(double a, double b, double c, double d) {
    return around(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  private static double below(double x) {
    return Math.nextDown(Math.nextDown(x));
  }

  private static double above(double x) {
    return Math.nextUp(Math.nextUp(x));
  }

  static boolean whole(BigFraction number) {
    return number.getDenominator().equals(BigInteger.ONE);
  }

  static BigInteger floor(BigFraction number) {
    BigInteger top = number.getNumerator();
    return top.subtract(top.mod(number.getDenominator())).divide(number.getDenominator());
  }

  boolean defined() {
    return !Double.isNaN(low);
  }

  boolean is(Value number) {
    return exact != null && exact.equals(number.exact);
  }

  /** Whether it is certain that this is no more than the other. */
  boolean atMost(Value other) {
    return (exact != null && other.exact != null)
        ? exact.compareTo(other.exact) <= 0
        : high <= other.low;
  }

  /** A fraction that is no less than this; null if there is none. */
  @Nullable BigFraction upperBound() {
    return exact == null && Double.isFinite(high) ? of(new BigDecimal(high)).exact : exact;
  }
}
