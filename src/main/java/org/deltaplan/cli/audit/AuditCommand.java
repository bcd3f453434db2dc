package org.deltaplan.cli.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.AlgorithmList;
import org.deltaplan.cli.option.ClassOptions;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.SearchOptions;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.lab.audit.Verdict;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "audit",
    description =
        "Tries to refute each algorithm's guarantee, and tests exact solvers against one another. A violation exits 1 and leaves a counterexample.",
    footer = {
      "%nExamples:",
      "  deltaplan audit --time-limit 30",
      "  deltaplan audit --algorithms lmg --problem msr --claim 2",
      "  deltaplan audit --algorithms mp --problem bmr --claim '2*H(n) on arborescences'"
    })
public final class AuditCommand implements Callable<Integer> {
  private static final double USUAL_SECONDS = 60;
  private static final long USUAL_COST = 1_000_000_000;

  /** The versions of an exhaustive audit, unless the user gives a number. */
  private static final int EXHAUSTED_VERSIONS = 3;

  @Option(
      names = "--algorithms",
      paramLabel = "A,...",
      description =
          "Default: the catalogue, with mip and mip-paper for the models. serve:COMMAND and exec:COMMAND work too.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--problem",
      split = ",",
      paramLabel = "P",
      description = "Default: all that each algorithm solves.")
  private List<Problem.Kind> problems = new ArrayList<>();

  @Option(
      names = "--claim",
      paramLabel = "CLAIM",
      description =
          "Test this guarantee: exact, bicriteria, none, a factor in n, m, C and eps such as 'ln(n)+1', or a pair '(objective, budget)'. 'in expectation' and 'on CLASS' may follow.")
  private @Nullable String claim;

  @Option(
      names = "--epsilon",
      converter = Converters.Share.class,
      split = ",",
      paramLabel = "E",
      description = "For algorithms that round (default 0,0.01,0.1,1).")
  private List<Double> epsilons = new ArrayList<>();

  @Option(
      names = "--versions",
      paramLabel = "N",
      description =
          "The most in a graph (default: 200, and more where that helps; 7 with --instances; 3 with --exhaustive).")
  private @Nullable Integer versions;

  @Mixin private ClassOptions graphs;

  @Option(
      names = "--unweighted",
      description = "No access weights and no read costs, as in the paper's model.")
  private boolean unweighted;

  @Option(
      names = "--max-cost",
      paramLabel = "C",
      converter = Converters.Whole.class,
      description = "The largest cost (default 1e9; one above the least with --exhaustive).")
  private @Nullable Long maxCost;

  @Option(
      names = "--exhaustive",
      description = "Try every unweighted graph of a small class, at every budget.")
  private boolean exhaustive;

  @Option(
      names = "--instances",
      paramLabel = "N",
      converter = Converters.Whole.class,
      description =
          "Try so many random instances per claim, and search on four times as many. The run then repeats exactly.")
  private @Nullable Long instances;

  @Mixin private SearchOptions search;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "For the whole audit (default 60; none with --instances or --exhaustive).")
  private @Nullable Double seconds;

  @WritesInto
  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where counterexamples go (default: here). No file is replaced.")
  private Path folder = Path.of("");

  @Mixin private PluginOption plugins;
  @Mixin private WitnessProofs proofs;
  @Mixin private Output output;

  @Override
  public Integer call() {
    try (ClassOptions options = graphs) {
      return audit(options);
    }
  }

  private int audit(ClassOptions options) {
    if (exhaustive && instances != null) {
      throw new InputException("--exhaustive tries every instance, so it takes no --instances.");
    }
    GraphSpace space = options.space(!unweighted, 0, maxCost != null ? maxCost : USUAL_COST);
    space = exhaustive && maxCost == null ? space.withMaxCost(space.minCost() + 1) : space;
    if (versions != null) {
      Sizes.require(versions);
      space.requireWithin(versions);
    }
    if (claim != null && algorithms.isEmpty()) {
      throw new InputException("--claim needs --algorithms, to say whose claim it is.");
    }
    Audit audit =
        new Audit(
            algorithms.isEmpty()
                ? plugins.catalogue().all()
                : AlgorithmList.parse(algorithms, plugins.catalogue()),
            problems.isEmpty() ? EnumSet.allOf(Problem.Kind.class) : EnumSet.copyOf(problems),
            claim == null ? null : Guarantee.of(claim),
            GraphClass.of(space),
            versions != null ? versions : exhaustive ? EXHAUSTED_VERSIONS : Audit.OWN_SIZES,
            epsilons.isEmpty() ? Audit.USUAL_EPSILONS : epsilons,
            instances == null ? Long.MAX_VALUE : instances);
    double usual = instances == null && !exhaustive ? USUAL_SECONDS : Double.POSITIVE_INFINITY;
    Limits limits = search.limits(seconds != null ? seconds : usual);
    limits = epsilons.size() == 1 ? limits.withEpsilon(epsilons.get(0)) : limits;
    AuditPrinter printer = new AuditPrinter(output, folder, audit.graphs(), proofs);
    Audit.Report report;
    try (Progress progress = new Progress(output, "audit")) {
      report =
          exhaustive
              ? audit.exhaust(limits, output::note, progress::show)
              : audit.run(limits, progress::show);
    }
    printer.print(report);
    if (!report.violations().isEmpty()) {
      return ExitCodes.FAILED_CHECK;
    }
    if (report.interrupted()) {
      return ExitCodes.NO_PLAN;
    }
    if (report.claims().stream()
        .anyMatch(verdict -> verdict.outcome() == Verdict.Outcome.UNTESTED)) {
      output.note("Some claims are untested: none of their runs finished with a plan.");
      return ExitCodes.NO_PLAN;
    }
    return ExitCodes.DONE;
  }
}
