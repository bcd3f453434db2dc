package org.deltaplan.algorithm.auto.bound.sum.flow;

import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * A first price on storage: about that at which the best plan on a spanning tree meets the budget.
 * The primal-dual method moves the price by itself, but it saves many rounds to start near.
 */
public final class PriceGuess {

  /** Runs of the tree program. More give a better first price, and delay the first bound. */
  private static final int MOST_TRIES = 8;

  /** On more arcs, the first bound would have to wait too long for all those tries. */
  private static final int LARGE = 50_000;

  private static final int FEW_TRIES = 2;

  /** A wider step gets there sooner, and overshoots further. */
  private static final double LARGEST_STEP = 6;

  /** It stops once the price is about this near, since the rounds move it anyway. */
  private static final double NEAR = 0.08;

  private PriceGuess() {}

  /** Each tree is around the last plan, and the first around the best. */
  public static double of(Target target) {
    Search search = target.search;
    int[] plan = search.best().orElseThrow();
    CostLimits box = target.box();
    double spare = target.spare() + 1.0;
    double slack = target.slack() + 1.0;
    double first = slack / (spare + box.storage() / 20.0);
    double price = first;
    int tries = search.network().arcs() > LARGE ? FEW_TRIES : MOST_TRIES;
    double reach = 2;
    double lastStep = 1;
    for (int tried = 0; tried < tries; tried++) {
      plan = improved(search, plan, price);
      Costs costs = Trees.costs(search.network(), plan);
      double over =
          target.msr
              ? (costs.storage() - target.leastStorage + 1) / spare
              : slack / (costs.sumRetrieval() - target.arcs.least + 1);
      // On a path, spare storage falls as the square root of the price, and retrieval rises so.
      double step = Math.max(1 / LARGEST_STEP, Math.min(LARGEST_STEP, over * over));
      reach /= Math.log(step) * Math.log(lastStep) < 0 ? 2 : 1;
      lastStep = step;
      price *= Math.pow(step, reach / 2);
      if (tried > 0 && Math.abs(Math.log(step)) * reach / 2 < NEAR) {
        break;
      }
    }
    return price;
  }

  private static int[] improved(Search search, int[] plan, double price) {
    Network net = search.network();
    Forest forest =
        Forest.around(net, plan, arc -> (long) (net.storage(arc) + net.retrieval(arc) / price));
    int[] placed = TreeMsr.atPrice(forest, search, price, plan, Long.MAX_VALUE);
    int[] settled = new Descent(search, placed).settle(price).plan();
    search.by("planner").offerIfFits(settled);
    return settled;
  }
}
