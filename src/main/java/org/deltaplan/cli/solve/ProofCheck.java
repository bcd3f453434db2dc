package org.deltaplan.cli.solve;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import picocli.CommandLine.Option;

/**
 * How {@code verify} checks proofs: with progress shown, and within one time limit for them all.
 */
final class ProofCheck {
  /** The check has ended with no verdict. */
  static final class Unfinished extends RuntimeException {
    Unfinished(String message) {
      super(message);
    }
  }

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "Give up on checking proofs after this long, and exit with 4 (default: never).")
  private double seconds = Double.POSITIVE_INFINITY;

  private double spent;

  long bound(VersionGraph graph, Problem problem, Path file, Output output) {
    Limits limits = Limits.seconds(seconds).withCancel(Interrupt.signal());
    long start = limits.clock().nanos();
    AtomicLong at = new AtomicLong(1);
    try (Progress progress = new Progress(output, TextFile.label(file))) {
      progress.follow(() -> "checking line " + Numbers.grouped(at.get()));
      return Proofs.check(
          graph,
          problem,
          file,
          line -> {
            at.lazySet(Math.max(1, line));
            if (limits.cancelled() || spent + limits.clock().secondsSince(start) > seconds) {
              throw new Unfinished(
                  TextFile.label(file)
                      + ": line "
                      + at.get()
                      + (limits.cancelled() ? ": interrupted" : ": stopped at the time limit")
                      + ", so the proof is neither accepted nor refused.");
            }
          });
    } finally {
      spent += limits.clock().secondsSince(start);
    }
  }
}
