package org.deltaplan.model.formula;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.special.Gamma;

/** The functions of one number, each in floating point and between safe bounds. */
enum Unary {
  NEGATE("-"),
  LN("ln"),
  LOG2("log2"),
  SQRT("sqrt"),
  FLOOR("floor"),
  /** The sum of 1/j over the whole numbers j from 1 to the argument. */
  HARMONIC("H");

  /** Up to here, harmonic numbers are added up. Beyond, their series is as good as a double. */
  private static final int SUMMED = 2000;

  /** Far more than the relative error of either way to estimate a harmonic number. */
  private static final double HARMONIC_ERROR = 1e-14;

  private static final double[] HARMONICS = new double[SUMMED + 1];

  static {
    for (int j = 1; j <= SUMMED; j++) {
      HARMONICS[j] = HARMONICS[j - 1] + 1.0 / j;
    }
  }

  final String spelling;

  Unary(String spelling) {
    this.spelling = spelling;
  }

  double estimate(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case LN -> x > 0 ? Math.log(x) : Double.NaN;
      case LOG2 -> x > 0 ? Math.log(x) / Math.log(2) : Double.NaN;
      case SQRT -> Math.sqrt(x);
      case FLOOR -> Math.floor(x);
      case HARMONIC ->
          x > SUMMED ? series(Math.floor(x)) : x >= 0 ? HARMONICS[(int) x] : Double.NaN;
    };
  }

  /** The argument must be defined. */
  Value apply(Value x) {
    BigFraction exact = x.exact();
    return switch (this) {
      case NEGATE -> new Value(exact == null ? null : exact.negate(), -x.high(), -x.low());
      case LN -> ln(x);
      case LOG2 -> log2(x);
      case SQRT -> sqrt(x);
      case FLOOR -> floor(x);
      case HARMONIC -> harmonic(floor(x));
    };
  }

  private static Value ln(Value x) {
    if (x.is(Value.ONE)) {
      return Value.ZERO;
    }
    if (x.equals(Value.E)) {
      return Value.ONE;
    }
    return x.low() > 0 ? Value.around(Math.log(x.low()), Math.log(x.high())) : Value.UNDEFINED;
  }

  private static Value log2(Value x) {
    if (x.low() <= 0) {
      return Value.UNDEFINED;
    }
    BigFraction exact = x.exact();
    return exact != null
            && exact.getNumerator().bitCount() == 1
            && exact.getDenominator().bitCount() == 1
        ? Value.of(exact.getNumerator().bitLength() - exact.getDenominator().bitLength())
        : Binary.OVER.apply(ln(x), ln(Value.of(2)));
  }

  private static Value sqrt(Value x) {
    BigFraction exact = x.exact();
    if (exact != null && exact.getNumerator().signum() >= 0) {
      BigFraction root =
          new BigFraction(exact.getNumerator().sqrt(), exact.getDenominator().sqrt());
      if (root.multiply(root).equals(exact)) {
        return Value.of(root);
      }
    }
    return Value.around(Math.sqrt(x.low()), Math.sqrt(x.high()));
  }

  private static Value floor(Value x) {
    if (x.exact() != null) {
      return Value.of(new BigFraction(Value.floor(x.exact())));
    }
    double low = Math.floor(x.low());
    double high = Math.floor(x.high());
    return low == high ? Value.of((long) low) : new Value(null, low, high);
  }

  private static Value harmonic(Value x) {
    if (x.low() < 0) {
      return Value.UNDEFINED;
    }
    if (x.low() > SUMMED) {
      return Value.around(
          series(x.low()) * (1 - HARMONIC_ERROR), series(x.high()) * (1 + HARMONIC_ERROR));
    }
    if (x.exact() == null) {
      double high = x.high() > SUMMED ? series(x.high()) : sum((int) x.high()).high();
      return Value.around(sum((int) x.low()).low(), high * (1 + HARMONIC_ERROR));
    }
    return sum((int) x.low());
  }

  private static Value sum(int last) {
    BigInteger top = BigInteger.ZERO;
    BigInteger bottom = BigInteger.ONE;
    for (int j = 1; j <= last; j++) {
      top = top.multiply(BigInteger.valueOf(j)).add(bottom);
      bottom = bottom.multiply(BigInteger.valueOf(j));
    }
    return Value.of(new BigFraction(top, bottom));
  }

  /** Euler's series, which is below H(x) by less than 1 / (120 x^4). */
  private static double series(double x) {
    return Math.log(x) + Gamma.GAMMA + 1 / (2 * x) - 1 / (12 * x * x);
  }
}
