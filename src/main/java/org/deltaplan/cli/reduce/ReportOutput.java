package org.deltaplan.cli.reduce;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.picture.Picture;
import org.deltaplan.lab.reduction.Basis;
import org.deltaplan.lab.reduction.Failure;
import org.deltaplan.lab.reduction.ReductionReport;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** The report on a reduction as JSON, and its failures as files. */
final class ReportOutput {
  static final Pattern FILES = Pattern.compile("failure-\\d+(\\.csv|-plans\\.(svg|tex))");

  private ReportOutput() {}

  static JsonObject json(ReductionReport<?> report) {
    JsonObject json = new JsonObject();
    json.addProperty("name", report.name());
    json.addProperty("verdict", report.outcome().toString());
    for (Basis what : Basis.values()) {
      json.addProperty(what.toString(), report.count(what));
    }
    json.addProperty("mostVersions", report.mostVersions());
    JsonArray failures = new JsonArray();
    report.failures().forEach(failure -> failures.add(json(failure)));
    json.add("failures", failures);
    json.add("explanation", Json.strings(report.lines()));
    return json;
  }

  private static JsonObject json(Failure<?> failure) {
    VersionGraph graph = failure.graph();
    Problem problem = failure.problem();
    Plan plan = failure.plan();
    JsonObject json = new JsonObject();
    json.addProperty("kind", failure.kind().toString());
    json.addProperty("description", failure.description());
    JsonArray choices = new JsonArray();
    failure.choices().forEach(choices::add);
    json.add("choices", choices);
    json.addProperty("problem", problem == null ? null : problem.kind().toString());
    json.addProperty("budget", problem == null ? null : problem.budget());
    json.add("plan", graph == null || plan == null ? null : Plans.toJson(graph, plan));
    json.addProperty("expected", failure.expected());
    json.addProperty("found", failure.found());
    json.add("explanation", Json.strings(failure.lines()));
    return json;
  }

  /** Numbers the failures in the order in which they are printed. */
  static void write(List<ReductionReport<?>> reports, Path folder) {
    int number = 0;
    for (ReductionReport<?> report : reports) {
      for (Failure<?> failure : report.failures()) {
        String stem = "failure-" + ++number;
        VersionGraph graph = failure.graph();
        Problem problem = failure.problem();
        if (graph == null || problem == null) {
          continue;
        }
        List<String> header = new ArrayList<>();
        header.add("deltaplan check-reduction " + report.name());
        header.add("problem: " + problem.kind());
        header.add("budget: " + problem.budget());
        failure.lines().forEach(line -> header.add("| " + line.replaceAll("\\R", " ")));
        Graphs.write(graph, folder.resolve(stem + ".csv"), header.toArray(String[]::new));
        Picture picture = Picture.of(graph).posing(problem).withAllDeltas();
        Plan plan = failure.plan();
        picture = plan == null ? picture : picture.with("plan", plan);
        picture.write(folder.resolve(stem + "-plans.svg"));
        picture.write(folder.resolve(stem + "-plans.tex"));
      }
    }
  }
}
