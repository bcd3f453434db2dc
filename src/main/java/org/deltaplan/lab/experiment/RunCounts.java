package org.deltaplan.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.io.text.ShellWords;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;

/**
 * How far an experiment has come.
 *
 * @param stale those of the done and failed runs whose program has changed since
 */
public record RunCounts(
    List<Outcome> done, List<Outcome> failed, List<Run> pending, Set<Run> stale) {
  /** The done runs, and then the failed ones. */
  public List<Outcome> ended() {
    return Stream.concat(done.stream(), failed.stream()).toList();
  }

  /** Says how many results are stale and how to replace them, if any are. */
  public Optional<String> staleness() {
    return staleness("experiment run");
  }

  /** The same, for results that another command has made. */
  public Optional<String> staleness(String command) {
    if (stale.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Stale: "
            + Numbers.grouped(stale.size())
            + (stale.size() == 1 ? " result comes" : " results come")
            + " from a program that has since changed. To make them again, give '"
            + command
            + "' "
            + stale.stream()
                .map(Run::label)
                .distinct()
                .sorted()
                .map(label -> "--redo " + ShellWords.quoted(label))
                .collect(Collectors.joining(" ")));
  }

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
    json.addProperty("stale", stale.size());
    JsonArray failures = new JsonArray();
    failed.forEach(outcome -> failures.add(outcome.toJson()));
    json.add("failures", failures);
    return json;
  }
}
