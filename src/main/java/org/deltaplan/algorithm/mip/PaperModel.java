package org.deltaplan.algorithm.mip;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;

/**
 * The compact model of MSR and BSR, from the appendix of Guo et al.: one flow g from the root
 * brings each version its weight w, over stored arcs. With W the total weight,
 *
 * <pre>
 * retrieval = Σ r(a) g(a)
 * g(a) ≤ W x(a)                        for each arc a
 * g(into v) − g(out of v) = w(v)       for each version v
 * </pre>
 *
 * <p>A second flow, which costs nothing, reaches the versions of weight 0. A version may have
 * several stored arcs, among which shortest paths give a plan that is no worse.
 */
public final class PaperModel extends Formulation {
  public PaperModel() {
    super(
        "paper",
        "The paper's big-M integer program, on OR-Tools alone.",
        Problem.Kind.MSR,
        Problem.Kind.BSR);
  }

  @Override
  protected void write(PlanModel model) {
    Sum retrieval = flow(model, model.net::weight);
    reachWeightless(model);
    model.pose(retrieval);
  }

  static void reachWeightless(PlanModel model) {
    flow(model, v -> model.net.weight(v) == 0 ? 1 : 0);
  }

  /** Adds one flow that meets these demands, and returns its retrieval cost. */
  static Sum flow(PlanModel model, IntToLongFunction demand) {
    model.scope.check().run();
    Network net = model.net;
    Sum cost = new Sum();
    long total = IntStream.range(0, net.versions()).mapToLong(demand).sum();
    if (total == 0) {
      return cost;
    }
    int first = model.variables().size();
    int[] g = new int[net.arcs()];
    for (int arc = 0; arc < net.arcs(); arc++) {
      g[arc] = model.impliedInteger("g_" + first + "_" + arc, total);
      model.atMost("stored", Sum.of(g[arc]).plus(-total, arc), 0);
      cost.plus(net.retrieval(arc), g[arc]);
    }
    for (int v = 0; v < net.versions(); v++) {
      Sum balance = new Sum();
      for (int i = 0; i < net.inDegree(v); i++) {
        balance.plus(1, g[net.inArc(v, i)]);
      }
      for (int i = 0; i < net.outDegree(v); i++) {
        balance.plus(-1, g[net.outArc(v, i)]);
      }
      model.equal("flow", balance, demand.applyAsLong(v));
    }
    return cost;
  }
}
