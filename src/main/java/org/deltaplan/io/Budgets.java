package org.deltaplan.io;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** Reads a budget: {@code 32365}, {@code 1e9}, {@code 5MB}, {@code 2GiB}, or {@code 1.5x}. */
public final class Budgets {
  private static final Pattern BUDGET =
      Pattern.compile(
          "((?:\\d[\\d_]{0,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:e[-+]?\\d{1,3})?)\\s*(x|\u00d7|b|[kmgtp]i?b|)");

  private Budgets() {}

  /** Refuses an item of a list that looks like the tail of a number with a thousands separator. */
  public static String requireUncut(String item) {
    if (item.matches("0\\d\\d")) {
      throw new InputException(
          "budget '" + item + "': commas separate budgets, so write a number without them.");
    }
    return item;
  }

  /** A multiple is of the graph's minimum storage, rounded down, and only for a storage budget. */
  public static Problem parse(Problem.Kind kind, String text, VersionGraph graph) {
    Matcher match = BUDGET.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new InputException(
          "budget '"
              + text
              + "' "
              + (text.strip().startsWith("-") ? "is negative" : "is not understood")
              + ". Write 32365, 1e9, 5MB, 2GiB or, for storage, 1.5x.");
    }
    BigDecimal value = new BigDecimal(match.group(1).replace("_", ""));
    String unit = match.group(2);
    if (unit.equals("x") || unit.equals("\u00d7")) {
      if (!kind.budgetsStorage()) {
        throw new InputException(
            "budget '"
                + text
                + "' is a multiple of the minimum storage, but the budget of "
                + kind
                + " is on retrieval. Give a number.");
      }
      value = value.multiply(BigDecimal.valueOf(Arborescence.ofStorage(graph.network()).total()));
    } else if (unit.length() > 1) {
      value =
          value.multiply(
              BigDecimal.valueOf(unit.contains("i") ? 1024 : 1000)
                  .pow(1 + "kmgtp".indexOf(unit.charAt(0))));
    } else if (value.stripTrailingZeros().scale() > 0) {
      throw new InputException(
          "budget '"
              + text
              + "' is fractional."
              + (kind.budgetsStorage()
                  ? " For a multiple of the minimum storage, write " + match.group(1) + "x."
                  : ""));
    }
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw new InputException("budget '" + text + "' is too large: it would overflow 64 bits.");
    }
    return new Problem(kind, value.longValue());
  }
}
