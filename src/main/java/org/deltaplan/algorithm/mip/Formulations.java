package org.deltaplan.algorithm.mip;

import java.util.List;
import java.util.stream.Collectors;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.jspecify.annotations.Nullable;

/** Formulations by name, and the choice of one by size. */
public final class Formulations {
  /** The size up to which a model for another solver is chosen for its strength. */
  private static final int EXPORTED_SIZE = 1_000_000;

  private Formulations() {}

  /** The built-in formulations of a catalogue, and those of its plug-ins. */
  public static List<Formulation> all(Catalogue catalogue) {
    return catalogue.instancesOf(Formulation.class);
  }

  /** The formulation of this name on the class path. */
  public static Formulation named(String model) {
    return named(Catalogue.standard(), model);
  }

  /** The formulation of this name, in any case. */
  public static Formulation named(Catalogue catalogue, String model) {
    List<Formulation> all = all(catalogue);
    return all.stream()
        .filter(formulation -> formulation.model().equalsIgnoreCase(model))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown model '"
                        + model
                        + "'. Use one of "
                        + all.stream().map(Formulation::model).collect(Collectors.joining(", "))
                        + ". One from a jar needs --plugin."));
  }

  /** The model of the graph as given, in the strongest formulation that is not too large. */
  public static PlanModel bySize(VersionGraph graph, Problem problem) {
    return bySize(graph, problem, () -> {});
  }

  /** The same with a check, which is run often. It may throw to give up. */
  public static PlanModel bySize(VersionGraph graph, Problem problem, Runnable check) {
    return bySize(
        new Scope(graph.network(), problem, Network.MAX_TOTAL, EXPORTED_SIZE, check), graph);
  }

  /** The same for a network that may be presolved. */
  public static PlanModel bySize(Scope scope) {
    return bySize(scope, null);
  }

  private static PlanModel bySize(Scope scope, @Nullable VersionGraph graph) {
    Problem.Kind kind = scope.problem().kind();
    // Where many paths fit the bound, a flow per version is the smaller model.
    long flows = 2L * scope.net().versions() * scope.net().arcs();
    List<Formulation> strong =
        kind == Problem.Kind.BMR
            ? List.of(new LayeredModel(flows), new FlowModel())
            : List.of(new FlowModel());
    for (Formulation formulation : strong) {
      try {
        return formulation.build(scope, graph);
      } catch (ModelTooLargeException e) {
        // The next is smaller.
      }
    }
    return (kind.sumsRetrieval() ? new GroupedModel(scope.size()) : new LabelModel())
        .build(scope, graph);
  }
}
