package org.deltaplan.cli.option;

import org.deltaplan.algorithm.mip.Formulation;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.model.InputException;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whose worst ratio a search looks for. */
public final class SubjectOptions {
  @Option(
      names = "--algorithm",
      paramLabel = "A",
      description = "See 'deltaplan algorithms'; or serve:COMMAND or exec:COMMAND.")
  private @Nullable String algorithm;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      converter = Converters.Share.class,
      description = "For an algorithm that rounds.")
  private @Nullable Double epsilon;

  @Mixin private SearchOptions search;
  @Mixin private PluginOption plugins;

  public Solver solver() {
    if (algorithm == null) {
      throw new InputException("give --algorithm. 'deltaplan algorithms' lists them.");
    }
    return plugins.catalogue().named(algorithm);
  }

  /** For {@code --gap-of}: the model of this name, or else the algorithm. */
  public Solver bounder(String name) {
    if (algorithm != null) {
      throw new InputException("give --algorithm or --gap-of, not both.");
    }
    Catalogue catalogue = plugins.catalogue();
    for (Formulation model : Formulations.all(catalogue)) {
      if (name.equalsIgnoreCase(model.model()) || name.equalsIgnoreCase(model.name())) {
        return model;
      }
    }
    boolean known =
        catalogue.all().stream().anyMatch(solver -> solver.name().equalsIgnoreCase(name))
            || catalogue.factories().stream()
                .anyMatch(factory -> name.startsWith(factory.prefix()));
    // Any other name is refused with the list of models.
    return known ? catalogue.named(name) : Formulations.named(catalogue, name);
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
