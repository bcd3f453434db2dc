package org.deltaplan.algorithm.greedy;

import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Search;

/** Local search for the sum problems: switches single arcs, at a price on storage. */
public final class Descent {
  private static final int MOST_SWEEPS = 12;
  private static final double PRICE_STEP = 1.4;

  /** Enough steps for the price to cross every ratio of two costs, once they speed up. */
  private static final int MOST_STEPS = 40;

  private static final int STEPS_WITH_COPIES_KEPT = 12;

  /**
   * Best-first moves may price about so many arcs for each version. A sparse one counts as a few.
   */
  private static final int MOST_PRICED = 200;

  private static final int FEW_ARCS = 10;

  private final Search search;
  private final Network net;
  private final MutablePlan tree;
  private long largestSwitched = Long.MAX_VALUE;
  private double lastPrice;

  public Descent(Search search, int[] plan) {
    this.search = search;
    net = search.network();
    tree = new MutablePlan(net, plan);
  }

  /**
   * From here on, no whole copy of more than this storage comes or goes at a price, if a plan fits
   * so.
   */
  public Descent keepingCopiesAbove(long storage) {
    largestSwitched = storage;
    return this;
  }

  private boolean isKept(int arc) {
    return net.materialises(arc) && net.storage(arc) > largestSwitched;
  }

  /** The price at which the last {@link #fit} stopped. */
  public double price() {
    return lastPrice;
  }

  /** Lowers retrieval plus price times storage, until no single switch does. */
  public Descent settle(double price) {
    boolean moved = true;
    for (int sweeps = 0; moved && sweeps < MOST_SWEEPS; sweeps++) {
      moved = sweep(price, () -> false);
    }
    return this;
  }

  /**
   * Moves the price until the plan is within the budget, then spends what is left, and offers it.
   */
  public Descent fit(double startPrice) {
    boolean msr = search.problem().kind().budgetsStorage();
    long budget = search.problem().budget();
    BooleanSupplier fits = () -> (msr ? tree.storage() : tree.sumRetrieval()) <= budget;
    double price = startPrice;
    for (int step = 0; step < MOST_STEPS && !fits.getAsBoolean(); step++) {
      if (step == STEPS_WITH_COPIES_KEPT && largestSwitched < Long.MAX_VALUE) {
        largestSwitched = Long.MAX_VALUE;
        return fit(startPrice);
      }
      sweep(price, fits);
      double factor = step < MOST_STEPS / 2 ? PRICE_STEP : 8;
      price = msr ? price * factor : price / factor;
    }
    lastPrice = price;
    if (fits.getAsBoolean()) {
      spend(msr ? budget : tree.storage(), price);
      for (int step = 0; !msr && step < MOST_STEPS / 2; step++, price *= PRICE_STEP) {
        shrink(price, budget);
      }
      search.offer(tree.arcs());
    }
    return this;
  }

  /**
   * Makes the moves that save the most per byte, within some storage. Each has to price the arcs
   * out of its subtree again, so where many moves are left, sweeps at a falling price make them.
   */
  private void spend(long storage, double price) {
    GreedyMoves moves = new GreedyMoves(net, tree, storage, true);
    long degree = Math.max(FEW_ARCS, net.arcs() / net.versions());
    long moved = 0;
    while (moved < MOST_PRICED * (net.versions() + 1000L)) {
      if (search.over() || !moves.makeBest()) {
        return;
      }
      moved += (long) tree.moved().size() * degree;
    }
    for (int step = 0; step < MOST_SWEEPS; step++) {
      sweep(
          price / Math.pow(PRICE_STEP, step / 2.0),
          () -> false,
          arc -> tree.shortcut(arc) >= 0 && tree.extraStorage(arc) <= storage - tree.storage());
    }
  }

  /** Retrieval plus priced storage. */
  public double cost(double price) {
    return tree.sumRetrieval() + price * tree.storage();
  }

  public int[] plan() {
    return tree.arcs();
  }

  /** The plan's objective, or {@code Long.MAX_VALUE} if it is over the budget. */
  public long objective() {
    Costs costs = new Costs(tree.storage(), tree.sumRetrieval(), 0);
    return search.problem().allows(costs) ? search.problem().objective(costs) : Long.MAX_VALUE;
  }

  private boolean sweep(double price, BooleanSupplier enough) {
    return sweep(price, enough, arc -> true);
  }

  /** Trades retrieval that the budget still allows for storage. */
  private void shrink(double price, long budget) {
    sweep(
        price,
        () -> false,
        arc ->
            tree.extraStorage(arc) < 0
                && Numbers.multiply(Math.max(0, -tree.shortcut(arc)), tree.load(net.head(arc)))
                    <= budget - tree.sumRetrieval());
  }

  private boolean sweep(double price, BooleanSupplier enough, IntPredicate allowed) {
    boolean moved = false;
    for (int v = 0; v < net.versions() && !enough.getAsBoolean(); v++) {
      if (v % 256 == 0) {
        search.check();
      }
      int best = -1;
      double bestGain = 0;
      for (int i = 0; i < net.inDegree(v) && !isKept(tree.arc(v)); i++) {
        int arc = net.inArc(v, i);
        double gain = gain(tree, net, arc, price);
        if (gain > bestGain && !isKept(arc) && allowed.test(arc) && !tree.closesCycle(arc)) {
          best = arc;
          bestGain = gain;
        }
      }
      if (best >= 0) {
        tree.move(best);
        moved = true;
      }
    }
    return moved;
  }

  public static double gain(MutablePlan tree, Network net, int arc, double price) {
    return (double) tree.shortcut(arc) * tree.load(net.head(arc)) - price * tree.extraStorage(arc);
  }
}
