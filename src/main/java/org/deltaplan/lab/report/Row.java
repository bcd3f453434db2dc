package org.deltaplan.lab.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One instance at one budget: what each algorithm scored, and what is proven.
 *
 * @param recorded what the benchmark library knows, if it is one of its cases
 */
record Row(
    String instance,
    int versions,
    String budget,
    Comparison comparison,
    Map<String, Score> scores,
    Certification certification,
    @Nullable LibraryCase recorded) {
  Row(
      String instance,
      int versions,
      String budget,
      Comparison comparison,
      Map<String, Score> scores) {
    this(instance, versions, budget, comparison, scores, Certification.NONE, null);
  }

  Problem problem() {
    return comparison.problem();
  }

  Score score(String label) {
    return scores.getOrDefault(label, new Score(List.of()));
  }

  OptionalDouble best(Function<Score, OptionalDouble> measure) {
    return scores.values().stream().flatMapToDouble(score -> measure.apply(score).stream()).min();
  }

  /** Whether an algorithm has the least measure, among several. */
  boolean isBest(String label, Function<Score, OptionalDouble> measure) {
    OptionalDouble own = measure.apply(score(label));
    return scores.size() > 1 && own.isPresent() && own.equals(best(measure));
  }

  /** An algorithm's measure over the least of any algorithm. */
  OptionalDouble toBest(String label, Function<Score, OptionalDouble> measure) {
    return quotient(measure.apply(score(label)), best(measure));
  }

  /** An algorithm's objective over that of the best plan, which may be the library's. */
  OptionalDouble toBestPlan(String label) {
    Long known = recorded == null ? null : recorded.bestValue();
    return quotient(
        score(label).objective(),
        DoubleStream.concat(
                best(Score::objective).stream(),
                known == null ? DoubleStream.empty() : DoubleStream.of((double) known))
            .min());
  }

  /** The optimum or a bound on it. Null if there is neither, or only the 0 that always holds. */
  @Nullable Long bound() {
    Long bound = comparison.bound();
    return bound == null || (bound == 0 && !comparison.proven()) ? null : bound;
  }

  /** An algorithm's objective over the optimum, or over the bound if that is not proven tight. */
  OptionalDouble toBound(String label) {
    Long bound = bound();
    return bound == null
        ? OptionalDouble.empty()
        : quotient(score(label).objective(), OptionalDouble.of((double) bound));
  }

  /** Whether every repetition met the proven optimum, to the last unit. */
  boolean isOptimal(String label) {
    Score score = score(label);
    return comparison.proven()
        && !score.results().isEmpty()
        && score.planned().stream()
                .filter(result -> Objects.equals(result.objective(), comparison.bound()))
                .count()
            == score.results().size();
  }

  static boolean anyStale(List<Row> rows, String label) {
    return rows.stream().anyMatch(row -> row.score(label).stale());
  }

  /** Zero over zero is 1, and anything else over zero is infinite. */
  static OptionalDouble quotient(OptionalDouble above, OptionalDouble below) {
    if (above.isEmpty() || below.isEmpty()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        above.getAsDouble() == below.getAsDouble() ? 1 : above.getAsDouble() / below.getAsDouble());
  }
}
