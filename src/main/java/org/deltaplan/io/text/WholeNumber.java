package org.deltaplan.io.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/** Reads a non-negative whole number as people and spreadsheets spell it. */
public final class WholeNumber {
  private static final Pattern NUMERIC =
      Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,'_ \u00a0\u202f]*([eE][-+]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,'_ \u00a0\u202f])\\d{3}(\\1\\d{3})*((?!\\1)[.,]0+)?");
  private static final Pattern ONE_MARK = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int LONGEST = 100;

  private WholeNumber() {}

  /** Whether the text is meant as a number, valid or not. */
  public static boolean looksNumeric(String text) {
    return NUMERIC.matcher(text.strip()).matches();
  }

  /**
   * The value; else an {@link InputException} whose message continues "the storage ...".
   *
   * @param commaGroups whether a comma is known not to be a decimal mark
   */
  public static long parse(String field, boolean commaGroups) {
    if (isShortDigits(field)) {
      return Long.parseLong(field);
    }
    String text = field.strip().replace('\u2212', '-');
    if (text.isEmpty()) {
      throw new InputException("is missing.");
    }
    if (text.length() > LONGEST || !looksNumeric(text)) {
      throw wrong(text, "is not a number.");
    }
    if (ONE_MARK.matcher(text).matches() && !(commaGroups && text.contains(","))) {
      throw wrong(
          text,
          "is fractional, or has a thousands separator. Write a whole number in plain digits.");
    }
    Matcher grouped = GROUPED.matcher(text);
    BigDecimal value;
    try {
      value =
          new BigDecimal(
              (grouped.matches() ? text.replace(grouped.group(1), "") : text).replace(',', '.'));
    } catch (NumberFormatException e) {
      throw wrong(text, "is not a number.");
    }
    if (value.signum() < 0) {
      throw wrong(text, "is negative.");
    }
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw wrong(text, "is too large: it would overflow 64 bits.");
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw wrong(text, "is fractional. Use a smaller unit, so that it is a whole number.");
    }
    return value.longValueExact();
  }

  /** Whether the text is 1 to 18 plain digits. */
  public static boolean isShortDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= 18;
  }

  private static InputException wrong(String text, String cause) {
    return new InputException(
        "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "' " + cause);
  }
}
