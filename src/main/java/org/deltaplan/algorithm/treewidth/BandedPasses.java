package org.deltaplan.algorithm.treewidth;

import java.util.stream.IntStream;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Search;

/**
 * Solves MSR or BSR exactly where a good price on storage is known, and the gap is small. A first
 * pass finds the least retrieval plus priced storage. Any plan that beats the best one is within
 * the gap of that, so exact passes need only a {@link Band} of states. The bands widen until one
 * holds the optimum, which is mostly far nearer than the best plan.
 */
public final class BandedPasses {
  /** The first band has this share of the gap, and each next one is so many times as wide. */
  private static final double FIRST = 1.0 / 27;

  private static final int WIDENING = 3;

  private BandedPasses() {}

  /**
   * The search must have a ceiling. Any positive price gives the optimum, and a good one quickly.
   */
  public static void solve(Search search, double price) {
    boolean msr = search.problem().kind().budgetsStorage();
    double least = leastPriced(search, price);
    CostLimits first = CostLimits.of(search.problem(), search.ceiling());
    double gap = (first.retrieval() + price * first.storage() - least) / (msr ? 1 : price);
    double lowest = search.ceiling() - gap;
    for (double width = FIRST * gap; !search.closed(); width *= WIDENING) {
      long ceiling = search.ceiling();
      long objective =
          width > 0 && lowest + 2 * width < ceiling ? (long) (lowest + width) : ceiling;
      CostLimits box = CostLimits.of(search.problem(), Math.max(0, objective));
      Band band = new Band(price, (box.retrieval() + price * box.storage()) * (1 + 1e-12) - least);
      SumPass.run(search, box, net -> Pass.banded(net, box, band));
    }
  }

  /** No plan of the network, within the budget or not, has less retrieval plus priced storage. */
  private static double leastPriced(Search search, double price) {
    Network net = search.network();
    long most = IntStream.range(0, net.arcs()).mapToLong(net::storage).reduce(0, Numbers::add);
    // A pass rounds each arc's priced storage down to a whole number, so all costs are scaled up.
    double largest = (net.totalWeight() + 1.0) * (Totals.longestChain(net) + 1.0) + price * most;
    int shift = Math.max(0, Math.min(30, 56 - Math.getExponent(largest)));
    Network.Builder scaled = new Network.Builder(net.weights());
    for (int arc = 0; arc < net.arcs(); arc++) {
      scaled.add(net.tail(arc), net.head(arc), net.storage(arc), net.retrieval(arc) << shift);
    }
    CostLimits all = new CostLimits(most, Network.MAX_TOTAL, true);
    OrderedNetwork ordered = OrderedNetwork.of(scaled.build(), all, search.limits()).orElseThrow();
    Pass pass = Pass.priced(ordered.net, all, Math.scalb(price, shift), Long.MAX_VALUE, 0);
    long least =
        BucketElimination.run(pass, ordered.order, search).stream()
            .mapToLong(BucketElimination.Outcome::low)
            .min()
            .orElse(0);
    return Math.scalb((double) least, -shift) * (1 - 1e-12);
  }
}
