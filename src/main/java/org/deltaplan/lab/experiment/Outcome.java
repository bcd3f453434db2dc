package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deltaplan.io.Plans;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Trace;
import org.jspecify.annotations.Nullable;

/**
 * What became of a run. So that a whole experiment fits in memory, the result's plan is left empty
 * (though not null, if there is one); the stored file has it.
 *
 * @param machine its processor, system and Java, in a line
 * @param program the {@link ProgramHash} when it ran, if one is stored
 * @param modules the {@link ModuleHashes} when it ran
 * @param trace how it went; empty if it failed, or was stored by an earlier release
 */
public record Outcome(
    Run run,
    Result result,
    String build,
    String machine,
    @Nullable String program,
    Map<String, String> modules,
    List<Trace.Point> trace) {
  /** The outcome of a run that loaded none of the user's modules, and has no trace. */
  public Outcome(Run run, Result result, String build, String machine, @Nullable String program) {
    this(run, result, build, machine, program, Map.of(), List.of());
  }

  /** Whether the run crashed, ran out of time or memory, was refused, or failed its check. */
  public boolean failed() {
    return result.fault() != null;
  }

  /** Whether the run improved on its own plan or bound. */
  public boolean anytime() {
    return trace.stream().map(Trace.Point::objective).filter(Objects::nonNull).distinct().count()
            > 1
        || trace.stream().map(Trace.Point::lowerBound).filter(Objects::nonNull).distinct().count()
            > 1;
  }

  /** The fault, or else the status. */
  public String verdict() {
    return String.valueOf(failed() ? result.fault() : result.status());
  }

  /** The run and its result, as one flat object. */
  public JsonObject toJson() {
    JsonObject json = Plans.summary(result);
    json.addProperty("id", run.id());
    json.addProperty("instance", run.instance());
    json.addProperty("label", run.label());
    json.addProperty("repetition", run.repetition());
    return json;
  }
}
