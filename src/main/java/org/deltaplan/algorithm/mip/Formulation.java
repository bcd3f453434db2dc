package org.deltaplan.algorithm.mip;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.Cut;
import org.deltaplan.algorithm.mip.LinearModel.Sense;
import org.deltaplan.algorithm.mip.LinearModel.Sum;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;

/** Builds the integer programs. In each, variable a is 1 if the plan stores arc a. */
final class Formulation {
  /** About the most variables that a strong model may have before a smaller one is used. */
  static final int SIZE = 250_000;

  final Network net;
  final CostLimits box;
  final LinearModel model = new LinearModel();
  final long[] nearest;
  final int size;
  private final Problem problem;
  private final Runnable check;

  private Formulation(Network net, Problem problem, long objective, int size, Runnable check) {
    this.net = net;
    this.problem = problem;
    this.size = size;
    this.check = check;
    box = CostLimits.of(problem, objective);
    nearest = ShortestPaths.fromRoot(net);
    Set<String> names = new HashSet<>();
    for (int arc = 0; arc < net.arcs(); arc++) {
      String name =
          "x_" + (net.materialises(arc) ? 0 : net.tail(arc) + 1) + "_" + (net.head(arc) + 1);
      model.variable(names.add(name) ? name : name + "_" + arc, 1, true);
    }
  }

  /**
   * Our model of the plans with an objective up to the one given; it may admit worse ones too. Cuts
   * are for BMR.
   */
  static LinearModel strong(
      Network net, Problem problem, long objective, int size, List<Cut> cuts, Runnable check) {
    Formulation f = new Formulation(net, problem, objective, size, check);
    f.oneArcEach();
    if (f.box.sums()) {
      return f.finish(new FlowModel(f).sumOfRetrieval());
    }
    LayeredModel layers = new LayeredModel(f);
    if (problem.kind() == Problem.Kind.BMR && layers.build()) {
      f.add(cuts, layers::fill);
      return f.finish(new Sum());
    }
    f.add(
        cuts,
        (cut, row) ->
            IntStream.range(0, net.arcs()).filter(cut::mayHold).forEach(arc -> row.plus(1, arc)));
    return f.finish(new FlowModel(f).maxRetrieval());
  }

  /**
   * Adds cuts that every plan of a BMR model obeys, while there is room. They say that a version
   * needs a whole copy or one of some deltas, which the layers alone let a fractional plan dodge.
   */
  private void add(List<Cut> cuts, BiConsumer<Cut, Sum> fill) {
    long terms = 0;
    for (int i = 0; i < cuts.size() && terms < 4L * size; i++) {
      check();
      Sum crossing = new Sum();
      fill.accept(cuts.get(i), crossing);
      terms += crossing.size();
      model.row("cut", crossing, Sense.AT_LEAST, 1);
    }
  }

  /** The paper's ILP: one flow for all versions, tied to the arcs by a big M. */
  static LinearModel paper(Network net, Problem problem, Runnable check) {
    Formulation f = new Formulation(net, problem, Long.MAX_VALUE, 0, check);
    return f.finish(new FlowModel(f).sumOfRetrieval());
  }

  /**
   * The plan among the stored arcs: shortest paths make it no worse than the solution in any cost.
   */
  static Optional<int[]> plan(Network net, IntPredicate stored) {
    Subnetwork chosen = Subnetwork.keeping(net, stored);
    return Arborescence.ofStorage(chosen.network()).spans()
        ? Optional.of(chosen.lift(ShortestPaths.plan(chosen.network())))
        : Optional.empty();
  }

  void check() {
    check.run();
  }

  private void oneArcEach() {
    Map<Long, Sum> pairs = new LinkedHashMap<>();
    for (int v = 0; v < net.versions(); v++) {
      Sum entering = new Sum();
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        entering.plus(1, arc);
        if (!net.materialises(arc)) {
          pairs.computeIfAbsent(Neighbours.edge(net, arc), key -> new Sum()).plus(1, arc);
        }
      }
      model.row("parent", entering, Sense.EQUAL, 1);
    }
    pairs.values().stream()
        .filter(sum -> sum.size() > 1)
        .forEach(sum -> model.row("oneway", sum, Sense.AT_MOST, 1));
  }

  private LinearModel finish(Sum retrieval) {
    Sum storage = new Sum();
    for (int arc = 0; arc < net.arcs(); arc++) {
      storage.plus(net.storage(arc), arc);
    }
    boolean onStorage = problem.kind().budgetsStorage();
    model.objective = onStorage ? retrieval : storage;
    Sum spent = onStorage ? storage : retrieval;
    if (spent.size() > 0) {
      model.row("budget", spent, Sense.AT_MOST, onStorage ? box.storage() : box.retrieval());
    }
    return model;
  }
}
