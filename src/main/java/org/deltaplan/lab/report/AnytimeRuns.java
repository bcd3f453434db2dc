package org.deltaplan.lab.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.lab.experiment.Outcome;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.Study;

/** How the runs of a study went, where they improved on their own plan or bound. */
record AnytimeRuns(Study study, Map<Run, Outcome> outcomes) {
  private static final int MOST_CHARTS = 6;

  /** A chart for each budget of one instance with such a run; of many, for the longest. */
  List<Chart> charts(String instance) {
    List<Study.Case> cases =
        study.cases().stream()
            .filter(one -> one.instance().equals(instance))
            .filter(one -> firstRuns(one).stream().anyMatch(Outcome::anytime))
            .toList();
    List<Study.Case> longest =
        cases.stream()
            .sorted(Comparator.comparingDouble(this::seconds).reversed())
            .limit(MOST_CHARTS)
            .toList();
    return cases.stream().filter(longest::contains).map(this::chart).toList();
  }

  private Chart chart(Study.Case one) {
    List<Traces.Curve> curves = new ArrayList<>();
    for (Outcome outcome : firstRuns(one)) {
      String label = outcome.run().label();
      curves.add(
          new Traces.Curve(
              label, study.labels().indexOf(label), outcome.result(), outcome.trace()));
    }
    return Traces.chart("Progress at " + one.budget(), curves);
  }

  private double seconds(Study.Case one) {
    return firstRuns(one).stream()
        .filter(Outcome::anytime)
        .mapToDouble(outcome -> outcome.result().seconds())
        .sum();
  }

  private List<Outcome> firstRuns(Study.Case one) {
    return ended(one).stream()
        .filter(outcome -> outcome.run().repetition() == 1 && !outcome.trace().isEmpty())
        .toList();
  }

  private List<Outcome> ended(Study.Case one) {
    return one.runs().stream().map(outcomes::get).filter(Objects::nonNull).toList();
  }

  /** Adds a row for each point of each such run. */
  void addTo(JsonArray table) {
    for (Study.Case one : study.cases()) {
      for (Outcome outcome : ended(one).stream().filter(Outcome::anytime).toList()) {
        String id = outcome.run().id();
        for (JsonElement point : TraceJson.of(outcome.trace())) {
          JsonObject row = new JsonObject();
          row.addProperty("part", study.title());
          row.addProperty("problem", study.kind().toString());
          row.addProperty("instance", one.instance());
          row.addProperty("budgetAs", one.budget());
          row.addProperty("label", outcome.run().label());
          row.addProperty("repetition", outcome.run().repetition());
          row.addProperty("id", id);
          point.getAsJsonObject().asMap().forEach(row::add);
          table.add(row);
        }
      }
    }
  }
}
