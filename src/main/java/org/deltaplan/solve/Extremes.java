package org.deltaplan.solve;

import java.util.List;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.certificate.Proof;

/**
 * The smallest and the quickest plan. One of them fits any feasible budget, and the other bounds.
 */
public final class Extremes {
  public final int[] smallest;
  public final int[] quickest;

  /** What the plan that suits the budget uses of it. */
  public final long spent;

  /** No plan within the budget has a smaller objective; {@code Long.MAX_VALUE} if there is none. */
  public final long bound;

  private final Network net;
  private final Problem problem;

  public Extremes(Network net, Problem problem) {
    this.net = net;
    this.problem = problem;
    smallest = Arborescence.ofStorage(net).arcs();
    quickest = ShortestPaths.plan(net);
    boolean onStorage = problem.kind().budgetsStorage();
    spent = problem.spent(Trees.costs(net, onStorage ? smallest : quickest));
    bound =
        spent > problem.budget()
            ? Long.MAX_VALUE
            : problem.objective(Trees.costs(net, onStorage ? quickest : smallest));
  }

  /** The proof of the bound. */
  public Proof proof() {
    Problem.Kind kind = problem.kind();
    boolean byRetrieval = kind.sumsRetrieval() && kind.budgetsStorage() == (bound < Long.MAX_VALUE);
    Proof.Leaf leaf =
        new Proof.Leaf(bound, byRetrieval ? 1 : 0, byRetrieval ? 0 : 1, List.of(), List.of());
    long radius = kind == Problem.Kind.BMR ? problem.budget() : Math.max(0, bound - 1);
    return Proof.of(
        kind.sumsRetrieval() ? Proof.SUM : Math.min(radius, Network.MAX_TOTAL), net, leaf);
  }
}
