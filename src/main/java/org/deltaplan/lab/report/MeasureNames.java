package org.deltaplan.lab.report;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;

/** How measures are named and spelt, wherever they are shown. */
public final class MeasureNames {
  static final String AT_MOST = "at most ";
  static final String AT_LEAST = "at least ";

  private MeasureNames() {}

  public static String retrieval(Problem.Kind kind) {
    return kind.sumsRetrieval() ? "sum of retrieval" : "max retrieval";
  }

  static String objective(Problem.Kind kind) {
    return kind.budgetsStorage() ? retrieval(kind) : "storage";
  }

  static String budget(Problem.Kind kind) {
    return "budget on " + (kind.budgetsStorage() ? "storage" : retrieval(kind));
  }

  /** A ratio to the optimum or, rounded up, to a bound. */
  public static String ratio(double ratio, boolean proven, int decimals) {
    BigDecimal rounded =
        BigDecimal.valueOf(ratio)
            .setScale(decimals, proven ? RoundingMode.HALF_UP : RoundingMode.CEILING);
    return (proven ? "" : AT_MOST) + String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  /** What is known of the optimum. The bound of 0, which always holds, is no knowledge. */
  public static String optimum(Comparison comparison) {
    Long bound = comparison.bound();
    if (comparison.infeasible()) {
      return "infeasible";
    }
    return bound == null || (bound == 0 && !comparison.proven())
        ? "unknown"
        : (comparison.proven() ? "" : AT_LEAST) + Numbers.grouped(bound);
  }

  /** Adds a result's ratio, and what it is against. */
  public static void addRatio(JsonObject row, Comparison comparison, Result result) {
    row.addProperty("ratio", comparison.ratio(result));
    row.addProperty(
        "ratioTo", comparison.bound() == null ? null : comparison.proven() ? "optimum" : "bound");
    row.addProperty("reference", comparison.bound());
  }

  /** What a table of times must say if any of these algorithms is a program under exec:. */
  public static Optional<String> startUpNote(Stream<Result> results) {
    return results.anyMatch(result -> result.algorithm().startsWith("exec:"))
        ? Optional.of("The times of exec: programs include their start-up.")
        : Optional.empty();
  }

  /** Three significant digits. */
  static String rough(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
    return value >= 1e9 || (value > 0 && value < 1e-4)
        ? String.format(Locale.ROOT, "%.1e", value)
        : value >= 1000 ? Numbers.grouped(rounded.longValue()) : rounded.toPlainString();
  }

  /** An axis label, such as 2.5M. */
  static String brief(BigDecimal value) {
    BigDecimal plain = value.stripTrailingZeros();
    int thousands = Math.min(6, Math.max(0, plain.precision() - plain.scale() - 1) / 3);
    return plain.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString()
        + " kMGTPE".substring(thousands, thousands + 1).strip();
  }
}
