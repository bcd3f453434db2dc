package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Variant;

/**
 * The strong model of all four problems: each version k gets a unit flow f(k, ·) of its own from
 * the root, over stored arcs.
 *
 * <pre>
 * f(k, a) ≤ x(a)                        for each arc a, with equality if a enters k
 * f(k, into v) = f(k, out of v)         for each version v other than k
 * length(k) = Σ r(a) f(k, a)
 * retrieval = Σ w(k) length(k)          for MSR and BSR
 * retrieval = max ≥ length(k)           for MMR and BMR
 * </pre>
 *
 * <p>A flow has no variable for an arc that is on no path to k within the budget.
 */
public final class FlowModel extends Formulation implements Variant {
  public FlowModel() {
    super("flow", "A flow per version, on OR-Tools alone.");
  }

  @Override
  protected void write(PlanModel model) {
    Network net = model.net;
    List<int[]> routes = routes(model);
    model.oneArcEach();
    model.oneWayEach();
    Sum retrieval = new Sum();
    if (model.problem().kind().sumsRetrieval()) {
      for (int k = 0; k < net.versions(); k++) {
        retrieval.plus(net.weight(k), flow(model, k, routes.get(k)));
      }
    } else {
      retrieval.plus(1, model.impliedInteger("max", model.scope.radius()));
      for (int k = 0; k < net.versions(); k++) {
        Sum length = flow(model, k, routes.get(k));
        model.atMost("length", new Sum().plus(-1, retrieval).plus(1, length), 0);
      }
    }
    model.pose(retrieval);
  }

  /** Adds the flow to version k, and returns its length. */
  private static Sum flow(PlanModel model, int k, int[] route) {
    model.scope.check().run();
    Network net = model.net;
    Sum length = new Sum();
    Map<Integer, Sum> balance = new LinkedHashMap<>();
    for (int arc : route) {
      int f = arc;
      if (net.head(arc) != k) {
        f = model.impliedInteger("f_" + (k + 1) + "_" + arc, 1);
        model.atMost("stored", Sum.of(f).plus(-1, arc), 0);
        balance.computeIfAbsent(net.head(arc), v -> new Sum()).plus(1, f);
      }
      if (!net.materialises(arc)) {
        balance.computeIfAbsent(net.tail(arc), v -> new Sum()).plus(-1, f);
      }
      length.plus(net.retrieval(arc), f);
    }
    balance.values().forEach(sum -> model.equal("flow", sum, 0));
    return length;
  }

  /** For each version, the arcs into it, and those on a path to it that is short enough. */
  private static List<int[]> routes(PlanModel model) {
    Network net = model.net;
    long[] nearest = ShortestPaths.fromRoot(net);
    IntToLongFunction longest = longestPaths(model.scope, nearest);
    List<int[]> routes = new ArrayList<>();
    ShortestPaths paths = new ShortestPaths(net);
    long count = 0;
    for (int k = 0; k < net.versions(); k++) {
      model.scope.check().run();
      long radius = Math.min(Network.MAX_TOTAL, longest.applyAsLong(k));
      IntList route = new IntList();
      for (int v : paths.search(k, false, radius)) {
        for (int i = 0; i < net.inDegree(v); i++) {
          int arc = net.inArc(v, i);
          if (v == k
              || (net.tail(arc) != k
                  && nearest[net.tail(arc)] + net.retrieval(arc) <= radius - paths.distance(v))) {
            route.add(arc);
          }
        }
      }
      count += route.size();
      if (count > model.scope.size()) {
        throw new ModelTooLargeException(
            model,
            model.scope.size(),
            "with the flows of "
                + Numbers.grouped(k + 1)
                + " of the "
                + Numbers.grouped(net.versions())
                + " versions, so it has about "
                + Numbers.grouped(count * net.versions() / (k + 1)));
      }
      routes.add(route.toArray());
    }
    return routes;
  }

  /**
   * The most retrieval that each version can have. In a sum, the others take at least their least.
   */
  private static IntToLongFunction longestPaths(Scope scope, long[] nearest) {
    if (!scope.problem().kind().sumsRetrieval()) {
      long radius = scope.radius();
      return k -> radius;
    }
    Network net = scope.net();
    long least =
        IntStream.range(0, net.versions()).mapToLong(v -> net.weight(v) * nearest[v]).sum();
    long spare = Math.max(0, scope.retrievalLimit() - least);
    return k -> net.weight(k) == 0 ? Network.MAX_TOTAL : nearest[k] + spare / net.weight(k);
  }
}
