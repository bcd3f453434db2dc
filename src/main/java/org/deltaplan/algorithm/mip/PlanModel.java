package org.deltaplan.algorithm.mip;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * The integer program of one problem on one graph. Its first variables are the arcs: variable a is
 * 1 if the plan stores arc a of {@link VersionGraph#network}. They are named {@code x_u_v} for the
 * delta from the u-th version to the v-th, counted from 1, with u = 0 for materialising.
 */
public final class PlanModel extends LinearModel {
  final Scope scope;
  final Network net;

  /** The copies of the arcs, in a layered model. */
  LayeredModel.@Nullable Copies copies;

  private final Formulation formulation;
  private final @Nullable VersionGraph graph;
  private @Nullable Sum retrieval;
  private int editsWhenBuilt;

  /** The graph is null for a presolved network, which only built-in formulations are given. */
  PlanModel(Formulation formulation, Scope scope, @Nullable VersionGraph graph) {
    this.formulation = formulation;
    this.scope = scope;
    this.graph = graph;
    net = scope.net();
    Set<String> names = new HashSet<>();
    for (int arc = 0; arc < net.arcs(); arc++) {
      String name =
          "x_" + (net.materialises(arc) ? 0 : net.tail(arc) + 1) + "_" + (net.head(arc) + 1);
      binary(names.add(name) ? name : name + "_" + arc);
    }
  }

  public Formulation formulation() {
    return formulation;
  }

  public VersionGraph graph() {
    if (graph == null) {
      throw new IllegalStateException("this is a model of a presolved network");
    }
    return graph;
  }

  public Problem problem() {
    return scope.problem();
  }

  /** The variable that is 1 if the version is stored whole. */
  public int materialised(int version) {
    if (version < 0 || version >= net.versions()) {
      throw new InputException("the graph has no version number " + version + ".");
    }
    return version;
  }

  /** The variable that is 1 if the delta is stored. */
  public int stored(Delta delta) {
    int arc = graph().arc(materialised(delta.from()), materialised(delta.to()));
    if (arc < 0) {
      throw new InputException(
          "the graph has no delta "
              + graph().name(delta.from())
              + " -> "
              + graph().name(delta.to())
              + ".");
    }
    return arc;
  }

  /** The plan's storage. */
  public Sum storage() {
    Sum storage = new Sum();
    for (int arc = 0; arc < net.arcs(); arc++) {
      storage.plus(net.storage(arc), arc);
    }
    return storage;
  }

  /**
   * The plan's retrieval in the problem's measure. For a maximum, the sum may be above the plan's
   * own unless it is minimised.
   */
  public Sum retrieval() {
    if (retrieval == null) {
      throw new InputException(
          "the "
              + formulation.model()
              + " model of "
              + problem().kind()
              + " has no sum for the retrieval.");
    }
    return new Sum().plus(1, retrieval);
  }

  /** Adds the rows by which each version has exactly one stored arc. */
  public void oneArcEach() {
    oneArcEach(this);
  }

  void oneArcEach(LinearModel into) {
    for (int v = 0; v < net.versions(); v++) {
      Sum entering = new Sum();
      for (int i = 0; i < net.inDegree(v); i++) {
        entering.plus(1, net.inArc(v, i));
      }
      into.equal("parent", entering, 1);
    }
  }

  /** Adds the rows by which no two versions are stored against each other. */
  public void oneWayEach() {
    Map<Long, Sum> pairs = new LinkedHashMap<>();
    for (int v = 0; v < net.versions(); v++) {
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (!net.materialises(arc)) {
          pairs.computeIfAbsent(Neighbours.edge(net, arc), key -> new Sum()).plus(1, arc);
        }
      }
    }
    pairs.values().stream().filter(sum -> sum.size() > 1).forEach(sum -> atMost("oneway", sum, 1));
  }

  /**
   * Sets the objective and adds the budget's row: one is the storage and the other this sum, as the
   * problem says.
   */
  public void pose(Sum retrievalCost) {
    retrieval = own(retrievalCost, "retrieval");
    boolean onStorage = problem().kind().budgetsStorage();
    minimise(onStorage ? retrievalCost : storage());
    Sum spent = onStorage ? storage() : retrievalCost;
    if (spent.size() > 0) {
      atMost("budget", spent, Math.min(problem().budget(), Network.MAX_TOTAL));
    }
  }

  /** Whether a variable, a row or an objective was given since the formulation built it. */
  public boolean changed() {
    return edits() != editsWhenBuilt;
  }

  /**
   * Solves the model as it now is, with CP-SAT whatever back end the limits name, and with no
   * start. Only solutions with one arc into each version count. The model can be changed and solved
   * again.
   *
   * @throws InputException if a row or the objective could overflow
   */
  public ModelResult solve(Limits limits) {
    return new ModelRun(this).run(limits);
  }

  /** Whether its solutions are known to stand for the problem's plans, and for all of them. */
  boolean isTrusted() {
    return !changed() && Solvers.isBuiltIn(formulation);
  }

  void built() {
    editsWhenBuilt = edits();
  }
}
