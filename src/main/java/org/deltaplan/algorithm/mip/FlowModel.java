package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.mip.LinearModel.Sense;
import org.deltaplan.algorithm.mip.LinearModel.Sum;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Totals;

/**
 * Retrieval as flow from the root over stored arcs. One flow per version gives a far tighter
 * relaxation than one for all. Where that is too large, runs of versions share a flow.
 */
final class FlowModel {
  private final Formulation f;
  private final Network net;
  private final LinearModel model;

  FlowModel(Formulation f) {
    this.f = f;
    net = f.net;
    model = f.model;
  }

  Sum sumOfRetrieval() {
    Sum total = new Sum();
    long least =
        IntStream.range(0, net.versions()).mapToLong(v -> net.weight(v) * f.nearest[v]).sum();
    long spare = Math.max(0, f.box.retrieval() - least);
    List<int[]> routes =
        routes(v -> net.weight(v) == 0 ? Network.MAX_TOTAL : f.nearest[v] + spare / net.weight(v));
    if (routes.isEmpty()) {
      int groups = Math.max(1, f.size / net.arcs());
      int length = (net.versions() + groups - 1) / groups;
      for (int first = 0; first < net.versions(); first += length) {
        int from = first;
        shared(v -> v >= from && v < from + length ? net.weight(v) : 0, total);
      }
      shared(v -> net.weight(v) == 0 ? 1 : 0, new Sum());
    } else {
      // An arc into a version carries that version's own flow, and so appears once.
      for (int v = 0; v < net.versions(); v++) {
        single(v, routes.get(v), net.weight(v), total);
      }
    }
    return total;
  }

  Sum maxRetrieval() {
    long limit = Math.min(f.box.retrieval(), Totals.longestChain(net));
    int max = model.variable("max", limit, false);
    List<int[]> routes = routes(v -> limit);
    if (routes.isEmpty()) {
      shared(v -> 1, new Sum());
      // Ranks refute a cycle in n steps; the labels alone would creep round it up to the limit.
      labels("rank", model.variable("depth", net.versions(), false), net.versions(), arc -> 1);
      labels("d", max, limit, net::retrieval);
    } else {
      for (int v = 0; v < net.versions(); v++) {
        Sum length = new Sum().plus(-1, max);
        single(v, routes.get(v), 1, length);
        model.row("length", length, Sense.AT_MOST, 0);
      }
    }
    return new Sum().plus(1, max);
  }

  /**
   * For each version, the arcs on a path to it within its limit; empty if that is too many in all.
   */
  private List<int[]> routes(IntToLongFunction limit) {
    List<int[]> routes = new ArrayList<>();
    ShortestPaths paths = new ShortestPaths(net);
    long count = 0;
    for (int v = 0; v < net.versions(); v++) {
      f.check();
      long radius = Math.min(Network.MAX_TOTAL, limit.applyAsLong(v));
      IntList route = new IntList();
      for (int u : paths.search(v, false, radius)) {
        for (int i = 0; i < net.inDegree(u); i++) {
          int arc = net.inArc(u, i);
          if (u == v
              || (net.tail(arc) != v
                  && f.nearest[net.tail(arc)] + net.retrieval(arc) <= radius - paths.distance(u))) {
            route.add(arc);
          }
        }
      }
      count += route.size();
      if (count > f.size) {
        return List.of();
      }
      routes.add(route.toArray());
    }
    return routes;
  }

  private void single(int version, int[] route, long weight, Sum cost) {
    f.check();
    Map<Integer, Sum> balance = new LinkedHashMap<>();
    for (int arc : route) {
      int flow = arc;
      if (net.head(arc) != version) {
        flow = model.variable("f_" + (version + 1) + "_" + arc, 1, false);
        model.row("stored", new Sum().plus(1, flow).plus(-1, arc), Sense.AT_MOST, 0);
        balance.computeIfAbsent(net.head(arc), v -> new Sum()).plus(1, flow);
      }
      if (!net.materialises(arc)) {
        balance.computeIfAbsent(net.tail(arc), v -> new Sum()).plus(-1, flow);
      }
      cost.plus(weight * net.retrieval(arc), flow);
    }
    balance.values().forEach(sum -> model.row("flow", sum, Sense.EQUAL, 0));
  }

  private void shared(IntToLongFunction demand, Sum cost) {
    f.check();
    long total = IntStream.range(0, net.versions()).mapToLong(demand).sum();
    if (total == 0) {
      return;
    }
    int first = model.variables.size();
    for (int arc = 0; arc < net.arcs(); arc++) {
      int flow = model.variable("g_" + first + "_" + arc, total, false);
      model.row("stored", new Sum().plus(1, flow).plus(-total, arc), Sense.AT_MOST, 0);
      cost.plus(net.retrieval(arc), flow);
    }
    for (int v = 0; v < net.versions(); v++) {
      Sum balance = new Sum();
      for (int i = 0; i < net.inDegree(v); i++) {
        balance.plus(1, first + net.inArc(v, i));
      }
      for (int i = 0; i < net.outDegree(v); i++) {
        balance.plus(-1, first + net.outArc(v, i));
      }
      model.row("flow", balance, Sense.EQUAL, demand.applyAsLong(v));
    }
  }

  /** A label per version, which a stored arc pushes up by its length. */
  private void labels(String name, int max, long limit, IntToLongFunction length) {
    int first = model.variables.size();
    for (int v = 0; v < net.versions(); v++) {
      model.row(
          "max",
          new Sum().plus(1, model.variable(name + "_" + (v + 1), limit, false)).plus(-1, max),
          Sense.AT_MOST,
          0);
    }
    for (int arc = 0; arc < net.arcs(); arc++) {
      Sum rise = new Sum().plus(1, first + net.head(arc));
      long slack = net.materialises(arc) ? 0 : limit;
      if (!net.materialises(arc)) {
        rise.plus(-1, first + net.tail(arc));
      }
      model.row(
          "label", rise.plus(-(length.applyAsLong(arc) + slack), arc), Sense.AT_LEAST, -slack);
    }
  }
}
