package org.deltaplan.cli.option;

import java.math.BigDecimal;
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
      paramLabel = "SECONDS",
      description = "For each run (default 60).")
  private double seconds = 60;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The accuracy of an algorithm that rounds; 0 rounds nothing.")
  private @Nullable Double epsilon;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop once the objective is at most 1+G times the bound: 0.01 or 1%%.")
  private String gap = "0";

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
            .withGap(gap())
            .withSeed(seed)
            .withBackend(backend())
            .withCancel(Interrupt.signal());
    limits = threads == null ? limits : limits.withThreads(threads);
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }

  private double gap() {
    try {
      return gap.endsWith("%")
          ? new BigDecimal(gap.substring(0, gap.length() - 1)).movePointLeft(2).doubleValue()
          : new BigDecimal(gap).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("gap '" + gap + "' is not understood. Write 0.01 or 1%.", e);
    }
  }

  private Limits.Backend backend() {
    return switch (backend.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "cpsat" -> Limits.Backend.CP_SAT;
      case "scip" -> Limits.Backend.SCIP;
      default -> throw new InputException("unknown backend '" + backend + "'. Use cp-sat or scip.");
    };
  }
}
