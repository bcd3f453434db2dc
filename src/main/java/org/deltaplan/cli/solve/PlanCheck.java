package org.deltaplan.cli.solve;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.deltaplan.cli.console.Output;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;

/** How {@code verify} and {@code solve --start} take a user's plan, and how they refuse it. */
final class PlanCheck {
  private PlanCheck() {}

  /**
   * A valid plan, whatever the budget. A misread one may well exceed that, so the warning is first.
   */
  static Plan read(VersionGraph graph, JsonElement json, Path file, Output output) {
    Plan plan = Plans.fromJson(graph, json, TextFile.label(file));
    RecordedCosts.mismatch(json.getAsJsonObject(), Checker.check(graph, plan))
        .ifPresent(output::warn);
    return plan;
  }

  /** The keys that every verdict starts with. */
  static JsonObject verdict(Problem problem, boolean valid) {
    JsonObject json = new JsonObject();
    json.addProperty("problem", problem.kind().toString());
    json.addProperty("budget", problem.budget());
    json.addProperty("valid", valid);
    return json;
  }

  /** For a check that was cut short. */
  static JsonObject noVerdict(String message) {
    JsonObject json = new JsonObject();
    json.add("valid", JsonNull.INSTANCE);
    json.addProperty("message", message);
    return json;
  }

  static void printRefusal(Problem problem, RuntimeException cause, Output output) {
    if (output.json) {
      JsonObject json = verdict(problem, false);
      json.addProperty("message", cause.getMessage());
      output.print(json);
    }
  }
}
