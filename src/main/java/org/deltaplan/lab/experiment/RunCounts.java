package org.deltaplan.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.deltaplan.model.Fault;

/** How far an experiment has come. */
public record RunCounts(List<Outcome> done, List<Outcome> failed, List<Run> pending) {
  /** Whether some run's plan or bound failed its check. */
  public boolean defective() {
    return failed.stream().anyMatch(outcome -> outcome.result().fault() == Fault.INVALID);
  }

  /** The counts, and each failure in full. */
  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("total", done.size() + failed.size() + pending.size());
    json.addProperty("done", done.size());
    json.addProperty("failed", failed.size());
    json.addProperty("pending", pending.size());
    JsonArray failures = new JsonArray();
    failed.forEach(outcome -> failures.add(outcome.toJson()));
    json.add("failures", failures);
    return json;
  }
}
