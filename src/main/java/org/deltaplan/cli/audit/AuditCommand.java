package org.deltaplan.cli.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.AlgorithmList;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.lab.audit.Claim;
import org.deltaplan.lab.audit.Verdict;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "audit",
    description =
        "Tests each algorithm's guarantee against proven optima and an adversary, and exact solvers against one another. A violation exits 1 and leaves a counterexample.",
    footer = {
      "%nExamples:",
      "  deltaplan audit --time-limit 30",
      "  deltaplan audit --algorithms lmg --problem msr --claim 2"
    })
public final class AuditCommand implements Callable<Integer> {
  private static final double USUAL_SECONDS = 60;
  private static final long USUAL_INSTANCES = 1_000;

  @Option(
      names = "--algorithms",
      paramLabel = "A,...",
      description = "Default: the whole catalogue. serve:COMMAND and exec:COMMAND work too.")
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
          "Test this guarantee: exact, 1+eps, bicriteria, none or a factor such as 2; each may end in 'on trees'.")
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
      description = "The most in a graph (default 7, at most 40).")
  private int versions = 7;

  @Mixin private ClassOptions graphs;

  @Option(
      names = "--unweighted",
      description = "No access weights and no read costs, as in the paper's model.")
  private boolean unweighted;

  @Option(
      names = "--max-cost",
      paramLabel = "C",
      converter = Converters.Whole.class,
      description = "Costs are from 0 to this (default 1e9).")
  private long maxCost = 1_000_000_000;

  @Option(
      names = "--instances",
      paramLabel = "N",
      converter = Converters.Whole.class,
      description = "The most seeded instances per claim (default 1000).")
  private @Nullable Long instances;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "For the whole audit (default 60; none with --instances).")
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
    if (claim != null && algorithms.isEmpty()) {
      throw new InputException("--claim needs --algorithms, to say whose claim it is.");
    }
    Audit audit =
        new Audit(
            algorithms.isEmpty()
                ? plugins.catalogue().all()
                : AlgorithmList.parse(algorithms, plugins.catalogue()),
            problems.isEmpty() ? EnumSet.allOf(Problem.Kind.class) : EnumSet.copyOf(problems),
            claim == null ? null : Claim.parse(claim),
            graphs.graphs(!unweighted, 0, maxCost),
            versions,
            epsilons.isEmpty() ? Audit.USUAL_EPSILONS : epsilons,
            instances == null ? USUAL_INSTANCES : instances);
    Limits limits =
        Limits.seconds(
                seconds != null
                    ? seconds
                    : instances == null ? USUAL_SECONDS : Double.POSITIVE_INFINITY)
            .withSeed(seed)
            .withCancel(Interrupt.signal());
    AuditPrinter printer = new AuditPrinter(output, folder, seed, proofs);
    Audit.Report report;
    try (Progress progress = new Progress(output, "audit")) {
      report =
          audit.run(
              epsilons.size() == 1 ? limits.withEpsilon(epsilons.get(0)) : limits, progress::show);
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
