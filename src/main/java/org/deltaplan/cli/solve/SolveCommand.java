package org.deltaplan.cli.solve;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.DecompositionOption;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.LimitOptions;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.io.AtomicFile;
import org.deltaplan.io.Json;
import org.deltaplan.io.Plans;
import org.deltaplan.io.TextFile;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Finds a plan for one problem and budget. Ctrl-C prints the best plan so far.",
    footer = {
      "%nExample:",
      "  deltaplan solve instances/branches.csv --problem msr --budget 1.5x --out plan.json"
    })
public final class SolveCommand implements Callable<Integer> {
  private static final int NAMES_SHOWN = 20;

  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      defaultValue = "auto",
      description = "See 'deltaplan algorithms' (default auto).")
  private String algorithm;

  @Option(
      names = "--out",
      paramLabel = "PLAN",
      description = "Write the result and its plan as JSON.")
  private @Nullable Path planFile;

  @Mixin private ProblemOptions problem;
  @Mixin private LimitOptions limits;
  @Mixin private DecompositionOption decomposition;
  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Solver solver = plugins.catalogue().named(algorithm);
    boolean toStdout = planFile != null && TextFile.isStandard(planFile);
    if (planFile != null) {
      AtomicFile.requireWritable(planFile, file);
    }
    VersionGraph graph = graphFile.read(file, output);
    Result result =
        Progress.solve(
            output, solver, graph, problem.on(graph), decomposition.addTo(limits.limits(), graph));
    if (output.json || toStdout) {
      output.print(Plans.toJson(graph, result));
    } else if (result.hasPlan()) {
      describe(graph, result).print(output.out());
    }
    output.explain(result);
    if (result.lowerBound() != null) {
      output.noteIfClaimed(solver);
    }
    if (planFile != null && !toStdout && result.hasPlan()) {
      Json.write(Plans.toJson(graph, result), planFile);
    }
    return ExitCodes.of(result);
  }

  private static TextTable describe(VersionGraph graph, Result result) {
    Plan plan = requireNonNull(result.plan());
    Costs costs = requireNonNull(result.costs());
    Long bound = result.lowerBound();
    TextTable table =
        new TextTable("<", "<")
            .row(
                "problem",
                result.problem().kind() + ", budget " + Numbers.grouped(result.problem().budget()))
            .row("algorithm", result.algorithm())
            .row(
                "status",
                result.status()
                    + (result.status() == Status.RELAXED
                        ? " (within " + (1 + result.slack()) + " times the budget)"
                        : ""))
            .row("objective", Numbers.grouped(result.objective()) + credit(result, result.planBy()))
            .row(
                "lower bound",
                bound == null ? null : Numbers.grouped(bound) + credit(result, result.boundBy()));
    if (bound != null && bound > 0 && result.status() == Status.FEASIBLE) {
      table.row(
          "gap",
          String.format(
              Locale.ROOT,
              "at most %.2f%%",
              Math.ceil(1e4 * (result.objective() - bound) / bound) / 100));
    }
    List<String> whole =
        IntStream.range(0, graph.versions())
            .filter(plan::isMaterialised)
            .mapToObj(graph::name)
            .toList();
    return table
        .row("storage", costs.storage())
        .row("sum of retrieval", costs.sumRetrieval())
        .row("max retrieval", costs.maxRetrieval())
        .row(
            "materialised",
            Numbers.grouped(whole.size())
                + " of "
                + Numbers.grouped(graph.versions())
                + ": "
                + String.join(", ", whole.subList(0, Math.min(NAMES_SHOWN, whole.size())))
                + (whole.size() > NAMES_SHOWN ? ", ..." : ""))
        .row("time", TextTable.seconds(result.seconds()));
  }

  private static String credit(Result result, @Nullable String method) {
    return result.algorithm().equals(method) ? "" : " (by " + method + ")";
  }
}
