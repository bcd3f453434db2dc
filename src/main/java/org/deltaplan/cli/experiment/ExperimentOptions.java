package org.deltaplan.cli.experiment;

import java.nio.file.Path;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.RunCounts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The spec and the results folder, which every {@code experiment} command takes. */
final class ExperimentOptions {
  @Reads
  @Parameters(
      paramLabel = "SPEC",
      description = "The experiment, as YAML: see docs/experiments.md.")
  private Path spec;

  @WritesInto
  @Option(
      names = "--dir",
      required = true,
      paramLabel = "RESULTS",
      description = "The folder of results.")
  Path results;

  @Reads
  @Option(
      names = "--graphs",
      paramLabel = "FOLDER",
      description = "Where the spec's files are (default: the spec's own folder).")
  private @Nullable Path graphs;

  @Mixin private PluginOption plugins;

  /** Opens it to read its results, which starts no program. */
  Experiment open(Output output) {
    return open(output, false);
  }

  Experiment openToRun(Output output) {
    return open(output, true);
  }

  private Experiment open(Output output, boolean toRun) {
    return new Experiment(
        spec, graphs, results, plugins.catalogue(), toRun, output::warn, output::note);
  }

  /** Prints the counts and the failures. */
  static void print(RunCounts counts, Output output) {
    counts.staleness().ifPresent(output::note);
    if (output.json) {
      output.print(counts.toJson());
      return;
    }
    new TextTable("done", "failed", "pending", "stale")
        .row(
            counts.done().size(),
            counts.failed().size(),
            counts.pending().size(),
            counts.stale().size())
        .print(output.out());
    RunOptions.printFailures(counts, output);
  }
}
