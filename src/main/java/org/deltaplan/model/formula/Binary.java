package org.deltaplan.model.formula;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;

/** The operations on two numbers, each in floating point and between safe bounds. */
enum Binary {
  PLUS,
  MINUS,
  TIMES,
  OVER,
  POWER,
  MIN,
  MAX;

  /** A power with more bits than this is only bounded. */
  private static final int MOST_BITS = 4096;

  double estimate(double x, double y) {
    return switch (this) {
      case PLUS -> x + y;
      case MINUS -> x - y;
      case TIMES -> x * y;
      case OVER -> y == 0 ? Double.NaN : x / y;
      case POWER -> Double.isNaN(x) || (x == 0 && y < 0) ? Double.NaN : Math.pow(x, y);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
    };
  }

  /** Both operands must be defined. */
  Value apply(Value x, Value y) {
    return switch (this) {
      case PLUS -> plus(x, y);
      case MINUS -> plus(x, Unary.NEGATE.apply(y));
      case TIMES -> times(x, y);
      case OVER -> times(x, reciprocal(y));
      case POWER -> power(x, y);
      case MIN -> min(x, y);
      case MAX -> Unary.NEGATE.apply(min(Unary.NEGATE.apply(x), Unary.NEGATE.apply(y)));
    };
  }

  private static Value plus(Value x, Value y) {
    return x.exact() != null && y.exact() != null
        ? Value.of(x.exact().add(y.exact()))
        : Value.around(x.low() + y.low(), x.high() + y.high());
  }

  private static Value times(Value x, Value y) {
    if (x.exact() != null && y.exact() != null) {
      return Value.of(x.exact().multiply(y.exact()));
    }
    if (y.defined() && (x.is(Value.ZERO) || y.is(Value.ZERO))) {
      return Value.ZERO;
    }
    return Value.around(
        x.low() * y.low(), x.low() * y.high(), x.high() * y.low(), x.high() * y.high());
  }

  private static Value reciprocal(Value x) {
    if (x.exact() != null && !x.is(Value.ZERO)) {
      return Value.of(x.exact().reciprocal());
    }
    return x.low() > 0 || x.high() < 0 ? Value.around(1 / x.high(), 1 / x.low()) : Value.UNDEFINED;
  }

  private static Value min(Value x, Value y) {
    if (x.atMost(y)) {
      return x;
    }
    return y.atMost(x) ? y : Value.around(Math.min(x.low(), y.low()), Math.min(x.high(), y.high()));
  }

  private static Value power(Value x, Value y) {
    if (y.is(Value.ZERO) || x.is(Value.ONE)) {
      return Value.ONE;
    }
    if (x.is(Value.ZERO)) {
      return y.low() > 0 ? Value.ZERO : Value.UNDEFINED;
    }
    BigFraction base = x.exact();
    BigFraction exponent = y.exact();
    if (exponent != null && exponent.getDenominator().equals(BigInteger.TWO)) {
      Value root = Unary.SQRT.apply(x);
      if (root.exact() != null) {
        return power(root, Value.of(exponent.multiply(2)));
      }
    }
    boolean whole = exponent != null && Value.whole(exponent) && y.low() == y.high();
    if (whole && base != null && bits(base) * Math.abs(y.low()) <= MOST_BITS) {
      return Value.of(base.pow((int) y.low()));
    }
    boolean monotone = x.low() > 0 || (x.low() == 0 && y.low() > 0) || (whole && x.high() < 0);
    return monotone
        ? Value.around(
            Math.pow(x.low(), y.low()),
            Math.pow(x.low(), y.high()),
            Math.pow(x.high(), y.low()),
            Math.pow(x.high(), y.high()))
        : Value.UNDEFINED;
  }

  private static int bits(BigFraction number) {
    return Math.max(number.getNumerator().bitLength(), number.getDenominator().bitLength());
  }
}
