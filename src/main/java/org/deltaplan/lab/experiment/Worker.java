package org.deltaplan.lab.experiment;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Json;
import org.deltaplan.io.Plans;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.proof.InvalidProofException;

/**
 * The process of one run. It reads {@link #ORDER} in its scratch folder, makes {@link #STARTED}
 * once the graph is loaded, and leaves {@link #RESULT}, after {@link #PROOF} if it keeps one. It
 * ends when its stdin closes, which is when its supervisor dies, however that happens.
 */
final class Worker {
  static final String ORDER = "order.json";
  static final String STARTED = "started";
  static final String RESULT = "result.json";
  static final String PROOF = "proof.gz";

  static final int OUT_OF_HEAP = 3;

  private Worker() {}

  /** The command that runs a main class of this build in a new JVM, from any folder. */
  static List<String> command(Class<?> main, List<String> options, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:-UsePerfData",
            "-Dsun.misc.unsafe.memory.access=allow",
            "--enable-native-access=ALL-UNNAMED"));
    command.addAll(options);
    command.add("-cp");
    command.add(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return command;
  }

  /** Takes the scratch folder and the graph file. */
  public static void main(String[] args) throws IOException {
    Scratch scratch = new Scratch(Path.of(args[0]));
    Thread watch = new Thread(() -> endWithSupervisor(scratch), "deltaplan-orphan");
    watch.setDaemon(true);
    watch.start();
    Run run = new Gson().fromJson(Json.read(scratch.file(ORDER)), Run.class);
    try {
      Json.write(solve(run, Path.of(args[1]), scratch), scratch.file(RESULT));
    } catch (OutOfMemoryError e) {
      System.exit(OUT_OF_HEAP);
    }
    System.exit(0);
  }

  private static JsonObject solve(Run run, Path file, Scratch scratch) throws IOException {
    try {
      VersionGraph graph = Graphs.read(file);
      Files.createFile(scratch.file(STARTED));
      Limits limits = run.settings().limits();
      Proofs.Certified certified =
          run.settings().proofs() ? Proofs.solve(run.solver(), graph, run.problem(), limits) : null;
      Result result =
          certified == null ? run.solver().solve(graph, run.problem(), limits) : certified.result();
      JsonObject json = Plans.toJson(graph, result);
      if (certified != null) {
        Plans.addCertifiedBound(json, certified.bound());
        Proofs.write(certified, scratch.file(PROOF));
      }
      if (result.fault() == Fault.MEMORY) {
        // A solver's own advice is about JAVA_OPTS, which has no say here.
        json.addProperty("message", outOfMemory(run));
      }
      return json;
    } catch (InvalidProofException e) {
      return failure(run, 0, Fault.INVALID, "its proof is refused: " + e.getMessage());
    } catch (InputException e) {
      return failure(run, 0, Fault.REFUSED, String.valueOf(e.getMessage()));
    }
  }

  static String outOfMemory(Run run) {
    return "it needed more than its memory-limit of "
        + (run.settings().memoryLimit() >> 20)
        + " MiB.";
  }

  static JsonObject failure(Run run, double seconds, Fault fault, String message) {
    return Plans.summary(Result.failed(run.problem(), run.algorithm(), seconds, fault, message));
  }

  private static void endWithSupervisor(Scratch scratch) {
    try (scratch) {
      System.in.transferTo(OutputStream.nullOutputStream());
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }
}
