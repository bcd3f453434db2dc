package org.deltaplan.algorithm.auto.bound.sum.flow;

import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;

/**
 * The plans that would beat the best one, as the flow model sees them. MSR and BSR are the same
 * program here: the least retrieval within some storage. Its multipliers show that retrieval plus
 * priced storage is at least some amount, and that bounds either of the two.
 */
public final class Target {
  /**
   * Rounding the heights for a proof may lose about this share of the gap. Less takes more digits.
   */
  private static final double ROUNDING = 1e-3;

  public final Search search;
  public final Arcs arcs;
  public final boolean msr;
  public final long leastStorage;

  /** With more binary places, the checker would find some retrieval too large. */
  private final int mostPlaces;

  /** The search is of MSR or BSR, and must have a plan. */
  public Target(Search search) {
    this.search = search;
    arcs = Arcs.of(search.network());
    msr = search.problem().kind().budgetsStorage();
    leastStorage = arcs.smallest.total();
    mostPlaces = Long.numberOfLeadingZeros(Totals.longestChain(arcs.net) + 1) - 3;
  }

  /** The best plan, in the search's arcs. */
  public int[] plan() {
    return search.best().orElseThrow();
  }

  /** The costs of the plans that are no worse than the best. */
  public CostLimits box() {
    return CostLimits.of(search.problem(), search.ceiling() + 1);
  }

  /** How far their storage may be above the least. */
  public long spare() {
    return Math.max(0, box().storage() - leastStorage);
  }

  /** How far their retrieval may be above the least. */
  public long slack() {
    return Math.max(0, box().retrieval() - arcs.least);
  }

  /**
   * The program's storage. For BSR it is about the optimum, where the price gives the best bound.
   */
  public double storage(long bound) {
    double most = (double) box().storage();
    return msr ? most : most - Math.min(most - bound, 0.2 * (most - leastStorage)) / 2;
  }

  /** By how much a unit of weight is retrieved later than it could be, in such a plan. */
  public double typicalHeight() {
    return Math.max(1, slack()) / (search.network().totalWeight() + 1.0);
  }

  /** What a unit of the objective is worth in retrieval, at a price on storage. */
  public double unit(double price) {
    return msr ? 1 : price;
  }

  /** The objective that an amount of retrieval plus priced storage stands for. */
  public double objective(double amount, double price) {
    return msr ? amount - price * box().storage() : (amount - box().retrieval()) / price;
  }

  /** The binary places that heights need in a proof at a price on storage, and some more. */
  public int places(double price, int extra) {
    double gap = unit(price) * Math.max(1, search.upper() - search.lower());
    int wanted = 1 + extra + Math.getExponent(search.network().totalWeight() / (ROUNDING * gap));
    return Math.max(0, Math.min(wanted, mostPlaces));
  }

  /** Arcs are dropped if no better plan has them, so a bound holds only up to the best plan. */
  public Proof.Leaf capped(Proof.Leaf leaf) {
    return leaf.withBound(Math.min(leaf.bound(), search.ceiling() + 1));
  }
}
