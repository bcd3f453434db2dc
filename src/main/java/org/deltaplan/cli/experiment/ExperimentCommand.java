package org.deltaplan.cli.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.LocalRunner;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.experiment.Slurm;
import org.deltaplan.lab.report.Report;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "experiment",
    description = "Runs a grid of instances, budgets and algorithms, and reports on it.",
    subcommands = {
      ExperimentCommand.RunCommand.class,
      ExperimentCommand.StatusCommand.class,
      ExperimentCommand.ReportCommand.class
    },
    footer = {
      "%nExample:",
      "  deltaplan experiment run instances/experiments/small.yaml --dir results",
      "  deltaplan experiment report instances/experiments/small.yaml --dir results"
    })
public final class ExperimentCommand {
  @Command(
      name = "run",
      description = "Makes the runs that have no result yet, each in a process of its own.",
      footer = {
        "%nA spec:",
        "  instances: [\"graphs/*.csv\", {generate: history, versions: 200, seeds: [1, 2, 3]}]",
        "  problems: [msr]",
        "  budgets: [1.1x, 1.5x, 2x]",
        "  algorithms: [lmg, lmg-all, dp-msr, auto]",
        "  repetitions: 1",
        "  time-limit: 60",
        "  memory-limit: 4GiB",
        "%nExample:",
        "  deltaplan experiment run instances/experiments/small.yaml --dir results --jobs 2"
      })
  static final class RunCommand implements Callable<Integer> {
    @Mixin private ExperimentOptions options;

    @Option(
        names = "--jobs",
        paramLabel = "N",
        description = "Runs at a time (default 1; with --slurm, no limit).")
    private @Nullable Integer jobs;

    @Option(names = "--retry", description = "Also make failed runs again.")
    private boolean retry;

    @Option(
        names = "--redo",
        paramLabel = "LABEL",
        description = "Make this algorithm's runs again, replacing its results.")
    private List<String> redo = new ArrayList<>();

    @Option(names = "--slurm", description = "Submit the runs as a job array, and wait for it.")
    private boolean slurm;

    @Option(
        names = "--sbatch",
        paramLabel = "OPTION",
        description = "Passed to sbatch, as in --sbatch=--partition=long. Repeatable.")
    private List<String> sbatch = new ArrayList<>();

    @Option(
        names = "--array-size",
        paramLabel = "N",
        description = "The most tasks in the array (default: the cluster's limit).")
    private @Nullable Integer arraySize;

    @Option(names = "--no-wait", description = "With --slurm, return once the job is submitted.")
    private boolean noWait;

    @Mixin private Output output;

    @Override
    public Integer call() {
      if (!slurm && (noWait || arraySize != null || !sbatch.isEmpty())) {
        throw new InputException("--sbatch, --array-size and --no-wait need --slurm.");
      }
      if ((jobs != null && jobs < 1) || (arraySize != null && arraySize < 1)) {
        throw new InputException("--jobs and --array-size must be 1 or more.");
      }
      Experiment.Venue venue =
          slurm
              ? Slurm.of(sbatch, jobs, arraySize == null ? Integer.MAX_VALUE : arraySize, !noWait)
              : new LocalRunner(jobs == null ? 1 : jobs);
      RunCounts counts =
          options.open(output).run(venue, retry, redo, output::note, Interrupt.signal());
      ExperimentOptions.print(counts, output);
      boolean unfinished = !counts.pending().isEmpty() && !noWait;
      if (unfinished) {
        output.note("Some runs are still pending. The same command goes on from here.");
      }
      return counts.defective()
          ? ExitCodes.FAILED_CHECK
          : unfinished ? ExitCodes.NO_PLAN : ExitCodes.DONE;
    }
  }

  @Command(
      name = "status",
      description = "Counts the runs that are done, failed and pending, and lists the failures.",
      footer = {
        "%nExample:",
        "  deltaplan experiment status instances/experiments/small.yaml --dir results"
      })
  static final class StatusCommand implements Callable<Integer> {
    @Mixin private ExperimentOptions options;
    @Mixin private Output output;

    @Override
    public Integer call() {
      ExperimentOptions.print(options.open(output).counts(), output);
      return ExitCodes.DONE;
    }
  }

  @Command(
      name = "report",
      description =
          "Checks the stored plans and proofs, and writes one HTML page with its tables and figures.",
      footer = {
        "%nExample:",
        "  deltaplan experiment report instances/experiments/small.yaml --dir results"
      })
  static final class ReportCommand implements Callable<Integer> {
    @Mixin private ExperimentOptions options;

    @Option(
        names = "--out",
        paramLabel = "FILE",
        description = "The page (default RESULTS/report.html). The tables go beside it.")
    private @Nullable Path page;

    @Option(
        names = "--no-figures",
        description = "Do not also write each chart as SVG, PDF and CSV.")
    private boolean noFigures;

    @Mixin private Output output;

    @Override
    public Integer call() {
      Experiment experiment = options.open(output);
      RunCounts counts = experiment.checked();
      if (counts.done().isEmpty() && counts.failed().isEmpty()) {
        throw new InputException(
            options.results
                + ": no results of this spec are here. See 'deltaplan experiment run'.");
      }
      Report report =
          new Report(experiment.title(), experiment.studies(), counts, experiment::proofs);
      Path html = page == null ? options.results.resolve("report.html") : page;
      List<Path> files = report.write(html);
      Path folder =
          html.resolveSibling(
              String.valueOf(html.getFileName()).replaceFirst("\\.\\w+$", "-figures"));
      List<Path> figures = noFigures ? List.of() : report.writeFigures(folder);
      if (output.json) {
        JsonObject json = report.toJson();
        json.add("files", names(files));
        json.add("figures", names(figures));
        output.print(json);
      } else {
        Stream.concat(files.stream(), Stream.of(folder).filter(unused -> !noFigures))
            .forEach(file -> output.out().println(TextTable.printable(file.toString())));
      }
      if (!counts.failed().isEmpty() || !counts.pending().isEmpty()) {
        output.note(
            "Runs: "
                + counts.failed().size()
                + " failed, "
                + counts.pending().size()
                + " pending. The page says so too.");
      }
      if (report.uncertified() > 0) {
        output.note(
            "Not certified: "
                + report.uncertified()
                + " of the cases with proofs. The page says why.");
      }
      counts.staleness().ifPresent(output::note);
      report.conflicts().forEach(conflict -> output.note("Invalid: " + conflict));
      return counts.defective() || !report.conflicts().isEmpty()
          ? ExitCodes.FAILED_CHECK
          : ExitCodes.DONE;
    }

    private static JsonArray names(List<Path> files) {
      JsonArray names = new JsonArray();
      files.forEach(file -> names.add(file.toString()));
      return names;
    }
  }
}
