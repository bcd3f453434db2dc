package org.deltaplan.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on the optimum that rests on the word of a user's program, and may be fractional.
 * It is shown and tested, and no status or other bound follows from it.
 */
public record ClaimedBound(BigDecimal value) implements Comparable<ClaimedBound> {
  private static final Pattern SPELLING =
      Pattern.compile(
          "([+-]?(?:\\d{1,99}\\.?\\d{0,99}|\\.\\d{1,99})(?:[eE][+-]?\\d{1,3})?)(?:/([1-9]\\d{0,98}))?");

  /** More digits than any double or cost has. */
  private static final MathContext DIGITS = new MathContext(30, RoundingMode.FLOOR);

  /** What a solver in floating point may be off by. */
  private static final BigDecimal TOLERANCE = new BigDecimal("1e-6");

  /** No objective is negative, so a bound below 0 becomes 0. */
  public ClaimedBound {
    value = Fractions.plain(value.max(BigDecimal.ZERO).round(DIGITS));
  }

  /** Reads {@code 12}, {@code 7.5}, {@code 1.2e9} or {@code 22/3}; empty for any other text. */
  public static Optional<ClaimedBound> parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    BigDecimal divisor = parts.group(2) == null ? BigDecimal.ONE : new BigDecimal(parts.group(2));
    return Optional.of(new ClaimedBound(new BigDecimal(parts.group(1)).divide(divisor, DIGITS)));
  }

  /** The higher of a result's claimed bound and its lower bound; null if it has neither. */
  public static @Nullable ClaimedBound highestOf(Result result) {
    ClaimedBound claimed = result.claimedBound();
    Long lower = result.lowerBound();
    return lower == null
            || (claimed != null && claimed.value.compareTo(BigDecimal.valueOf(lower)) > 0)
        ? claimed
        : new ClaimedBound(BigDecimal.valueOf(lower));
  }

  /**
   * Whether a plan with this objective refutes it. A whole number is compared exactly. Any other
   * may be above by a millionth of the objective, or of 1 if that is 0.
   */
  public boolean isRefutedBy(long objective) {
    BigDecimal allowed =
        value.scale() == 0
            ? BigDecimal.ZERO
            : TOLERANCE.multiply(BigDecimal.valueOf(Math.max(1, objective)));
    return value.compareTo(allowed.add(BigDecimal.valueOf(objective))) > 0;
  }

  @Override
  public int compareTo(ClaimedBound other) {
    return value.compareTo(other.value);
  }

  @Override
  public String toString() {
    return value.toPlainString();
  }
}
