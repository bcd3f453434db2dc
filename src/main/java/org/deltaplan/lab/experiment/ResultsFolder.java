package org.deltaplan.lab.experiment;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.Digest;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * A results folder: {@code runs/ID.json} for each finished run, {@code proofs/ID.proof.gz} for
 * those that keep a proof, {@code logs/ID.log} for those that printed, and {@code
 * snapshots/SHA256.txt} for each instance. There is no index to fall out of step: a run is done if
 * its file is there.
 */
record ResultsFolder(Path folder) {
  /** The key of the {@link ProgramHash}, which a built-in algorithm's result lacks. */
  static final String PROGRAM = "programSha256";

  /** The key of the {@link ModuleHashes}, if there are any. */
  static final String MODULES = "moduleSha256";

  /** The key of the run's trace, which the results of earlier releases lack. */
  static final String TRACE = "trace";

  private static final Plan LEFT_OUT = Plan.of();

  Path graph(String sha256) {
    return folder.resolve("snapshots").resolve(sha256 + ".txt");
  }

  /** Whether the graph with this hash is there, and has that hash. */
  boolean holdsGraph(String sha256) {
    try {
      return Digest.of(TextFile.read(graph(sha256))).equals(sha256);
    } catch (InputException unreadable) {
      return false;
    }
  }

  Path file(Run run) {
    return runs().resolve(run.id() + ".json");
  }

  Path proof(Run run) {
    return folder.resolve("proofs").resolve(run.id() + ".proof.gz");
  }

  Path logs() {
    return folder.resolve("logs");
  }

  Path log(Run run) {
    return logs().resolve(run.id() + ".log");
  }

  void writeProof(Run run, Path zipped) throws IOException {
    replace(proof(run), zipped);
  }

  void writeLog(Run run, Path printed) throws IOException {
    replace(log(run), printed);
  }

  /** Stores a copy of a file or, if that is missing or empty, forgets the one of an earlier try. */
  private static void replace(Path stored, Path file) throws IOException {
    if (Files.exists(file) && Files.size(file) > 0) {
      Files.createDirectories(stored.getParent());
      AtomicFile.copy(file, stored);
    } else {
      Files.deleteIfExists(stored);
    }
  }

  Path runs() {
    return folder.resolve("runs");
  }

  /** Makes the folders, and keeps other processes from starting runs in them until closed. */
  FileChannel open() throws IOException {
    AtomicFile.makeFolder(folder);
    Files.createDirectories(folder.resolve("snapshots"));
    Files.createDirectories(runs());
    FileChannel lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isTaken(lock)) {
      lock.close();
      throw new InputException(folder + ": another 'experiment run' is at work in this folder.");
    }
    return lock;
  }

  private static boolean isTaken(FileChannel lock) {
    try {
      return lock.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false; // Some clusters' file systems have no locks. At worst a run is made twice.
    }
  }

  /**
   * Stores a result, given as {@link Plans#toJson} writes it, so that {@code verify} reads the
   * file.
   */
  Outcome write(Run run, JsonObject result) {
    JsonObject json = result.deepCopy();
    JsonElement plan = json.remove("plan");
    RunJson.addTo(json, run);
    json.addProperty("finished", Instant.now().toString());
    Provenance.addTo(json);
    json.add("plan", plan);
    Json.write(json, file(run));
    return outcome(run, json);
  }

  /** A run's outcome as its file states it; empty if it has no file, or one that is damaged. */
  Optional<Outcome> read(Run run, Consumer<String> warnings) {
    return read(run, json -> {}, warnings);
  }

  /**
   * The same, but a file that fails a check makes the run invalid.
   *
   * @param check throws {@link InvalidPlanException}
   */
  Optional<Outcome> read(Run run, Consumer<JsonObject> check, Consumer<String> warnings) {
    Path file = file(run);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    JsonElement format = null;
    try {
      JsonObject json = Json.read(file).getAsJsonObject();
      format = json.get("format");
      if (new JsonPrimitive(Plans.FORMAT).equals(format)) {
        return Optional.of(checked(run, json, check));
      }
    } catch (RuntimeException e) {
      format = null;
    }
    if (format != null) {
      throw new InputException(
          file
              + ": the file has format "
              + format
              + ", and this deltaplan reads format "
              + Plans.FORMAT
              + ".");
    }
    warnings.accept(file + " is damaged, so its run counts as pending: " + run + ".");
    return Optional.empty();
  }

  private static Outcome checked(Run run, JsonObject json, Consumer<JsonObject> check) {
    try {
      check.accept(json);
      return outcome(run, json);
    } catch (InvalidPlanException e) {
      String why = "the stored result fails its check: " + e.getMessage();
      JsonObject failed = json.deepCopy();
      failed.remove(TRACE);
      Worker.failure(run, 0, Fault.INVALID, why).asMap().forEach(failed::add);
      return outcome(run, failed);
    }
  }

  private static Outcome outcome(Run run, JsonObject json) {
    Costs costs =
        json.get("storage").isJsonNull()
            ? null
            : new Costs(
                json.get("storage").getAsLong(),
                json.get("sumRetrieval").getAsLong(),
                json.get("maxRetrieval").getAsLong());
    String fault = text(json, "fault");
    Result result =
        new Result(
            run.problem(),
            run.algorithm(),
            Status.valueOf(json.get("status").getAsString().toUpperCase(Locale.ROOT)),
            costs == null ? null : LEFT_OUT,
            costs,
            json.get("lowerBound").isJsonNull() ? null : json.get("lowerBound").getAsLong(),
            json.get("slack").getAsDouble(),
            json.get("seconds").getAsDouble(),
            text(json, "planBy"),
            text(json, "boundBy"),
            fault == null ? null : Fault.valueOf(fault.toUpperCase(Locale.ROOT)),
            text(json, "message"),
            json.has("model") ? text(json, "model") : null,
            json.has("claimedBound")
                ? new ClaimedBound(json.get("claimedBound").getAsBigDecimal())
                : null);
    Map<String, String> modules = new TreeMap<>();
    if (json.has(MODULES)) {
      json.getAsJsonObject(MODULES)
          .asMap()
          .forEach((name, hash) -> modules.put(name, hash.getAsString()));
    }
    return new Outcome(
        run,
        result,
        json.get("build").getAsString(),
        Provenance.describe(json.getAsJsonObject("machine")),
        json.has(PROGRAM) ? text(json, PROGRAM) : null,
        modules,
        json.has(TRACE) ? TraceJson.points(json.getAsJsonArray(TRACE)) : List.of());
  }

  private static @Nullable String text(JsonObject json, String key) {
    return json.get(key).isJsonNull() ? null : json.get(key).getAsString();
  }
}
