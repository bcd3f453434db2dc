package org.deltaplan.cli.solve;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.DecompositionOption;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.LimitOptions;
import org.deltaplan.cli.option.ModelOption;
import org.deltaplan.cli.option.OverspendOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.proof.ProofChecker;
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

  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      description = "See 'deltaplan algorithms' (default auto, or mip with --model).")
  private @Nullable String algorithm;

  @Mixin private ModelOption model;
  @Mixin private StartOption start;
  @Mixin private SolveFiles files;
  @Mixin private ProblemOptions problem;
  @Mixin private LimitOptions limits;
  @Mixin private OverspendOption overspend;
  @Mixin private DecompositionOption decomposition;
  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Solver solver = model.solver(plugins.catalogue(), algorithm, "auto");
    files.check();
    start.check(file);
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    Problem posed = problem.on(input);
    Limits given = decomposition.addTo(overspend.addTo(limits.limits()), graph);
    Plan first = start.plan(solver, graph, posed, files.open(graph, posed), output);
    Limits settings =
        files.watching(first == null ? given : given.withStart(first), graph, posed, output);
    Proofs.Certified certified =
        !files.wantsProof()
            ? null
            : Progress.showing(
                output,
                solver,
                posed,
                progress -> Proofs.solve(solver, graph, posed, settings.withListener(progress)));
    Result result =
        certified == null
            ? Progress.solve(output, solver, graph, posed, settings)
            : certified.result();
    JsonObject json = Plans.toJson(graph, result);
    if (certified != null) {
      Plans.addCertifiedBound(json, certified.bound());
    }
    if (output.json || files.planToStdout()) {
      output.print(files.withTrace(json));
    } else if (result.hasPlan()) {
      describe(graph, result, certified, Solvers.isPlugIn(solver)).print(output.out());
    }
    output.explain(result);
    if (result.lowerBound() != null) {
      output.noteIfClaimed(solver);
    }
    if (result.claimedBound() != null) {
      output.note(
          solver.name()
              + " claims the bound "
              + result.claimedBound()
              + ", which is not checked. 'deltaplan audit' tests it.");
    }
    output.out().flush();
    files.write(file, graph, result, json, certified, output);
    return ExitCodes.of(result);
  }

  private static TextTable describe(
      VersionGraph graph, Result result, Proofs.@Nullable Certified certified, boolean plugIn) {
    Plan plan = requireNonNull(result.plan());
    Costs costs = requireNonNull(result.costs());
    Long bound = result.lowerBound();
    TextTable table =
        new TextTable("<", "<")
            .row(
                "problem",
                result.problem().kind() + ", budget " + Numbers.grouped(result.problem().budget()))
            .row("algorithm", result.algorithm());
    if (result.model() != null) {
      table.row("model", result.model());
    }
    table
        .row(
            "status",
            result.status()
                + (result.status() == Status.RELAXED
                    ? " (within "
                        + BigDecimal.valueOf(result.slack()).add(BigDecimal.ONE).toPlainString()
                        + " times the budget)"
                    : result.status() == Status.OPTIMAL && plugIn
                        ? " (the plug-in's own claim)"
                        : ""))
        .row("objective", Numbers.grouped(result.objective()) + credit(result, result.planBy()))
        .row(
            "lower bound",
            bound == null ? null : Numbers.grouped(bound) + credit(result, result.boundBy()));
    if (certified != null) {
      table.row(
          "certified bound",
          certified.bound() == ProofChecker.INFEASIBLE
              ? "no plan fits the budget itself"
              : Numbers.grouped(certified.bound()));
    }
    if (bound != null && bound > 0 && result.status() == Status.FEASIBLE) {
      table.row(
          "gap", "at most " + Numbers.percentUp((double) (result.objective() - bound) / bound));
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
