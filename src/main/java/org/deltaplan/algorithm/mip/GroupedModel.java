package org.deltaplan.algorithm.mip;

import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Variant;

/**
 * MSR and BSR between {@link PaperModel} and {@link FlowModel}: each group K of consecutive
 * versions has a flow, and there are as many groups as a given size allows.
 *
 * <pre>
 * retrieval = Σ over K of Σ r(a) g(K, a)
 * g(K, a) ≤ w(K) x(a)                               for each group K and arc a
 * g(K, into v) − g(K, out of v) = w(v) if v is in K, else 0
 * </pre>
 */
public final class GroupedModel extends Formulation implements Variant {
  /** The size up to which CP-SAT gains more from a stronger model than it loses to a larger one. */
  public static final int SIZE = 250_000;

  private final int size;

  public GroupedModel() {
    this(SIZE);
  }

  /** With about this many flow variables, but at least one group. */
  public GroupedModel(int size) {
    super(
        "grouped",
        "A flow per group of versions, on OR-Tools alone.",
        Problem.Kind.MSR,
        Problem.Kind.BSR);
    this.size = size;
  }

  @Override
  protected void write(PlanModel model) {
    Network net = model.net;
    model.oneArcEach();
    model.oneWayEach();
    int groups = Math.max(1, size / net.arcs());
    int length = (net.versions() - 1) / groups + 1;
    Sum retrieval = new Sum();
    for (int first = 0; first < net.versions(); first += length) {
      int group = first / length;
      retrieval.plus(1, PaperModel.flow(model, v -> v / length == group ? net.weight(v) : 0));
    }
    PaperModel.reachWeightless(model);
    model.pose(retrieval);
  }
}
