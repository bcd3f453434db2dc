package org.deltaplan.cli.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.external.ProgramSolver;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.AlgorithmList;
import org.deltaplan.cli.option.DecompositionOption;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.LabelOption;
import org.deltaplan.cli.option.LimitOptions;
import org.deltaplan.cli.option.OverspendOption;
import org.deltaplan.cli.option.PlotOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.io.Budgets;
import org.deltaplan.io.GraphFile;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.SharedBounds;
import org.deltaplan.lab.report.Plots;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Runs several algorithms at several budgets, and measures each against the optimum.",
    footer = {
      "%nExample:",
      "  deltaplan compare instances/branches.csv --problem msr --budget 1.05x,1.25x,1.5x,2x"
    })
public final class CompareCommand implements Callable<Integer> {
  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--problem",
      paramLabel = "P",
      description = ProblemOptions.PROBLEM + ProblemOptions.OR_HEADER)
  private Problem.@Nullable Kind givenKind;

  @Option(
      names = "--budget",
      split = ",",
      paramLabel = "B",
      description = ProblemOptions.BUDGET + ProblemOptions.OR_HEADER)
  private List<String> budgets = new ArrayList<>();

  @Option(
      names = "--algorithms",
      paramLabel = "A,...",
      description = "Default: the paper's algorithms for the problem, auto, and the plug-ins.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--no-reference",
      description = "Do not run auto for the optimum when no listed built-in algorithm is exact.")
  private boolean noReference;

  @WritesInto
  @Option(
      names = "--proofs",
      paramLabel = "DIR",
      description =
          "Keep a proof for each budget here, and say which optima and bounds are certified.")
  private @Nullable Path proofFolder;

  @Mixin private LabelOption labelOption;
  @Mixin private PlotOption plot;
  @Mixin private LimitOptions limitOptions;
  @Mixin private OverspendOption overspend;
  @Mixin private DecompositionOption decomposition;
  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    List<Solver> listed = AlgorithmList.parse(algorithms, plugins.catalogue());
    budgets.forEach(Budgets::requireUncut);
    plot.check();
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    List<Problem> problems =
        budgets.isEmpty()
            ? List.of(input.problem(givenKind, null))
            : budgets.stream().map(budget -> input.problem(givenKind, budget)).toList();
    Problem.Kind kind = problems.get(0).kind();
    List<Solver> named =
        algorithms.isEmpty() ? Comparison.usualSolvers(kind, plugins.catalogue()) : listed;
    Limits limits = decomposition.addTo(overspend.addTo(limitOptions.limits()), graph);
    List<String> allLabels = labelOption.of(named);
    List<Integer> places = takingPart(named, allLabels, kind, limits);
    List<Solver> solvers = places.stream().map(named::get).toList();
    List<String> labels = places.stream().map(allLabels::get).toList();
    ProofKeeper proofs =
        proofFolder == null ? null : new ProofKeeper(proofFolder, graph, problems, limits, output);
    // Each algorithm builds on its own runs alone, so that they stay comparable.
    IdentityHashMap<Solver, OtherBudgets> others = new IdentityHashMap<>();
    Function<Solver, Limits> sharing =
        solver ->
            others
                .computeIfAbsent(solver, key -> new OtherBudgets(graph.network()))
                .sharedIn(limits);
    List<Comparison> separate = new ArrayList<>();
    for (Problem problem : problems) {
      if (!limits.cancelled()) {
        separate.add(
            proofs != null
                ? proofs.compare(problem, solvers, !noReference)
                : Comparison.run(
                    problem,
                    solvers,
                    !noReference,
                    solver ->
                        Progress.solve(output, solver, graph, problem, sharing.apply(solver))));
      }
    }
    List<Comparison> comparisons = SharedBounds.among(separate);
    List<String> given =
        budgets.isEmpty()
            ? List.of(Long.toString(problems.get(0).budget()))
            : budgets.stream().map(String::strip).toList();
    List<Certification> certifications =
        comparisons.stream()
            .map(one -> proofs == null ? Certification.NONE : proofs.certify(one))
            .toList();
    new ComparisonPrinter(kind, labels, given, comparisons, certifications).print(output);
    comparisons.forEach(this::explain);
    solvers.stream()
        .filter(solver -> reportsBound(solver, comparisons))
        .forEach(output::noteIfClaimed);
    if (limits.cancelled()) {
      output.note(
          "Interrupted: these are the best results so far, and later budgets were not run.");
    }
    plot.draw(name -> Plots.comparison(name, kind, labels, given, comparisons), file);
    if (comparisons.stream().anyMatch(Comparison::defective)) {
      return ExitCodes.FAILED_CHECK;
    }
    if (comparisons.stream()
        .flatMap(comparison -> comparison.results().stream())
        .anyMatch(Result::hasPlan)) {
      return ExitCodes.DONE;
    }
    return !comparisons.isEmpty() && comparisons.stream().allMatch(Comparison::infeasible)
        ? ExitCodes.INFEASIBLE
        : ExitCodes.NO_PLAN;
  }

  /**
   * The places of the algorithms that solve the problem. A program that does not is left out,
   * unless no algorithm would remain. Any other algorithm that does not is refused.
   */
  private List<Integer> takingPart(
      List<Solver> named, List<String> labels, Problem.Kind kind, Limits limits) {
    List<Integer> places =
        IntStream.range(0, named.size())
            .filter(i -> named.get(i).problems(limits).contains(kind))
            .boxed()
            .toList();
    for (int i = 0; i < named.size(); i++) {
      if (places.isEmpty() || !(named.get(i) instanceof ProgramSolver)) {
        Solvers.requireSolves(named.get(i), kind);
      } else if (!places.contains(i)) {
        output.note(labels.get(i) + " does not solve " + kind + ", and is left out.");
      }
    }
    return places;
  }

  private static boolean reportsBound(Solver solver, List<Comparison> comparisons) {
    return comparisons.stream()
        .flatMap(comparison -> comparison.results().stream())
        .anyMatch(
            result -> result.algorithm().equals(solver.name()) && result.lowerBound() != null);
  }

  private void explain(Comparison comparison) {
    if (comparison.conflict() != null) {
      output.note("Invalid: " + comparison.conflict());
    }
    comparison.results().stream()
        .filter(result -> result.status() == Status.INFEASIBLE)
        .limit(1)
        .forEach(result -> output.explain(result));
    comparison.results().stream()
        .filter(result -> result.fault() != null)
        .forEach(result -> output.explain(result));
  }
}
