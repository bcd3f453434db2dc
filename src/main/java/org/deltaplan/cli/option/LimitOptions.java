package org.deltaplan.cli.option;

import java.util.Locale;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.model.InputException;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of a solver's run. */
public final class LimitOptions {
  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "For each run: seconds, or 10min, 2h, 1d (default 60).")
  private double seconds = 60;

  @Option(
      names = "--epsilon",
      converter = Converters.Share.class,
      paramLabel = "E",
      description = "The accuracy of an algorithm that rounds; 0 rounds nothing.")
  private @Nullable Double epsilon;

  @Option(
      names = "--gap",
      converter = Converters.Share.class,
      paramLabel = "G",
      description = "Stop once the objective is at most 1+G times the bound: 0.01 or 1%%.")
  private double gap;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "For mip and mip-paper: cp-sat (default) or scip.")
  private String backend = "cp-sat";

  @Option(names = "--seed", paramLabel = "S", description = "For randomised steps (default 1).")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one per core.")
  private @Nullable Integer threads;

  public Limits limits() {
    Limits limits =
        Limits.seconds(seconds)
            .withGap(gap)
            .withSeed(seed)
            .withBackend(backend())
            .withCancel(Interrupt.signal());
    limits = threads == null ? limits : limits.withThreads(threads);
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }

  private Limits.Backend backend() {
    return switch (backend.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "cpsat" -> Limits.Backend.CP_SAT;
      case "scip" -> Limits.Backend.SCIP;
      default -> throw new InputException("unknown backend '" + backend + "'. Use cp-sat or scip.");
    };
  }
}
