package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Numbers;

/** The best plan of an experiment for a case of the library, where it beats the recorded one. */
public record NewRecord(LibraryCase recorded, Run run, long objective) {
  /** The folder of the results in which such plans are kept. */
  static final String FOLDER = "records";

  public static List<NewRecord> among(List<Study> studies, RunCounts counts) {
    Map<Run, Long> objectives =
        counts.ended().stream()
            .filter(outcome -> Comparison.withinBudget(outcome.result()))
            .collect(Collectors.toMap(Outcome::run, outcome -> outcome.result().objective()));
    return studies.stream()
        .flatMap(study -> study.cases().stream())
        .flatMap(one -> best(one, objectives))
        .distinct()
        .toList();
  }

  private static Stream<NewRecord> best(Study.Case one, Map<Run, Long> objectives) {
    LibraryCase recorded = one.recorded();
    if (recorded == null) {
      return Stream.empty();
    }
    return one.runs().stream()
        .filter(objectives::containsKey)
        .map(run -> new NewRecord(recorded, run, Objects.requireNonNull(objectives.get(run))))
        .min(Comparator.comparingLong(NewRecord::objective))
        .filter(best -> recorded.isBeatenBy(best.objective))
        .stream();
  }

  /** Where the plan is kept, from the results folder. */
  public String file() {
    return FOLDER + "/" + recorded.name().replace('/', '-') + "-" + objective + ".json";
  }

  /** Whether the plan is below the recorded bound, which is then wrong. */
  public boolean refutesBound() {
    return objective < recorded.bound().value();
  }

  public String announcement() {
    Long before = recorded.bestValue();
    return "New record: "
        + run.label()
        + " has a plan of "
        + Numbers.grouped(objective)
        + " for "
        + recorded.name()
        + ", where the library "
        + (before == null ? "has none" : "has " + Numbers.grouped(before))
        + ".";
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("case", recorded.name());
    json.addProperty("label", run.label());
    json.addProperty("objective", objective);
    json.addProperty("best", recorded.bestValue());
    json.addProperty("bound", recorded.bound().value());
    json.addProperty("refutesBound", refutesBound());
    json.addProperty("id", run.id());
    json.addProperty("file", file());
    return json;
  }
}
