package org.deltaplan.lab.report;

import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/** Measures results against the benchmark library's values, whatever else the experiment proves. */
final class Recorded {
  private static final String OURS = " That is a defect of deltaplan's. Please report it.";

  private Recorded() {}

  /** The same results, with the recorded bound unless a plan refutes it. */
  static Comparison against(LibraryCase recorded, Comparison own) {
    long bound = recorded.bound().value();
    Optional<Result> best =
        own.results().stream()
            .filter(Comparison::withinBudget)
            .min(Comparator.comparingLong(Result::objective));
    if (best.isPresent() && best.get().objective() < bound) {
      return new Comparison(
          own.problem(),
          own.results(),
          null,
          false,
          "the library records a bound of "
              + Numbers.grouped(bound)
              + ", but "
              + best.get().algorithm()
              + " has a checked plan of "
              + Numbers.grouped(best.get().objective())
              + "."
              + OURS);
    }
    return new Comparison(
        own.problem(),
        own.results(),
        bound,
        !recorded.open() || best.filter(result -> result.objective() == bound).isPresent(),
        own.conflict() == null ? boundAbovePlan(recorded, own.results()) : own.conflict());
  }

  private static @Nullable String boundAbovePlan(LibraryCase recorded, List<Result> results) {
    long best = Objects.requireNonNullElse(recorded.bestValue(), Long.MAX_VALUE);
    return results.stream()
        .filter(result -> result.lowerBound() != null && result.lowerBound() > best)
        .map(
            result ->
                result.algorithm()
                    + " claims a bound of "
                    + result.lowerBound()
                    + ", but the library records a plan of "
                    + best
                    + ".")
        .findFirst()
        .orElse(null);
  }

  /** Adds the library's side of a run's row; all null for a case of the spec's own. */
  static void addTo(JsonObject row, @Nullable LibraryCase recorded, Result result) {
    Long best = recorded == null ? null : recorded.bestValue();
    row.addProperty("case", recorded == null ? null : recorded.name());
    row.addProperty("kind", recorded == null ? null : recorded.graph().kind());
    row.addProperty("recordedBest", best);
    row.addProperty("recordedBound", recorded == null ? null : recorded.bound().value());
    row.addProperty("recordedCertified", recorded == null ? null : recorded.certified());
    double ratio =
        best == null || !Comparison.withinBudget(result)
            ? Double.NaN
            : Row.quotient(
                    OptionalDouble.of((double) result.objective()),
                    OptionalDouble.of((double) best))
                .orElseThrow();
    row.addProperty("ratioToRecord", Double.isFinite(ratio) ? ratio : null);
  }

  /** What a summary's ratios rest on, for rows that are the library's cases. */
  static String remark(List<Row> rows) {
    List<LibraryCase> cases = rows.stream().map(Row::recorded).filter(Objects::nonNull).toList();
    return cases.isEmpty()
        ? ""
        : " Ratios are to the values of the benchmark library, which lists "
            + cases.stream().filter(one -> one.certified() && !one.open()).count()
            + " of these optima as certified.";
  }
}
