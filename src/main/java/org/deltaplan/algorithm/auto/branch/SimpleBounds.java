package org.deltaplan.algorithm.auto.branch;

import java.util.List;
import java.util.function.IntPredicate;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Listing;
import org.deltaplan.solve.certificate.Proof;

/**
 * The bounds of the smallest and the quickest plan, which need no floating point. Once one plan is
 * left they are exact, so branching can always finish with them.
 */
final class SimpleBounds {
  /** On so few arcs they cost little, and every node gets them. */
  static final int FEW_ARCS = 300;

  private SimpleBounds() {}

  /** Offers the two plans over the allowed arcs, and bounds MSR, BSR or BMR on those arcs. */
  static Proof.Leaf within(Search search, IntPredicate allowed) {
    Problem problem = search.problem();
    Subnetwork part = Subnetwork.keeping(search.network(), allowed);
    Network net = part.network();
    Arborescence smallest = Arborescence.ofStorage(net);
    if (!smallest.spans()) {
      return ofStorage(Long.MAX_VALUE);
    }
    int[] quickest = ShortestPaths.plan(net);
    search.offerIfFits(part.lift(quickest));
    search.offerIfFits(part.lift(smallest.arcs()));
    long retrieval = problem.kind().retrieval(Trees.costs(net, quickest));
    if (problem.kind().budgetsStorage()
        ? smallest.total() > problem.budget()
        : retrieval <= problem.budget()) {
      return ofStorage(problem.kind().budgetsStorage() ? Long.MAX_VALUE : smallest.total());
    }
    Listing potential = Listing.ofAll(search.network(), ShortestPaths.fromRoot(net));
    return new Proof.Leaf(
        problem.kind().budgetsStorage() ? retrieval : Long.MAX_VALUE,
        problem.kind().sumsRetrieval() ? 1 : 0,
        0,
        List.of(new Proof.Use(potential, 1)),
        List.of());
  }

  private static Proof.Leaf ofStorage(long bound) {
    return new Proof.Leaf(bound, 0, 1, List.of(), List.of());
  }
}
