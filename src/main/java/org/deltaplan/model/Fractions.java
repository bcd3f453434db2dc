package org.deltaplan.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** Exact fractions to and from decimals and text. */
public final class Fractions {
  /** As many as a cost can have. */
  private static final int DIGITS = 19;

  private Fractions() {}

  public static BigFraction of(BigDecimal number) {
    BigDecimal plain = number.setScale(Math.max(0, number.scale()));
    return new BigFraction(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
  }

  public static int signum(BigFraction number) {
    return number.getNumerator().signum();
  }

  /** {@link BigFraction#doubleValue} rounds three times, and may overflow on the way. */
  public static double nearest(BigFraction number) {
    return rounded(number, MathContext.DECIMAL128).doubleValue();
  }

  /** The largest decimal of 19 digits that is not above the fraction. */
  public static BigDecimal decimal(BigFraction number) {
    return plain(rounded(number, new MathContext(DIGITS, RoundingMode.FLOOR)));
  }

  /** The same number with no zeros after its last decimal, and no positive exponent. */
  public static BigDecimal plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return stripped.setScale(Math.max(0, stripped.scale()));
  }

  private static BigDecimal rounded(BigFraction number, MathContext digits) {
    return new BigDecimal(number.getNumerator())
        .divide(new BigDecimal(number.getDenominator()), digits);
  }

  /** {@code 8} or {@code 22/3}. */
  public static String text(BigFraction number) {
    return number.toString().replace(" ", "");
  }

  /** Reads what {@link #text} writes; empty for anything else. */
  public static Optional<BigFraction> parse(String text) {
    if (!text.matches("-?\\d{1,9999}(/[1-9]\\d{0,9999})?")) {
      return Optional.empty();
    }
    String[] parts = (text + "/1").split("/", -1);
    return Optional.of(new BigFraction(new BigInteger(parts[0]), new BigInteger(parts[1])));
  }
}
