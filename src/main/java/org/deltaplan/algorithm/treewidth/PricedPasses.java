package org.deltaplan.algorithm.treewidth;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.PlanHints;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Bounds MSR or BSR by passes that put a price on storage. With one cell that reaches the convex
 * hull of the frontier. Each round looks for the best price; the next has finer cells, and so comes
 * closer to the frontier itself. The error allowed shrinks with the gap.
 */
public final class PricedPasses {
  private static final int FINEST = 1 << 12;
  private static final int PASSES_PER_ROUND = 8;
  private static final double DEAREST = 1e3;

  private final Search search;
  private final double epsilon;
  private final PlanHints nearMisses;
  private final long minStorage;
  private double price;
  private long cells = 1;
  private int passes;

  /** This round's last plans on either side of the budget. */
  private @Nullable Costs small;

  private @Nullable Costs large;

  /**
   * The search must have a plan.
   *
   * @param epsilon the factor to certify for the search's best plan
   * @param nearMisses told of each pass's cheapest plan, which may be over the budget
   */
  public PricedPasses(Search search, double epsilon, PlanHints nearMisses) {
    this.search = search;
    this.epsilon = epsilon;
    this.nearMisses = nearMisses;
    minStorage = Arborescence.ofStorage(search.network()).total();
    CostLimits box = refuting(search, epsilon);
    price = (box.retrieval() + 1.0) / (spare(box) + 1.0);
  }

  /** The plans that would show the best one not to be within the factor. */
  static CostLimits refuting(Search search, double epsilon) {
    long objective =
        BigDecimal.valueOf(search.upper())
                .divide(BigDecimal.ONE.add(BigDecimal.valueOf(epsilon)), 0, RoundingMode.CEILING)
                .longValue()
            - 1;
    return CostLimits.of(search.problem(), Math.min(objective, search.ceiling()));
  }

  /** Whether the factor is certified, or finer cells are of no more use. */
  public boolean finished() {
    return search.closed()
        || search.upper() <= Numbers.stretch(search.lower(), epsilon)
        || cells > FINEST;
  }

  /** Runs passes until {@link #finished}. */
  public void finish() {
    while (!finished()) {
      step();
    }
  }

  private long spare(CostLimits box) {
    return Math.max(0, box.storage() - minStorage);
  }

  /** Runs one pass, and reports its plans and its bound. */
  public void step() {
    CostLimits box = refuting(search, epsilon);
    // A cap on the price keeps the range of costs, and so the tables, polynomial.
    price = Math.min(price, DEAREST * (box.retrieval() + 1.0) / (spare(box) + 1.0));
    double perUnit = search.problem().kind().budgetsStorage() ? 1 : price;
    double gap = perUnit * (search.upper() - search.lower());
    long error =
        (long)
            Math.min(
                box.retrieval() / 4.0, Math.max(gap / 4, perUnit * search.upper() * epsilon / 4));
    long cell = spare(box) / cells + 1;
    Optional<int[]> cheapest =
        SumPass.run(search, box, net -> Pass.priced(net, box, price, cell, error));
    if (cheapest.isPresent()) {
      adjust(Trees.costs(search.network(), cheapest.get()), box, error);
      nearMisses.suggest(cheapest.get(), price);
    }
  }

  private void adjust(Costs found, CostLimits box, long error) {
    boolean msr = search.problem().kind().budgetsStorage();
    if (msr ? found.storage() <= box.storage() : found.sumRetrieval() > box.retrieval()) {
      small = found;
    } else {
      large = found;
    }
    // What the best price could still gain in this round, in units of retrieval.
    double used = price;
    double within;
    if (small != null && large != null) {
      double slope =
          (double) (small.sumRetrieval() - large.sumRetrieval())
              / (double) (large.storage() - small.storage());
      price = slope > 0 && Double.isFinite(slope) ? slope : price;
      within =
          msr
              ? small.sumRetrieval() - price * (box.storage() - small.storage()) - search.lower()
              : small.sumRetrieval() - box.retrieval() + price * (small.storage() - search.lower());
    } else {
      price = Math.max(1e-30, Math.min(1e30, small != null ? price / 3 : price * 3));
      within = Double.POSITIVE_INFINITY;
    }
    double gap = (msr ? 1 : used) * (search.upper() - search.lower());
    if (++passes == PASSES_PER_ROUND || within - error < gap / 4) {
      cells *= 4;
      passes = 0;
      small = null;
      large = null;
    }
  }
}
