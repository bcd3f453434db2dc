package org.deltaplan.lab.search;

import org.deltaplan.model.Numbers;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/**
 * How badly an algorithm did on an instance.
 *
 * @param rival the run that gave the reference, if the instance's own plan did not
 * @param ratio what is reported: the value over the reference, or a mean of such ratios
 * @param height what the search maximises, on a logarithmic scale; {@link #NOTHING} if the run
 *     shows nothing, and positive infinity for a defect or an unbounded ratio
 * @param defect what is wrong with the result, if anything is
 */
public record Score(
    Result result,
    @Nullable Result rival,
    long value,
    long reference,
    double ratio,
    double height,
    @Nullable String defect) {
  public static final double NOTHING = Double.NEGATIVE_INFINITY;

  /** Both 0: the algorithm is right, and the search should look elsewhere. */
  public static final double TRIVIAL = -2;

  /** A run that was cut short or gave no plan. */
  public static Score nothing(Result result) {
    return new Score(result, null, 0, 0, 0, NOTHING, null);
  }

  /** A run that is wrong whatever its ratio. */
  public static Score defect(Result result, String defect) {
    return new Score(result, null, 0, 0, 0, Double.POSITIVE_INFINITY, defect);
  }

  /** A run with a ratio, of which so much is allowed. */
  public static Score of(
      Result result, @Nullable Result rival, long value, long reference, double allowed) {
    return new Score(
        result,
        rival,
        value,
        reference,
        ratio((double) value, reference),
        height((double) value, reference, allowed),
        null);
  }

  /** Compares two ratios exactly. One with a value of 0 is the least. */
  public static int compareRatios(
      long value, long reference, long otherValue, long otherReference) {
    return value == 0 || otherValue == 0
        ? Long.compare(value, otherValue)
        : Numbers.compareProducts(value, otherReference, otherValue, reference);
  }

  /** Infinite if only the reference is 0, and 0 if the value is. */
  public static double ratio(double value, long reference) {
    return value == 0 ? 0 : value / reference;
  }

  /** The height of a ratio, where so much is allowed. */
  public static double height(double value, long reference, double allowed) {
    double height = value == 0 ? TRIVIAL : StrictMath.log(value / reference);
    return allowed == 1 ? height : height - StrictMath.log(Math.min(allowed, Double.MAX_VALUE));
  }

  public Score withDefect(@Nullable String what) {
    return what == null ? this : new Score(result, rival, value, reference, ratio, height, what);
  }

  public boolean showsNothing() {
    return height == NOTHING;
  }
}
