package org.deltaplan.algorithm.primaldual;

import org.deltaplan.algorithm.bound.Arcs;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.solve.Proof;
import org.deltaplan.solve.Search;

/**
 * The plans that would beat the best one, as the flow model sees them. MSR and BSR are the same
 * program here: the least retrieval within some storage. Its multipliers show that retrieval plus
 * priced storage is at least some amount, and that bounds either of the two.
 */
final class Target {
  /** In a proof, a typical height is resolved to about this many binary digits. */
  private static final int PROOF_DIGITS = 12;

  private static final int MOST_PROOF_PLACES = 4;

  final Search search;
  final boolean msr;
  final long leastStorage;
  final long leastRetrieval;

  Target(Search search, Arcs all) {
    this.search = search;
    msr = search.problem().kind().budgetsStorage();
    leastStorage = all.smallest.total();
    leastRetrieval = all.least;
  }

  /** The costs of the plans that are no worse than the best. */
  CostLimits box() {
    return CostLimits.of(search.problem(), search.ceiling() + 1);
  }

  /**
   * The program's storage. For BSR it is about the optimum, where the price gives the best bound.
   */
  double storage(long bound) {
    double most = (double) box().storage();
    return msr ? most : most - Math.min(most - bound, 0.2 * (most - leastStorage)) / 2;
  }

  /** By how much a unit of weight is retrieved later than it could be, in such a plan. */
  double typicalHeight() {
    return Math.max(1, (double) box().retrieval() - leastRetrieval)
        / (search.network().totalWeight() + 1.0);
  }

  /** What a unit of the objective is worth in retrieval, at a price on storage. */
  double unit(double price) {
    return msr ? 1 : price;
  }

  /** The objective that an amount of retrieval plus priced storage stands for. */
  double objective(double amount, double price) {
    return msr ? amount - price * box().storage() : (amount - box().retrieval()) / price;
  }

  /** The binary places that heights have in a proof. Each one doubles its size. */
  int proofPlaces() {
    return Math.max(
        0, Math.min(MOST_PROOF_PLACES, PROOF_DIGITS - Math.getExponent(typicalHeight())));
  }

  /** Arcs are dropped if no better plan has them, so a bound holds only up to the best plan. */
  Proof.Leaf capped(Proof.Leaf leaf) {
    return leaf.withBound(Math.min(leaf.bound(), search.ceiling() + 1));
  }
}
