package org.deltaplan.cli.reduce;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.LimitOptions;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.instance.reduction.Answer;
import org.deltaplan.instance.reduction.Encoding;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.ProofStore;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reduce",
    description =
        "Turns set cover, k-median, k-center or subset sum into a version graph, and a plan back into a solution.",
    footer = {
      "%nExample:",
      "  deltaplan reduce set-cover reductions/set-cover/source.txt --solve --out graph.txt"
    })
public final class ReduceCommand implements Callable<Integer> {
  @Mixin private SourceOptions source;

  @Writes
  @Option(
      names = "--out",
      paramLabel = "GRAPH",
      description = "Write the graph, with problem and budget in its header.")
  private @Nullable Path graphFile;

  @Option(names = "--solve", description = "Solve the graph, and map the plan back.")
  private boolean solve;

  @Reads
  @Option(
      names = "--plan",
      paramLabel = "PLAN",
      description = "Map back this plan for the graph, in place of --solve.")
  private @Nullable Path planFile;

  @Option(names = "--algorithm", paramLabel = "A", description = "For --solve (default auto).")
  private @Nullable String algorithm;

  @Writes
  @Option(
      names = "--proof",
      paramLabel = "FILE",
      description = "For --solve: write a certificate of the graph's bound, for verify --proof.")
  private @Nullable Path proofFile;

  @Mixin private LimitOptions limits;
  @Mixin private PluginOption plugins;
  @Mixin private Output output;

  private final Facts facts = new Facts();
  private Encoding.@Nullable Certified certified;

  @Override
  public Integer call() {
    checkUsage();
    Solver solver = plugins.catalogue().named(algorithm == null ? "auto" : algorithm);
    Source instance = source.read(output::warn);
    facts.add("source", "source", source.name);
    if (instance instanceof SetCover cover && cover.uncoverable().isPresent()) {
      facts
          .add("problem", "problem", source.coverKind())
          .add("budget", "budget", null)
          .add("status", "status", Status.INFEASIBLE)
          .add("value", "value", null)
          .add("solution", "solution", null);
      show();
      output.note("Infeasible: element " + cover.uncoverable().getAsInt() + " is in no set.");
      return ExitCodes.INFEASIBLE;
    }
    boolean faulty = source.asPrinted && !(instance instanceof SetCover);
    if (faulty) {
      output.note(
          "Warning: as printed, this reduction is wrong. The graph's optimum or infeasibility is not the source's. See docs/errata.md.");
    }
    Encoding encoding = source.encode(instance);
    VersionGraph graph = encoding.graph();
    Answer answer = answer(encoding, solver);
    Problem problem = answer == null ? encoding.problem() : answer.problem();
    if (graphFile != null) {
      Graphs.write(
          graph,
          graphFile,
          "Reduced from the "
              + source.name
              + " instance "
              + source.file.getFileName()
              + (faulty ? ", as the paper prints it." : "."),
          "problem: " + problem.kind(),
          "budget: " + problem.budget());
    }
    facts
        .add("problem", "problem", problem.kind())
        .add("budget", "budget", problem.budget())
        .add("versions", "versions", graph.versions())
        .add("deltas", "deltas", graph.deltas());
    if (answer != null) {
      facts
          .add("status", "status", answer.status())
          .add("value", "value", answer.value())
          .add(
              "bound",
              instance instanceof SubsetSum ? "upper bound" : "lower bound",
              answer.bound())
          .add("solution", "solution", answer.solution());
    }
    if (certified != null && proofFile != null) {
      facts
          .add("certifiedBound", "certified bound", certified.bound())
          .add("proofBudget", "budget of the proof", certified.proof().result().problem().budget());
      ProofStore.keep(graph, certified.proof(), proofFile);
    }
    show();
    return answer == null ? ExitCodes.DONE : conclude(answer, solver);
  }

  private void checkUsage() {
    if (solve && planFile != null) {
      throw new InputException("give --solve or --plan, not both.");
    }
    if (algorithm != null && !solve) {
      throw new InputException("--algorithm needs --solve.");
    }
    if (proofFile != null) {
      checkProofFile(proofFile);
    }
    if (graphFile != null) {
      Facts.requireOneOnStdout(output, graphFile);
    }
  }

  private void checkProofFile(Path file) {
    if (!solve || graphFile == null) {
      throw new InputException("--proof needs --solve, and --out for the graph that it is about.");
    }
    if (TextFile.isStandard(file)) {
      throw new InputException("--proof needs a file, since the result goes to stdout.");
    }
  }

  private @Nullable Answer answer(Encoding encoding, Solver solver) {
    if (planFile != null) {
      return encoding.mapBack(Plans.read(encoding.graph(), planFile));
    }
    if (!solve) {
      return null;
    }
    try (Progress progress =
        new Progress(output, solver.name() + ", " + encoding.problem().kind())) {
      Limits settings = limits.limits().withListener(progress);
      certified = proofFile == null ? null : encoding.certify(solver, settings);
      return certified == null ? encoding.solve(solver, settings) : certified.answer();
    }
  }

  private void show() {
    facts.print(output, graphFile);
  }

  private int conclude(Answer answer, Solver solver) {
    if (answer.bound() != null) {
      output.noteIfClaimed(solver);
    }
    if (answer.status() == Status.INFEASIBLE) {
      output.note("Infeasible: " + answer.message());
      return ExitCodes.INFEASIBLE;
    }
    if (answer.message() != null) {
      output.note(solver.name() + ": " + answer.message());
    }
    return answer.solution() != null
        ? ExitCodes.DONE
        : answer.fault() == null ? ExitCodes.NO_PLAN : ExitCodes.of(answer.fault());
  }
}
