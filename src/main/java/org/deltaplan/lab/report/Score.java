package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Result;

/**
 * One algorithm's finished repetitions on one case. Only plans within the budget are measured.
 *
 * @param stale whether its program has changed since one of them
 */
record Score(List<Result> results, boolean stale) {
  /** Times are stored to the microsecond, and a ratio of times must not divide by zero. */
  private static final double LEAST_SECONDS = 1e-6;

  Score(List<Result> results) {
    this(results, false);
  }

  List<Result> planned() {
    return results.stream().filter(Comparison::withinBudget).toList();
  }

  /** The mean objective. */
  OptionalDouble objective() {
    // Summed exactly, so that equal objectives stay equal however often each was repeated.
    List<Result> planned = planned();
    return planned.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            planned.stream()
                .map(result -> BigDecimal.valueOf(result.objective()))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(planned.size()), 20, RoundingMode.CEILING)
                .doubleValue());
  }

  /** The median time. */
  OptionalDouble seconds() {
    double[] seconds = planned().stream().mapToDouble(Result::seconds).toArray();
    return seconds.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.max(LEAST_SECONDS, new Median().evaluate(seconds)));
  }

  /**
   * A measure, with the number of repetitions behind it if some gave no plan; or why there is none.
   */
  Cell shown(Function<Score, OptionalDouble> measure, DoubleFunction<Cell> spelling) {
    OptionalDouble value = measure.apply(this);
    if (value.isEmpty()) {
      return (results.isEmpty()
              ? new Cell("pending", Cell.DASH).noted("The run is pending.")
              : new Cell(failures(), Cell.DASH)
                  .noted("No plan within the budget (status: " + failures() + ")."))
          .staleIf(stale);
    }
    Cell cell = spelling.apply(value.getAsDouble());
    String share = planned().size() + " of " + results.size();
    return (planned().size() < results.size()
            ? cell.qualified(share, "Only " + share + " repetitions have a plan.")
            : cell)
        .staleIf(stale);
  }

  private String failures() {
    return results.stream()
        .map(result -> String.valueOf(result.fault() == null ? result.status() : result.fault()))
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
