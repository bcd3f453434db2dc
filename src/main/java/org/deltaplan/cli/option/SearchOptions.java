package org.deltaplan.cli.option;

import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that every search for bad instances has. */
public final class SearchOptions {
  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many copies of the algorithm run side by side (default: one per core).")
  private @Nullable Integer threads;

  public Limits limits(double seconds) {
    Limits limits = Limits.seconds(seconds).withSeed(seed).withCancel(Interrupt.signal());
    return threads == null ? limits : limits.withThreads(threads);
  }
}
