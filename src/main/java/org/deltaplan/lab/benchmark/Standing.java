package org.deltaplan.lab.benchmark;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.experiment.Outcome;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.experiment.Study;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * How one algorithm did on the library's cases on one kind of graph. Ratios are to the best
 * recorded plan, and like times they cover only plans within the budget.
 *
 * @param kind of graph, or {@link #ALL}
 * @param runs those that have ended
 * @param plans those with a plan within the budget
 * @param matched those whose plan is as good as the recorded one
 * @param proven those that prove their own plan optimal
 */
public record Standing(
    String label,
    String kind,
    long runs,
    long plans,
    long matched,
    long proven,
    @Nullable Double medianRatio,
    @Nullable Double worstRatio,
    @Nullable String worstCase,
    @Nullable Double medianSeconds,
    @Nullable Double worstSeconds,
    boolean stale) {
  public static final String ALL = "all";

  private static final Comparator<String> ALL_FIRST =
      Comparator.comparing((String kind) -> !kind.equals(ALL)).thenComparing(kind -> kind);

  private record Scored(LibraryCase recorded, Result result, boolean stale) {
    /** Whether it says that it is optimal, and the library has no better plan. */
    boolean proven() {
      return result.status() == Status.OPTIMAL && recorded.isMatchedBy(result.objective());
    }

    /** Infinite where only the record is 0. */
    double ratio() {
      Long best = recorded.bestValue();
      return best == null || best == result.objective() ? 1 : (double) result.objective() / best;
    }
  }

  /** For each algorithm: all its cases, and then those of each kind of graph. */
  public static List<Standing> of(List<Study> studies, RunCounts counts) {
    Map<Run, Outcome> outcomes = new HashMap<>();
    counts.ended().forEach(outcome -> outcomes.put(outcome.run(), outcome));
    Map<String, Map<String, List<Scored>>> groups = new LinkedHashMap<>();
    for (Study.Case one : studies.stream().flatMap(study -> study.cases().stream()).toList()) {
      LibraryCase recorded = one.recorded();
      for (Run run : one.runs()) {
        Outcome outcome = outcomes.get(run);
        if (recorded != null && outcome != null) {
          for (String kind : List.of(ALL, recorded.graph().kind())) {
            groups
                .computeIfAbsent(run.label(), label -> new TreeMap<>(ALL_FIRST))
                .computeIfAbsent(kind, key -> new ArrayList<>())
                .add(new Scored(recorded, outcome.result(), counts.stale().contains(run)));
          }
        }
      }
    }
    List<Standing> standings = new ArrayList<>();
    groups.forEach(
        (label, kinds) -> kinds.forEach((kind, runs) -> standings.add(of(label, kind, runs))));
    return standings;
  }

  private static Standing of(String label, String kind, List<Scored> runs) {
    List<Scored> planned = where(runs, run -> Comparison.withinBudget(run.result));
    List<Scored> rated = where(planned, run -> run.recorded.best() != null);
    Scored worst = rated.stream().max(Comparator.comparingDouble(Scored::ratio)).orElse(null);
    List<Double> seconds = planned.stream().map(run -> run.result.seconds()).toList();
    return new Standing(
        label,
        kind,
        runs.size(),
        planned.size(),
        where(rated, run -> run.recorded.isMatchedBy(run.result.objective())).size(),
        where(planned, Scored::proven).size(),
        median(rated.stream().map(Scored::ratio).toList()),
        worst == null ? null : worst.ratio(),
        worst == null ? null : worst.recorded.name(),
        median(seconds),
        seconds.stream().max(Double::compare).orElse(null),
        runs.stream().anyMatch(Scored::stale));
  }

  private static List<Scored> where(List<Scored> runs, Predicate<Scored> test) {
    return runs.stream().filter(test).toList();
  }

  private static @Nullable Double median(List<Double> values) {
    return values.isEmpty()
        ? null
        : new Median().evaluate(values.stream().mapToDouble(value -> value).toArray());
  }

  /** JSON has no infinity, so an unbounded ratio is null. */
  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("label", label);
    json.addProperty("kind", kind);
    json.addProperty("runs", runs);
    json.addProperty("plans", plans);
    json.addProperty("matched", matched);
    json.addProperty("proven", proven);
    json.addProperty("medianRatio", finite(medianRatio));
    json.addProperty("worstRatio", finite(worstRatio));
    json.addProperty("worstCase", worstCase);
    json.addProperty("medianSeconds", medianSeconds);
    json.addProperty("worstSeconds", worstSeconds);
    json.addProperty("stale", stale);
    return json;
  }

  private static @Nullable Double finite(@Nullable Double value) {
    return value == null || !Double.isFinite(value) ? null : value;
  }
}
