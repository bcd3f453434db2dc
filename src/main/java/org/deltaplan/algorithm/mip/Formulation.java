package org.deltaplan.algorithm.mip;

import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.PluginLoader;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * A way to write problems as integer programs, and the class to extend for one of your own.
 *
 * <p>The formulation NAME is also the algorithm {@code mip-NAME}, which gives the model of the
 * whole graph to OR-Tools, with no presolve, first plan or cut of deltaplan's. So a jar lists it as
 * it lists any algorithm, and an audit holds it to the optimum. One instance serves many runs.
 */
public abstract class Formulation extends Described {
  static final String PREFIX = "mip-";

  private final String model;

  /** With no problems listed, it models all four. */
  protected Formulation(String model, String summary, Problem.Kind... problems) {
    super(PREFIX + model, summary, problems);
    this.model = model;
  }

  /** The name for {@code --model}. */
  public final String model() {
    return model;
  }

  /**
   * Adds variables, rows and the objective to a model that has only the arcs' variables. The arcs
   * of each solution must hold a plan within the budget, whose objective is at most the solution's.
   * Some optimal plan must be a solution, at its own objective.
   */
  protected abstract void write(PlanModel model);

  /**
   * The model of the graph as given.
   *
   * @throws InputException if this is no formulation of the problem
   * @throws ModelTooLargeException if the model would not fit in memory
   */
  public final PlanModel build(VersionGraph graph, Problem problem) {
    return build(graph, problem, () -> {});
  }

  /** The same with a check, which a built-in formulation runs often. It may throw to give up. */
  public final PlanModel build(VersionGraph graph, Problem problem, Runnable check) {
    Solvers.requireSolves(this, problem.kind());
    return build(
        new Scope(graph.network(), problem, Network.MAX_TOTAL, Scope.LARGEST, check), graph);
  }

  final PlanModel build(Scope scope, @Nullable VersionGraph graph) {
    PlanModel built = new PlanModel(this, scope, graph);
    PluginLoader.runCodeOf(this, () -> write(built));
    built.built();
    return built;
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public final void search(Search search) {
    search.runsModel(model);
    OrTools.solve(search, build(search.graph(), search.problem(), search::check));
  }
}
