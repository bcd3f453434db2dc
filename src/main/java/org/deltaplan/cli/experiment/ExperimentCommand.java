package org.deltaplan.cli.experiment;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.NewRecord;
import org.deltaplan.lab.experiment.ResultsCheck;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.report.Report;
import org.deltaplan.lab.report.ReportFiles;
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

    @Mixin private RunOptions running;
    @Mixin private Output output;

    @Override
    public Integer call() {
      running.check();
      Experiment experiment = options.openToRun(output);
      RunCounts counts = running.run(experiment, output);
      ExperimentOptions.print(counts, output);
      List<NewRecord> records = NewRecord.among(experiment.studies(), counts);
      RunOptions.announce(records, options.results, output);
      return running.exitCode(counts, records.stream().anyMatch(NewRecord::refutesBound), output);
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

    @Writes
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
      ResultsCheck check = new ResultsCheck();
      Report report = Report.of(experiment, check);
      RunCounts counts = report.counts();
      if (counts.done().isEmpty() && counts.failed().isEmpty()) {
        throw new InputException(
            options.results
                + ": no results of this spec are here. See 'deltaplan experiment run'.");
      }
      ReportFiles names =
          new ReportFiles(page == null ? options.results.resolve("report.html") : page);
      names.requireWritable();
      Path folder = names.figures();
      if (!noFigures) {
        report.requireFiguresWritable(folder);
      }
      List<Path> files = report.write(names.page());
      List<Path> figures = noFigures ? List.of() : report.writeFigures(folder);
      if (output.json) {
        JsonObject json = report.toJson();
        json.add("files", Json.strings(files));
        json.add("figures", Json.strings(figures));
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
      counts.staleness().ifPresent(output::note);
      RunOptions.noteFindings(report, check, options.results, output);
      return counts.defective() || !report.conflicts().isEmpty()
          ? ExitCodes.FAILED_CHECK
          : ExitCodes.DONE;
    }
  }
}
