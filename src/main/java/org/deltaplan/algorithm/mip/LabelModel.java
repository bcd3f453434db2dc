package org.deltaplan.algorithm.mip;

import java.util.function.IntToLongFunction;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Variant;

/**
 * The compact model of BMR and MMR: a label d(v) is at least the retrieval of v, in the manner of
 * Miller, Tucker and Zemlin. With R the most that a version's retrieval can be,
 *
 * <pre>
 * retrieval = max
 * d(v) ≤ max ≤ R                           for each version v
 * d(v) ≥ r(a) x(a)                         for the arc a that materialises v
 * d(v) ≥ d(u) + r(a) x(a) − R (1 − x(a))   for each delta a from u to v
 * </pre>
 *
 * <p>These admit a cycle of zero retrieval. So there are also ranks, which are labels for arcs of
 * length 1, and the flow of {@link PaperModel}, with a unit for each version.
 */
public final class LabelModel extends Formulation implements Variant {
  public LabelModel() {
    super(
        "labels",
        "A big-M retrieval label per version, on OR-Tools alone.",
        Problem.Kind.MMR,
        Problem.Kind.BMR);
  }

  @Override
  protected void write(PlanModel model) {
    Network net = model.net;
    long radius = model.scope.radius();
    model.oneArcEach();
    model.oneWayEach();
    int max = model.impliedInteger("max", radius);
    PaperModel.flow(model, v -> 1);
    // Ranks refute a cycle in n steps; the labels alone would creep round it up to the radius.
    labels(model, "rank", model.impliedInteger("depth", net.versions()), arc -> 1);
    labels(model, "d", max, net::retrieval);
    model.pose(Sum.of(max));
  }

  /** A label per version, up to the variable {@code max}. A stored arc raises it by its length. */
  private static void labels(PlanModel model, String name, int max, IntToLongFunction length) {
    Network net = model.net;
    long limit = model.variables().get(max).upper();
    int[] d = new int[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      d[v] = model.impliedInteger(name + "_" + (v + 1), limit);
      model.atMost("max", Sum.of(d[v]).plus(-1, max), 0);
    }
    for (int arc = 0; arc < net.arcs(); arc++) {
      Sum rise = Sum.of(d[net.head(arc)]);
      long bigM = net.materialises(arc) ? 0 : limit;
      if (!net.materialises(arc)) {
        rise.plus(-1, d[net.tail(arc)]);
      }
      model.atLeast("label", rise.plus(-(length.applyAsLong(arc) + bigM), arc), -bigM);
    }
  }
}
