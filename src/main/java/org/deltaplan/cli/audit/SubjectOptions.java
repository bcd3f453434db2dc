package org.deltaplan.cli.audit;

import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whose worst ratio {@code adversary} and {@code growth} look for. */
final class SubjectOptions {
  @Option(
      names = "--algorithm",
      required = true,
      paramLabel = "A",
      description = "See 'deltaplan algorithms'; or serve:COMMAND or exec:COMMAND.")
  private String algorithm;

  @Option(
      names = "--against",
      paramLabel = "A",
      description = "Measure against this algorithm, not the optimum.")
  private @Nullable String rival;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      converter = Converters.Share.class,
      description = "For an algorithm that rounds.")
  private @Nullable Double epsilon;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Mixin private PluginOption plugins;

  Solver solver() {
    return plugins.catalogue().named(algorithm);
  }

  @Nullable Solver against() {
    return rival == null ? null : plugins.catalogue().named(rival);
  }

  Limits limits(double seconds) {
    Limits limits = Limits.seconds(seconds).withSeed(seed).withCancel(Interrupt.signal());
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }
}
