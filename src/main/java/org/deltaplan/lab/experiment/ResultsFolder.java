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
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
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

  Path file(Run run) {
    return runs().resolve(run.id() + ".json");
  }

  Path proof(Run run) {
    return proof(run.id());
  }

  Path proof(String id) {
    return folder.resolve("proofs").resolve(id + ".proof.gz");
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
    json.addProperty(
        "backend", settings.backend().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    json.addProperty("proofs", settings.proofs());
    json.addProperty("finished", Instant.now().toString());
    Provenance.addTo(json);
    json.add("plan", plan);
    Json.write(json, file(run));
    return outcome(run, json);
  }

  /**
   * A run's outcome; empty if it has no file, or one that is damaged.
   *
   * @param graph if given, the stored plan is checked against it again
   */
  Optional<Outcome> read(Run run, @Nullable VersionGraph graph, Consumer<String> warnings) {
    Path file = file(run);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    JsonElement format = null;
    try {
      JsonObject json = Json.read(file).getAsJsonObject();
      format = json.get("format");
      if (new JsonPrimitive(Plans.FORMAT).equals(format)) {
        Outcome outcome = outcome(run, json);
        return Optional.of(graph == null ? outcome : checked(outcome, graph, json));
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

  private static Outcome checked(Outcome outcome, VersionGraph graph, JsonObject json) {
    Result result = outcome.result();
    if (!result.hasPlan()) {
      return outcome;
    }
    try {
      Problem problem =
          result.problem().relaxed(result.status() == Status.RELAXED ? result.slack() : 0);
      if (!Checker.check(graph, Plans.fromJson(graph, json, "the result"), problem)
          .equals(result.costs())) {
        throw new InvalidPlanException("its costs are not those stored with it.");
      }
      return outcome;
    } catch (InvalidPlanException | InputException e) {
      Result failed =
          Result.failed(
              result.problem(),
              result.algorithm(),
              result.seconds(),
              Fault.INVALID,
              "the stored plan fails its check: " + e.getMessage());
      return new Outcome(
          outcome.run(),
          failed,
          outcome.build(),
          outcome.machine(),
          outcome.program(),
          outcome.modules(),
          List.of());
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
            text(json, "message"));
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
