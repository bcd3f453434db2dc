package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.util.Locale;
import org.deltaplan.lab.StatedValues;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.InvalidPlanException;

/** The keys of a stored result that say which run it is of. */
final class RunJson {
  private RunJson() {}

  /** All but those that any result has: the problem, the budget and the algorithm. */
  static void addTo(JsonObject json, Run run) {
    RunSettings settings = run.settings();
    json.addProperty("instance", run.instance());
    json.addProperty("sha256", run.sha256());
    json.addProperty("label", run.label());
    json.addProperty("repetition", run.repetition());
    json.addProperty("seed", settings.seed());
    json.addProperty("timeLimit", settings.timeLimit());
    json.addProperty("memoryLimit", settings.memoryLimit());
    json.addProperty("threads", settings.threads());
    json.addProperty("epsilon", settings.epsilon());
    json.addProperty("overspend", settings.overspend());
    json.addProperty("gap", settings.gap());
    json.addProperty("backend", name(settings.backend()));
    json.addProperty("proofs", settings.proofs());
  }

  private static String name(Limits.Backend backend) {
    return backend.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The run that a file states, or {@link InvalidPlanException}. */
  static Run read(JsonObject json) {
    StatedValues stated = new StatedValues(json);
    RunSettings settings =
        new RunSettings(
            stated.number("timeLimit"),
            stated.whole("memoryLimit"),
            (int) stated.whole("threads"),
            stated.signed("seed"),
            stated.isNull("epsilon") ? null : stated.number("epsilon"),
            stated.number("gap"),
            stated.oneOf("backend", Limits.Backend.values(), RunJson::name),
            json.has("proofs") && stated.truth("proofs"),
            json.has("overspend") ? stated.number("overspend") : 1);
    return new Run(
        stated.text("instance"),
        stated.text("sha256"),
        new Problem(
            stated.oneOf("problem", Problem.Kind.values(), Problem.Kind::toString),
            stated.whole("budget")),
        stated.text("algorithm"),
        stated.text("label"),
        (int) stated.whole("repetition"),
        settings);
  }

  /** The same for a file that is named by its run's id, which is a hash of those keys. */
  static Run read(JsonObject json, String id) {
    Run run = read(json);
    if (!run.id().equals(id)) {
      throw new InvalidPlanException(
          "its instance, problem, algorithm or settings are not those of the run " + id + ".");
    }
    return run;
  }
}
