package org.deltaplan.lab.experiment;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.deltaplan.algorithm.external.JavaVariables;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;

/**
 * Makes a run in a {@link Worker}, holds it to its limits, and stores whatever becomes of it.
 *
 * @param home the folder in which {@code exec:} programs start
 * @param grace the seconds that a run gets beyond 1.1 times its limit before it is killed
 */
record Supervisor(ResultsFolder store, Path home, double grace) {
  static final double GRACE_SECONDS = 10;
  static final double LOADING_SECONDS = 120;

  private static final long JVM_BYTES = 256L << 20;
  private static final int SIGKILLED = 137;
  private static final int LOG_BYTES_READ = 1 << 16;
  private static final String LOG = "log";
  private static final String MODULES = "modules";

  /** The resident memory of a run and its children above which it is killed. */
  static long residentLimit(RunSettings settings) {
    return settings.memoryLimit() + settings.memoryLimit() / 10 + JVM_BYTES;
  }

  /** Writing and checking a proof come after the time limit, and get as long again. */
  double deadline(RunSettings settings) {
    return (settings.proofs() ? 2 : 1) * (1.1 * settings.timeLimit() + grace);
  }

  /** The stored outcome; empty if the run was cancelled, in which case it stays pending. */
  Optional<Outcome> run(Run run, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      // Taken first, so that an edit during the run makes its result stale.
      Optional<String> program = ProgramHash.of(run, home);
      ModuleHashes modules = new ModuleHashes(run, home);
      String graph = store.graph(run.sha256()).toAbsolutePath().toString();
      JsonObject result = watch(run, start(run, graph, scratch), scratch, cancelled);
      program.ifPresent(hash -> result.addProperty(ResultsFolder.PROGRAM, hash));
      Map<String, String> loaded = modules.with(scratch.file(MODULES));
      if (!loaded.isEmpty()) {
        result.add(ResultsFolder.MODULES, new Gson().toJsonTree(loaded));
      }
      if (crashed(result)) {
        // Ctrl-C and scancel signal the worker too. Wait for ours, so as not to blame the
        // algorithm.
        Thread.sleep(300);
      }
      if (cancelled.getAsBoolean()) {
        return Optional.empty();
      }
      if (run.settings().proofs()) {
        // First, since a run counts as done once its result is there.
        store.writeProof(run, scratch.file(Worker.PROOF));
      }
      store.writeLog(run, printed(result, scratch));
      return Optional.of(store.write(run, result));
    }
  }

  /**
   * The problems that a program declares, as words; empty if it fails first. It is asked in a
   * worker and within the limits of its runs, so that it can harm the experiment no more than they
   * can.
   */
  Optional<JsonElement> askProblems(String program, RunSettings settings)
      throws IOException, InterruptedException {
    Run run = new Run("", "", Problem.msr(0), program, program, 1, settings);
    try (Scratch scratch = Scratch.create()) {
      JsonObject answer = watch(run, start(run, Worker.ASK, scratch), scratch, () -> false);
      return Optional.ofNullable(answer.get(Worker.PROBLEMS));
    }
  }

  private Process start(Run run, String graph, Scratch scratch) throws IOException {
    Files.writeString(scratch.file(Worker.ORDER), new Gson().toJson(run));
    RunSettings settings = run.settings();
    List<String> options =
        List.of(
            "-Xmx" + (settings.memoryLimit() >> 20) + "m",
            settings.threads() == 1 ? "-XX:+UseSerialGC" : "-XX:+UseParallelGC",
            "-XX:ParallelGCThreads=" + settings.threads(),
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + scratch.file("crash"),
            "-Djava.io.tmpdir=" + scratch.folder());
    ProcessBuilder worker =
        new ProcessBuilder(
                JavaCommand.of(Worker.class, options, scratch.folder().toString(), graph))
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(scratch.file(LOG).toFile());
    JavaVariables.hide(worker.environment());
    worker.environment().put(ModuleHashes.VARIABLE, scratch.file(MODULES).toString());
    return worker.start();
  }

  /** The file of the algorithm's prints, to which the JVM's own are added after a crash. */
  private static Path printed(JsonObject result, Scratch scratch) throws IOException {
    Path prints = scratch.file(Worker.PRINTS);
    if (crashed(result)) {
      Files.write(
          prints, startOfLog(scratch), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    return prints;
  }

  private static boolean crashed(JsonObject result) {
    return result.get("fault").equals(new JsonPrimitive(Fault.CRASHED.toString()));
  }

  private static byte[] startOfLog(Scratch scratch) throws IOException {
    try (InputStream log = Files.newInputStream(scratch.file(LOG))) {
      return log.readNBytes(LOG_BYTES_READ);
    }
  }

  private JsonObject watch(Run run, Process process, Scratch scratch, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    Set<ProcessHandle> family = new HashSet<>(Set.of(process.toHandle()));
    long since = System.nanoTime();
    boolean started = false;
    try {
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)
          && !Files.exists(scratch.file(Worker.RESULT))) {
        if (!started && Files.exists(scratch.file(Worker.STARTED))) {
          started = true;
          since = System.nanoTime();
        }
        double seconds = (System.nanoTime() - since) / 1e9;
        process.descendants().forEach(family::add);
        family.removeIf(member -> !member.isAlive());
        if (ResidentMemory.exceeds(family, residentLimit(run.settings()))) {
          return outOfMemory(run, seconds);
        }
        if (cancelled.getAsBoolean()
            || seconds > (started ? deadline(run.settings()) : LOADING_SECONDS)) {
          return Worker.failure(
              run,
              seconds,
              Fault.TIMEOUT,
              started
                  ? "it did not stop at its time limit, and was killed."
                  : "the graph was not loaded in time.");
        }
      }
    } finally {
      family.forEach(ProcessHandle::destroyForcibly);
      process.waitFor();
    }
    if (Files.exists(scratch.file(Worker.RESULT))) {
      return Json.read(scratch.file(Worker.RESULT)).getAsJsonObject();
    }
    double seconds = (System.nanoTime() - since) / 1e9;
    return process.exitValue() == Worker.OUT_OF_HEAP
        ? outOfMemory(run, seconds)
        : Worker.failure(run, seconds, Fault.CRASHED, lastWords(process.exitValue(), scratch));
  }

  private static JsonObject outOfMemory(Run run, double seconds) {
    return Worker.failure(run, seconds, Fault.MEMORY, Worker.outOfMemory(run));
  }

  private static String lastWords(int code, Scratch scratch) throws IOException {
    if (code == SIGKILLED) {
      return "its process was killed from outside, perhaps by the system for want of memory.";
    }
    List<String> lines =
        new String(startOfLog(scratch), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.replaceFirst("^#", "").strip())
            .filter(line -> !line.isEmpty())
            .toList();
    return "its process ended with code "
        + code
        + Stream.concat(
                lines.stream().filter(line -> line.matches("(SIG|EXCEPTION_|Exception).*")),
                lines.stream())
            .findFirst()
            .map(line -> ": " + line.substring(0, Math.min(300, line.length())))
            .orElse(".");
  }
}
