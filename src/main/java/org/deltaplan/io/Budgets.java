package org.deltaplan.io;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.text.Quantities;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** Reads a budget: {@code 32365}, {@code 1e9}, {@code 5MB}, {@code 2GiB}, or {@code 1.5x}. */
public final class Budgets {
  private static final Map<String, BigDecimal> PLAIN =
      Map.of("", BigDecimal.ONE, "b", BigDecimal.ONE);
  private static final Map<String, BigDecimal> TIMES =
      Map.of("x", BigDecimal.ONE, "\u00d7", BigDecimal.ONE);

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
    Optional<BigDecimal> multiple = Quantities.read(text, TIMES);
    BigDecimal value = multiple.or(() -> Quantities.read(text, Quantities.BYTES)).orElse(null);
    if (value == null) {
      throw new InputException(
          "budget '"
              + text
              + "' "
              + (text.strip().startsWith("-") ? "is negative" : "is not understood")
              + ". Write 32365, 1e9, 5MB, 2GiB or, for storage, 1.5x.");
    }
    if (multiple.isPresent()) {
      if (!kind.budgetsStorage()) {
        throw new InputException(
            "budget '"
                + text
                + "' is a multiple of the minimum storage, but the budget of "
                + kind
                + " is on retrieval. Give a number.");
      }
      value = value.multiply(BigDecimal.valueOf(Arborescence.ofStorage(graph.network()).total()));
    } else if (Quantities.read(text, PLAIN).isPresent() && value.stripTrailingZeros().scale() > 0) {
      throw new InputException(
          "budget '"
              + text
              + "' is fractional."
              + (kind.budgetsStorage()
                  ? " For a multiple of the minimum storage, write " + value + "x."
                  : ""));
    }
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw new InputException("budget '" + text + "' is too large: it would overflow 64 bits.");
    }
    return new Problem(kind, value.longValue());
  }
}
