package org.deltaplan.cli.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.LocalRunner;
import org.deltaplan.lab.experiment.NewRecord;
import org.deltaplan.lab.experiment.ResultsCheck;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.experiment.Slurm;
import org.deltaplan.lab.report.Report;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which runs are made and where, for {@code experiment run} and {@code benchmark run}. */
public final class RunOptions {
  /** The page lists every run; stderr only so many of a kind. */
  private static final int MOST_NAMED = 10;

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

  /** Refuses options that do not go together, before any graph is read. */
  public void check() {
    if (!slurm && (noWait || arraySize != null || !sbatch.isEmpty())) {
      throw new InputException("--sbatch, --array-size and --no-wait need --slurm.");
    }
    if ((jobs != null && jobs < 1) || (arraySize != null && arraySize < 1)) {
      throw new InputException("--jobs and --array-size must be 1 or more.");
    }
  }

  private Experiment.Venue venue() {
    return slurm
        ? Slurm.of(sbatch, jobs, arraySize == null ? Integer.MAX_VALUE : arraySize, !noWait)
        : new LocalRunner(jobs == null ? 1 : jobs);
  }

  public RunCounts run(Experiment experiment, Output output) {
    return experiment.run(venue(), retry, redo, output::note, Interrupt.signal());
  }

  /**
   * The exit code, with a note if runs are left.
   *
   * @param refuted whether some plan refutes a bound
   */
  public int exitCode(RunCounts counts, boolean refuted, Output output) {
    boolean unfinished = !counts.pending().isEmpty() && !noWait;
    if (unfinished) {
      output.note("Some runs are still pending. The same command goes on from here.");
    }
    return counts.defective() || refuted
        ? ExitCodes.FAILED_CHECK
        : unfinished ? ExitCodes.NO_PLAN : ExitCodes.DONE;
  }

  /** Says on stderr all that the check behind a report found, and what it left open. */
  public static void noteFindings(Report report, ResultsCheck check, Path results, Output output) {
    noteLimits(check, output);
    if (report.uncertified() > 0) {
      output.note(
          "Not certified: "
              + report.uncertified()
              + " of the cases with proofs. The page says why.");
    }
    announce(report.records(), results, output);
    report.counts().failed().stream()
        .filter(outcome -> outcome.result().fault() == Fault.INVALID)
        .limit(MOST_NAMED)
        .forEach(
            outcome ->
                output.note("Invalid: " + outcome.run() + ": " + outcome.result().message()));
    report.conflicts().forEach(conflict -> output.note("Invalid: " + conflict));
  }

  /** Says on stderr what a check took on the word of the files, and which proofs it lacked. */
  public static void noteLimits(ResultsCheck check, Output output) {
    output.noteUnchecked(check.unchecked());
    List<String> refusals = check.refusals();
    refusals.stream()
        .limit(MOST_NAMED)
        .forEach(refusal -> output.warn("no valid proof for " + refusal));
    if (refusals.size() > MOST_NAMED) {
      output.warn("no valid proof for " + (refusals.size() - MOST_NAMED) + " more runs.");
    }
  }

  /** Says on stderr which plans beat the library's, and where they are. */
  public static void announce(List<NewRecord> records, Path results, Output output) {
    for (NewRecord found : records) {
      Path file = results.resolve(found.file());
      output.note(
          found.announcement()
              + (found.refutesBound()
                  ? " It is below the recorded bound of "
                      + Numbers.grouped(found.recorded().bound().value())
                      + ", which is a defect of deltaplan's. Please report it."
                  : "")
              + (Files.exists(file) ? " The plan is kept in " + file + "." : ""));
    }
  }

  public static void printFailures(RunCounts counts, Output output) {
    if (!counts.failed().isEmpty()) {
      TextTable failures = new TextTable("<failed run", "<fault", "<message");
      counts
          .failed()
          .forEach(
              outcome ->
                  failures.row(outcome.run(), outcome.verdict(), outcome.result().message()));
      output.out().println();
      failures.print(output.out());
    }
  }
}
