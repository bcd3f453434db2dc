package org.deltaplan.cli.option;

import java.util.Optional;
import org.deltaplan.algorithm.mip.Formulation;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --model}, which names a formulation. The command also needs {@link PluginOption}. */
public final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "The integer program: paper, grouped, flow, labels, layered or a plug-in's; see docs/models.md. Default: by size.")
  private @Nullable String name;

  /** The formulation that was asked for. */
  public Optional<Formulation> formulation(Catalogue catalogue) {
    return Optional.ofNullable(name).map(model -> Formulations.named(catalogue, model));
  }

  /** The model of the graph as given: the one that was asked for, or else the choice by size. */
  public PlanModel build(Catalogue catalogue, VersionGraph graph, Problem problem, Runnable check) {
    return formulation(catalogue)
        .map(formulation -> formulation.build(graph, problem, check))
        .orElseGet(() -> Formulations.bySize(graph, problem, check));
  }

  /** The algorithm of this name, or with a model the one that runs it on OR-Tools alone. */
  public Solver solver(Catalogue catalogue, @Nullable String algorithm, String byDefault) {
    Formulation asked = formulation(catalogue).orElse(null);
    if (asked == null) {
      return catalogue.named(algorithm == null ? byDefault : algorithm);
    }
    if (algorithm != null
        && !algorithm.equalsIgnoreCase("mip")
        && !algorithm.equalsIgnoreCase(asked.name())) {
      throw new InputException(
          "--model " + asked.model() + " is for --algorithm mip, not " + algorithm + ".");
    }
    return catalogue.named(asked.name());
  }
}
