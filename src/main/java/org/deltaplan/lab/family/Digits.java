package org.deltaplan.lab.family;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.lab.search.Form;

/**
 * The numbers that read as a short formula in M. They are written in the base {@code scale}, with
 * small digits that may be negative, so that 1,999,999 in the base 1,000,000 is 2M - 1. The search
 * then works on plain numbers, and yet all that it finds has formulas.
 *
 * @param degree the highest power of M
 * @param most the largest multiple of a power of M
 * @param spread the largest constant term, which leaves room for a multiple of k
 */
record Digits(long scale, int degree, int most, int spread, int mostNodes) implements Form {
  /** A digit is read as a multiple of k only if it is within this of one. */
  private static final int NEAR = 3;

  long maxCost() {
    return most * power(degree);
  }

  private long power(int exponent) {
    long power = 1;
    for (int i = 0; i < exponent; i++) {
      power *= scale;
    }
    return power;
  }

  @Override
  public long cost(long value) {
    return nearest(value, most);
  }

  /** A slack may make room for each of the copies. */
  @Override
  public long slack(long value) {
    return value < 0 ? 0 : nearest(value, spread);
  }

  /** A digit that is too large is dropped, unless it is the first, which is then 1. */
  private long nearest(long value, int largest) {
    long[] digits = digits(value);
    long kept = 0;
    for (int place = degree; place >= 0; place--) {
      boolean fits = Math.abs(digits[place]) <= (place == 0 ? spread : largest);
      kept += (fits ? digits[place] : kept == 0 ? 1 : 0) * power(place);
    }
    return kept;
  }

  /** How far a number's formula is from the simplest: its terms, and the size of their digits. */
  long length(long value) {
    return Arrays.stream(digits(value))
        .filter(digit -> digit != 0)
        .map(digit -> 1 + Math.abs(digit))
        .sum();
  }

  /** What to add to a number to take one of its digits to 0, halfway there, or one nearer. */
  long[] stepsTowardsZero(long value) {
    long[] digits = digits(value);
    return IntStream.rangeClosed(0, degree)
        .mapToObj(
            place ->
                LongStream.of(digits[place], digits[place] / 2, Long.signum(digits[place]))
                    .map(by -> -by * power(place)))
        .flatMapToLong(steps -> steps)
        .filter(step -> step != 0)
        .toArray();
  }

  private long[] digits(long value) {
    long[] digits = new long[degree + 1];
    long rest = value;
    for (int place = degree; place >= 0; place--) {
      digits[place] = Math.floorDiv(rest + power(place) / 2, power(place));
      rest -= digits[place] * power(place);
    }
    return digits;
  }

  /**
   * The formula of a number.
   *
   * @param copies the k at which it was found, if a digit may be read as a multiple of that; else 0
   */
  Polynomial read(long value, int copies) {
    Polynomial sum = Polynomial.term(BigFraction.ZERO, 0, 0);
    long[] digits = digits(value);
    for (int place = 0; place <= degree; place++) {
      long digit = digits[place];
      long times = copies <= 2 * NEAR ? 0 : Math.round((double) digit / copies);
      times = Math.abs(digit - times * copies) <= NEAR ? times : 0;
      sum = sum.plus(Polynomial.term(new BigFraction(times), 1, place));
      sum = sum.plus(Polynomial.term(new BigFraction(digit - times * copies), 0, place));
    }
    return sum;
  }
}
