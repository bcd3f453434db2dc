package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deltaplan.lab.CheckedResult;
import org.deltaplan.lab.KeptProofs;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** Checks the runs of results folders one by one, and keeps account of what it could not check. */
public final class ResultsCheck {
  private final Map<Path, KeptProofs.Check> proofs = new HashMap<>();
  private final List<String> unproven = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /**
   * A run's result as it is worked out from its file.
   *
   * @param proof where its proof should be; null to leave that unread
   * @throws InvalidPlanException naming the first thing in the file that is false or missing
   */
  public CheckedResult check(Run run, JsonObject json, VersionGraph graph, @Nullable Path proof) {
    Path kept = run.settings().proofs() ? proof : null;
    CheckedResult checked =
        CheckedResult.of(
            graph,
            run.problem(),
            json,
            run.settings().limits().epsilon(),
            // A run that was killed has left no proof, and states nothing that needs one.
            kept == null || (!Files.exists(kept) && !json.has("certifiedBound"))
                ? null
                : () ->
                    proofs
                        .computeIfAbsent(kept, file -> KeptProofs.check(graph, run.problem(), file))
                        .require());
    if (checked.refusal() != null) {
      refusals.add(run + ": " + checked.refusal());
    }
    if (checked.unproven()) {
      unproven.add(run.algorithm());
    }
    return checked;
  }

  /** What the proof checker made of a file, if it has read that. */
  Optional<KeptProofs.Check> proof(Path file) {
    return Optional.ofNullable(proofs.get(file));
  }

  /** Notes a part of the folder that is not checked. */
  public void leaveOut(String what) {
    leftOut.add(what);
  }

  /** Each run whose proof is missing or refused, with the cause. */
  public List<String> refusals() {
    return List.copyOf(refusals);
  }

  /** What rests on the word of the files. */
  public List<String> unchecked() {
    List<String> all = new ArrayList<>();
    all.add("that each result is the algorithm's own, and its time, machine and messages.");
    CheckedResult.unchecked(unproven).ifPresent(all::add);
    all.addAll(leftOut);
    return all;
  }
}
