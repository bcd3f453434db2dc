package org.deltaplan.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Exact arithmetic on costs, and their spelling in messages. */
public final class Numbers {
  private Numbers() {}

  /** The sum of two non-negative numbers, or {@code Long.MAX_VALUE} if it does not fit. */
  public static long add(long a, long b) {
    long sum = a + b;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }

  /** The product of two non-negative numbers, or {@code Long.MAX_VALUE} if it does not fit. */
  public static long multiply(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) != 0 || product < 0 ? Long.MAX_VALUE : product;
  }

  /** Compares a·b with c·d in 128 bits. */
  public static int compareProducts(long a, long b, long c, long d) {
    int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
    return high != 0 ? high : Long.compareUnsigned(a * b, c * d);
  }

  /** The floor of value·factor, with the factor read as the decimal it prints as; saturating. */
  public static long scale(long value, double factor) {
    return floor(BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor)));
  }

  /** The floor of value·rate for exactly the binary fraction that the rate is; saturating. */
  public static long times(long value, double rate) {
    if (rate < Double.MIN_NORMAL) {
      return 0;
    }
    int shift = 52 - Math.getExponent(rate);
    long digits = (long) Math.scalb(rate, shift);
    if (shift <= 0) {
      return multiply(value, (long) rate);
    }
    long high = Math.multiplyHigh(value, digits);
    if (shift >= 64) {
      return shift < 128 ? high >>> (shift - 64) : 0;
    }
    return high >>> (shift - 1) != 0
        ? Long.MAX_VALUE
        : (high << (64 - shift)) | ((value * digits) >>> shift);
  }

  /** The floor of (1 + epsilon)·value, saturating. */
  public static long stretch(long value, double epsilon) {
    return epsilon == 0 ? value : add(value, scale(value, epsilon));
  }

  /** The least ε at which a positive value {@linkplain #stretch stretches} to a larger target. */
  public static double leastStretch(long value, long target) {
    double epsilon = (double) (target - value) / value;
    while (stretch(value, epsilon) >= target) {
      epsilon = Math.nextDown(epsilon);
    }
    while (stretch(value, epsilon) < target) {
      epsilon = Math.nextUp(epsilon);
    }
    return epsilon;
  }

  /** A finite factor less 1, with the factor read as the decimal it prints as: 0.1 for 1.1. */
  public static double excess(double factor) {
    return factor == 1 ? 0 : BigDecimal.valueOf(factor).subtract(BigDecimal.ONE).doubleValue();
  }

  /** The floor of a non-negative number, saturating. */
  public static long floor(BigDecimal value) {
    return value.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }

  /** Spells a number with thousands separators, whatever the locale. */
  public static String grouped(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A share as a percentage, rounded up so that a gap is never understated. */
  public static String percentUp(double share) {
    return String.format(
        Locale.ROOT,
        "%,.2f%%",
        BigDecimal.valueOf(share).movePointRight(2).setScale(2, RoundingMode.CEILING));
  }

  /** A ratio for people. One just above 1 is never shown as 1. */
  public static String ratio(double ratio) {
    return ratio > 1 && ratio < 1.001
        ? Double.toString(ratio)
        : String.format(Locale.ROOT, "%,.3f", ratio);
  }

  /** The same for a ratio that may be unbounded, or only a lower bound, which is rounded down. */
  public static String ratio(double ratio, boolean atLeast) {
    if (Double.isInfinite(ratio)) {
      return "unbounded";
    }
    return atLeast ? "at least " + ratio(roundedDown(ratio)) : ratio(ratio);
  }

  /** A ratio cut to the digits that are shown of it. */
  public static double roundedDown(double ratio) {
    double down =
        Double.isInfinite(ratio)
            ? ratio
            : BigDecimal.valueOf(ratio).setScale(3, RoundingMode.FLOOR).doubleValue();
    return down == 1 ? ratio : down;
  }
}
