package org.deltaplan.cli.solve;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.PlotOption;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.io.ProofStore;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.Place;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.lab.report.Traces;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that {@code solve} writes, while it runs and when it ends. */
final class SolveFiles {
  @Writes(updates = "--start")
  @Option(
      names = "--out",
      paramLabel = "PLAN",
      description =
          "Write the result as JSON, and the best so far during a long run. A better plan there stays, and the same job goes on from it.")
  private @Nullable Path planFile;

  @Writes
  @Option(
      names = "--proof",
      paramLabel = "FILE",
      description = "Write a certificate of the lower bound, for verify --proof; .gz zips it.")
  private @Nullable Path proofFile;

  @Writes
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write each better plan and bound as CSV, with its time and method.")
  private @Nullable Path traceFile;

  @Mixin private PlotOption plot;

  private @Nullable Trace trace;
  private @Nullable PlanFile kept;
  private volatile boolean planKept;
  private volatile boolean warned;

  boolean wantsProof() {
    return proofFile != null;
  }

  boolean planToStdout() {
    return planFile != null && TextFile.isStandard(planFile);
  }

  /** Refuses, before any work is done, a file that is of no use for its option. */
  void check() {
    plot.check();
    requireFile("--proof", proofFile);
    requireFile("--trace", traceFile);
  }

  private static void requireFile(String option, @Nullable Path file) {
    if (file != null && TextFile.isStandard(file)) {
      throw new InputException(option + " needs a file, since the result goes to stdout.");
    }
  }

  /** The file of {@code --out}, unless there is none or it is a stream. */
  @Nullable PlanFile open(VersionGraph graph, Problem problem) {
    kept =
        planFile != null && isReplaceable(planFile) ? new PlanFile(planFile, graph, problem) : null;
    return kept;
  }

  /** Limits under which the run is traced, and its files are kept up to date. */
  Limits watching(Limits limits, VersionGraph graph, Problem problem, Output output) {
    Limits watched = limits;
    if (traceFile != null || plot.file() != null) {
      trace = new Trace(graph, problem);
      watched = watched.withTrace(trace);
    }
    return kept != null || isReplaceable(traceFile)
        ? watched.withCheckpoint(soFar -> keep(soFar, output))
        : watched;
  }

  private static boolean isReplaceable(@Nullable Path file) {
    return file != null && !Place.isStream(file);
  }

  private void keep(Result soFar, Output output) {
    try {
      if (kept != null) {
        kept.checkpoint(soFar);
        planKept = true;
      }
      if (trace != null && traceFile != null && isReplaceable(traceFile)) {
        Traces.write(trace, traceFile);
      }
    } catch (InputException e) {
      if (!warned) {
        output.warn(e.getMessage() + " The search goes on, and will try again.");
      }
      warned = true;
    }
  }

  /** The result as it is printed: with the points of its trace, if a file of them is asked for. */
  JsonObject withTrace(JsonObject result) {
    if (trace == null || traceFile == null) {
      return result;
    }
    JsonObject json = new JsonObject();
    result.asMap().forEach(json::add);
    json.add("trace", TraceJson.of(trace.points()));
    return json;
  }

  /** Writes the files of a run that has ended, the plan first. */
  void write(
      Path graphFile,
      VersionGraph graph,
      Result result,
      JsonObject json,
      Proofs.@Nullable Certified certified,
      Output output) {
    if (kept != null && result.hasPlan()) {
      kept.finish(result, json).ifPresent(better -> warnOf(better, result.problem(), output));
    } else if (planFile != null && !planToStdout() && result.hasPlan()) {
      Json.write(json, planFile);
    } else if (planKept) {
      output.note(planFile + " holds a checked plan from before the failure.");
    }
    if (certified != null && proofFile != null) {
      ProofStore.keep(graph, certified, proofFile);
    }
    Trace ended = trace;
    if (ended != null) {
      if (traceFile != null) {
        Traces.write(ended, traceFile);
      }
      plot.draw(name -> Traces.chart(name, ended, result), graphFile);
    }
  }

  private void warnOf(PlanFile.Stored better, Problem problem, Output output) {
    output.warn(
        planFile
            + " is left as it was, since it holds a better plan for this problem, with the objective "
            + Numbers.grouped(problem.objective(better.costs()))
            + ". To keep this run's plan, name another file or remove that one.");
  }
}
