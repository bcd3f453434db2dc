package org.deltaplan.lab.experiment;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.algorithm.external.ProgramSolver;
import org.deltaplan.algorithm.external.ServingSolver;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.PluginLoader;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Trace;
import org.deltaplan.verify.proof.InvalidProofException;

/**
 * The process of one run. It reads {@link #ORDER} in its scratch folder, makes {@link #STARTED}
 * once the graph is loaded, and leaves {@link #RESULT}, after {@link #PROOF} if it keeps one. What
 * the algorithm prints goes to {@link #PRINTS}. It ends when its stdin closes, which is when its
 * supervisor dies, however that happens.
 */
final class Worker {
  static final String ORDER = "order.json";
  static final String STARTED = "started";
  static final String RESULT = "result.json";
  static final String PRINTS = "prints";
  static final String PROOF = "proof.gz";

  /** In place of a graph: only ask the run's program for its {@link #PROBLEMS}. */
  static final String ASK = "ask";

  static final String PROBLEMS = "problems";

  static final int OUT_OF_HEAP = 3;

  /** A report holds the traces of all runs in memory. */
  private static final int MOST_TRACED = 100;

  private static final double MOST_SECONDS_TO_ASK = 60;

  private Worker() {}

  /** Takes the scratch folder, and the graph file or {@link #ASK}. */
  public static void main(String[] args) throws IOException {
    Scratch scratch = new Scratch(Path.of(args[0]));
    Thread watch = new Thread(() -> endWithSupervisor(scratch), "deltaplan-orphan");
    watch.setDaemon(true);
    watch.start();
    keepPrints(scratch.file(PRINTS));
    Run run = new Gson().fromJson(Json.read(scratch.file(ORDER)), Run.class);
    try {
      Json.write(
          args[1].equals(ASK) ? ask(run, scratch) : solve(run, Path.of(args[1]), scratch),
          scratch.file(RESULT));
    } catch (OutOfMemoryError e) {
      System.exit(OUT_OF_HEAP);
    }
    System.exit(0);
  }

  private static void keepPrints(Path file) throws IOException {
    PrintStream prints = new PrintStream(Files.newOutputStream(file), true, StandardCharsets.UTF_8);
    PrintLog.sendAllTo(prints::println);
    PrintStream log = System.err;
    System.setErr(PluginLoader.divertingPrints(() -> log));
    System.setOut(System.err);
  }

  /** The object is empty if the program has failed before it answered. */
  private static JsonObject ask(Run run, Scratch scratch) throws IOException {
    Files.createFile(scratch.file(STARTED));
    JsonObject json = new JsonObject();
    try (ProgramSolver program = (ProgramSolver) run.solver()) {
      program
          .askProblems(Limits.seconds(Math.min(MOST_SECONDS_TO_ASK, run.settings().timeLimit())))
          .ifPresent(kinds -> json.add(PROBLEMS, Json.strings(List.copyOf(kinds))));
    }
    return json;
  }

  private static JsonObject solve(Run run, Path file, Scratch scratch) throws IOException {
    try {
      VersionGraph graph = Graphs.read(file);
      Files.createFile(scratch.file(STARTED));
      Trace trace = new Trace(graph, run.problem());
      Limits limits = run.settings().limits().withTrace(trace);
      Solver solver = run.solver();
      Proofs.Certified certified =
          run.settings().proofs() ? Proofs.solve(solver, graph, run.problem(), limits) : null;
      Result result =
          certified == null ? solver.solve(graph, run.problem(), limits) : certified.result();
      if (solver instanceof ServingSolver serving) {
        serving.close(); // Its last prints must be in before the result is.
      }
      JsonObject json = Plans.toJson(graph, result);
      json.add(ResultsFolder.TRACE, TraceJson.of(trace.points(MOST_TRACED)));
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
