package org.deltaplan.io.text;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/**
 * Reads a number with a unit, in options and specs alike: a duration, a size or a share. A refusal
 * is an {@link InputException} whose message starts with the quoted text, so that the caller can
 * put the option's name in front.
 */
public final class Quantities {
  private static final Pattern QUANTITY =
      Pattern.compile(
          "\\+?((?:\\d[\\d_]{0,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:e[-+]?\\d{1,3})?)\\s*(\\D*)");

  private static final Map<String, BigDecimal> SECONDS =
      Map.of(
          "", BigDecimal.ONE,
          "ms", new BigDecimal("0.001"),
          "s", BigDecimal.ONE,
          "m", BigDecimal.valueOf(60),
          "min", BigDecimal.valueOf(60),
          "h", BigDecimal.valueOf(3_600),
          "d", BigDecimal.valueOf(86_400));
  private static final Map<String, BigDecimal> SHARES =
      Map.of("", BigDecimal.ONE, "%", new BigDecimal("0.01"));
  public static final Map<String, BigDecimal> BYTES = byteUnits();

  private Quantities() {}

  private static Map<String, BigDecimal> byteUnits() {
    Map<String, BigDecimal> units = new HashMap<>(Map.of("", BigDecimal.ONE, "b", BigDecimal.ONE));
    for (int power = 1; power <= 5; power++) {
      String letter = "kmgtp".substring(power - 1, power);
      units.put(letter, BigDecimal.valueOf(1024).pow(power));
      units.put(letter + "ib", BigDecimal.valueOf(1024).pow(power));
      units.put(letter + "b", BigDecimal.valueOf(1000).pow(power));
    }
    return Map.copyOf(units);
  }

  /** A duration in seconds: {@code 60}, {@code 90s}, {@code 10min}, {@code 1d} or {@code inf}. */
  public static double seconds(String text) {
    return text.strip().matches("(?i)\\+?inf(inity)?")
        ? Double.POSITIVE_INFINITY
        : require(text, SECONDS, "60, 90s, 10min, 2h or 1d").doubleValue();
  }

  /** A size in bytes. {@code 4GB} is in powers of 1000; {@code 4GiB} and {@code 4g}, of 1024. */
  public static BigDecimal bytes(String text) {
    return require(text, BYTES, "512MiB or 4GB");
  }

  /** A share: {@code 0.01} or {@code 1%}. It may be above 1. */
  public static double share(String text) {
    return require(text, SHARES, "0.01 or 1%").doubleValue();
  }

  /** A factor: a finite number of 1 or more. */
  public static double factor(String text) {
    return read(text, Map.of("", BigDecimal.ONE))
        .map(BigDecimal::doubleValue)
        .filter(factor -> factor >= 1 && Double.isFinite(factor))
        .orElseThrow(
            () ->
                new InputException("'" + text + "' is not a number of 1 or more. Write 1.5 or 2."));
  }

  /** The exact value, if the text is a number of 0 or more with one of these units. */
  public static Optional<BigDecimal> read(String text, Map<String, BigDecimal> units) {
    Matcher match = QUANTITY.matcher(text.replaceAll("\\h", " ").strip().toLowerCase(Locale.ROOT));
    return Optional.ofNullable(match.matches() ? units.get(match.group(2)) : null)
        .map(unit -> new BigDecimal(match.group(1).replace("_", "")).multiply(unit));
  }

  private static BigDecimal require(String text, Map<String, BigDecimal> units, String examples) {
    return read(text, units)
        .orElseThrow(
            () ->
                new InputException(
                    "'"
                        + text
                        + "' is not understood"
                        + (text.strip().startsWith("-") ? ": it must be 0 or more" : "")
                        + ". Write "
                        + examples
                        + "."));
  }
}
