package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/** Local searches for MSR and BSR. Each offers what it finds. */
final class SumImprovement {
  /** A whole copy of this share of the spare storage is too large for a price to decide on. */
  private static final double LARGE = 0.02;

  /** In one round. More get nearer to a local optimum, and fewer starts are tried. */
  private static final int PRICED_PASSES = 6;

  private static final int SPINE_PASSES = 3;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final long minStorage;
  private final long[] reduced;
  private final boolean msr;

  SumImprovement(Search search, SplittableRandom random) {
    this.search = search;
    this.random = random;
    net = search.network();
    minStorage = Arborescence.ofStorage(net).total();
    reduced = Arborescence.ofStorage(net).reducedCosts();
    msr = search.problem().kind().budgetsStorage();
  }

  /** A guess at the retrieval that a byte of storage saves, near this plan. */
  double price(int[] plan) {
    Costs costs = Trees.costs(net, plan);
    return (costs.sumRetrieval() + 1.0)
        / (costs.storage() - minStorage + costs.storage() / 20.0 + 1);
  }

  /** Fits a plan to the budget with the large copies that it has, moving them as that helps. */
  Descent polish(int[] start, double startPrice) {
    Descent best = fitted(start, startPrice);
    while (true) {
      double price = best.objective() < Long.MAX_VALUE ? best.price() : startPrice;
      Descent next = fitted(Recentring.of(net, best.plan(), price), price);
      if (next.objective() >= best.objective() - best.objective() / 5000) {
        return next.objective() < best.objective() ? next : best;
      }
      best = next;
    }
  }

  /** Starts on the far side of the budget, and moves the price until the plan fits. */
  private Descent fitted(int[] plan, double near) {
    double price = near * (msr ? 0.3 : 3);
    return new Descent(search, plan).keepingCopiesAbove(large()).settle(price).fit(price);
  }

  private long large() {
    return (long)
        (LARGE * (CostLimits.of(search.problem(), search.upper()).storage() - minStorage));
  }

  /**
   * Solves trees around the plan at a price, which it steers towards the budget. That loses little
   * where there are many whole copies.
   */
  void followPrice(int[] start, double price) {
    steer(start, price, Long.MAX_VALUE, 1.15);
  }

  /** The same with the plan's large copies, which may move but neither come nor go. */
  void followCopies(int[] start, double price) {
    steer(start, price, large(), 1.6);
  }

  /** Gives the whole copies new spines, and lets the copies move along them. */
  void followSpines(int[] start, double price) {
    double leastLoad = Math.pow(net.totalWeight() + 1.0, random.nextDouble(0.35, 0.6));
    int[] plan = start;
    for (int pass = 0; pass < SPINE_PASSES; pass++) {
      int[] routed = Spines.rerouted(net, reduced, plan, price, leastLoad);
      plan = new Descent(search, routed).keepingCopiesAbove(large()).settle(price).plan();
      plan = Recentring.of(net, plan, price);
      search.offerIfFits(plan);
    }
    if (polish(plan, price).objective() == Long.MAX_VALUE) {
      squeeze(plan, price);
    }
  }

  private void steer(int[] start, double startPrice, long kept, double firstStep) {
    int[] plan = start;
    double price = startPrice;
    double step = firstStep;
    boolean rising = false;
    int[] nearMiss = start;
    for (int pass = 0; pass < PRICED_PASSES && !search.closed(); pass++) {
      Forest forest = Forest.around(net, plan, ranks(plan, price));
      int[] placed = Recentring.of(net, TreeMsr.atPrice(forest, search, price, plan, kept), price);
      Descent settled = settled(placed, price, kept);
      plan = settled.plan();
      boolean fits = settled.objective() < Long.MAX_VALUE;
      step = pass > 0 && (fits != msr) != rising ? Math.sqrt(step) : step;
      rising = fits != msr;
      if (fits) {
        settled.fit(price);
      } else {
        nearMiss = plan;
      }
      price *= rising ? step : 1 / step;
    }
    polish(plan, price);
    squeeze(nearMiss, price);
  }

  /** Brings a plan within the budget by its deltas, if it can be. */
  private void squeeze(int[] start, double startPrice) {
    int[] plan = start;
    double price = startPrice;
    for (int pass = 0; pass < PRICED_PASSES; pass++) {
      price *= msr ? 1.8 : 1 / 1.8;
      Forest forest = Forest.around(net, plan, ranks(plan, price));
      Descent settled =
          settled(TreeMsr.atPrice(forest, search, price, plan, large()), price, large());
      if (settled.objective() < Long.MAX_VALUE) {
        settled.fit(price);
        return;
      }
      plan = settled.plan();
    }
  }

  /** Settles a plan at a price, as it is and regrown, and returns the better. */
  private Descent settled(int[] plan, double price, long kept) {
    Descent plain = new Descent(search, plan).keepingCopiesAbove(kept).settle(price);
    Descent other =
        new Descent(search, regrown(plain.plan(), price)).keepingCopiesAbove(kept).settle(price);
    return other.cost(price) < plain.cost(price) ? other : plain;
  }

  /**
   * The plan's arcs that carry at least some load, and the cheapest arborescence around them.
   * Single switches miss most ways to rearrange the twigs, where little but storage counts.
   */
  private int[] regrown(int[] plan, double price) {
    MutablePlan tree = new MutablePlan(net, plan);
    double trunkLoad = Math.pow(net.totalWeight() + 1.0, random.nextDouble(0.1, 0.6));
    int[] trunk = new int[plan.length];
    Arrays.setAll(
        trunk, v -> tree.load(v) >= trunkLoad || net.materialises(plan[v]) ? plan[v] : -1);
    return Spines.completedFreely(net, trunk, Math.sqrt(trunkLoad) / price);
  }

  /** Orders arcs by what switching to them would cost, with some noise. */
  private IntToLongFunction ranks(int[] plan, double price) {
    MutablePlan tree = new MutablePlan(net, plan);
    boolean byLength = random.nextInt(3) == 0;
    double noise = random.nextDouble(1.5);
    double load = Math.pow(net.totalWeight() + 1.0, random.nextDouble(-0.2, 0.8));
    return arc -> {
      double cost =
          byLength
              ? price * net.storage(arc) + load * net.retrieval(arc)
              : Math.abs(Descent.gain(tree, net, arc, price));
      return Double.doubleToLongBits(cost * (1 + noise * random.nextDouble()));
    };
  }
}
