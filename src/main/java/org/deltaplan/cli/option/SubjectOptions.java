package org.deltaplan.cli.option;

import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whose worst ratio a search looks for. */
public final class SubjectOptions {
  @Option(
      names = "--algorithm",
      required = true,
      paramLabel = "A",
      description = "See 'deltaplan algorithms'; or serve:COMMAND or exec:COMMAND.")
  private String algorithm;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      converter = Converters.Share.class,
      description = "For an algorithm that rounds.")
  private @Nullable Double epsilon;

  @Mixin private SearchOptions search;
  @Mixin private PluginOption plugins;

  public Solver solver() {
    return plugins.catalogue().named(algorithm);
  }

  /** Another algorithm from the same catalogue; null for no name. */
  public @Nullable Solver other(@Nullable String name) {
    return name == null ? null : plugins.catalogue().named(name);
  }

  public Limits limits(double seconds) {
    Limits limits = search.limits(seconds);
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }
}
