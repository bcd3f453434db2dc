package org.deltaplan.solve.planner;

import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.LiveTree;
import org.deltaplan.graph.Reduction;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.greedy.Descent;
import org.deltaplan.solve.tree.Forest;
import org.deltaplan.solve.tree.TreeMsr;
import org.deltaplan.solve.treewidth.Pricing;

/**
 * Plans for MSR and BSR over all the deltas. A round takes a plan, improves it by local search,
 * solves a tree or a narrow subgraph around it by dynamic programming, and repeats while that
 * helps. Rounds start from the best plan, from a shaken copy of it, or afresh.
 */
public final class SumPlanner {
  private static final double SHARE_FOR_HINTS = 0.15;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final long minStorage;
  private final double leftAtStart;
  private double spentOnHints;
  private int rounds;

  /** The search must have a plan. */
  public SumPlanner(Search search) {
    this.search = search.by("planner");
    net = search.network();
    leftAtStart = search.secondsLeft();
    random = new SplittableRandom(search.limits().seed());
    minStorage = Arborescence.ofStorage(net).total();
  }

  /**
   * Takes up a plan from elsewhere, which may be over the budget, if that has not used too much
   * time.
   */
  public void consider(int[] plan, double rate) {
    double left = search.secondsLeft();
    if (spentOnHints <= SHARE_FOR_HINTS * (leftAtStart - left)) {
      follow(plan, rate > 0 ? rate : rate(plan));
      spentOnHints += left - search.secondsLeft();
    }
  }

  /** Plans until this many rounds in a row bring nothing worth having. */
  public void run(int patience) {
    for (int idle = 0; idle < patience && !search.closed(); idle++) {
      long before = search.upper();
      round();
      if (search.upper() < before - before / 2000) {
        idle = -1;
      }
    }
  }

  /** Takes a plan to a local optimum. */
  private void follow(int[] start, double rate) {
    int[] plan = start;
    long objective = new Descent(search, start).fit(rate).objective();
    for (boolean better = true; better && !search.closed(); ) {
      Search side = search.side(net, search.problem());
      TreeMsr.solveOn(
          Forest.around(net, plan, ranks(plan, rate)), side, net.versions() > 20_000 ? 0.1 : 0.03);
      Descent next = new Descent(search, side.best().orElse(plan)).fit(rate);
      Descent loose = new Descent(search, next.plan()).settle(rate);
      plan = loose.plan();
      long reached = Math.min(next.objective(), loose.fit(rate).objective());
      better = reached < objective - objective / 200;
      objective = reached;
    }
  }

  private void round() {
    int[] best = search.best().orElseThrow();
    double rate = rate(best) * Math.exp(rounds < 2 ? 0 : random.nextDouble(-1, 1));
    int kind = rounds++ % 4;
    switch (kind) {
      case 0 ->
          follow(
              new Descent(search, best)
                  .settle(rounds == 1 ? rate : rate * Math.exp(random.nextDouble(-3, 2)))
                  .plan(),
              rate);
      case 2 -> follow(fresh(rate), rate);
      default -> widen(best, rate, kind == 1 ? 1 : 2);
    }
  }

  /** The cheapest tree if every delta carried the same load, settled under its true loads. */
  private int[] fresh(double rate) {
    double load = Math.pow(net.totalWeight() + 1.0, random.nextDouble(-0.5, 0.8)) / rate;
    int[] tree =
        new Arborescence(
                net, arc -> (long) Math.min(0x1p61, net.storage(arc) + load * net.retrieval(arc)))
            .arcs();
    return random.nextBoolean() ? tree : new Descent(search, tree).settle(rate).plan();
  }

  private void widen(int[] plan, double rate, int overlap) {
    Reduction narrow = Neighbourhood.around(net, plan, ranks(plan, rate), overlap);
    Search side =
        search.side(narrow.network(), search.problem()).within(2 + net.versions() / 1000.0);
    side.offerIfFits(narrow.project(plan));
    if (side.best().isEmpty()) {
      return;
    }
    Pricing pricing =
        new Pricing(side, 0, (near, price) -> new Descent(search, narrow.lift(near)).fit(price))
            .from(rate, 4)
            .errorAtMost(0.01);
    side.attempt(
        step -> {
          for (int pass = 0; pass < 3 && !pricing.finished(); pass++) {
            pricing.step();
          }
        });
    new Descent(search, narrow.lift(side.best().orElseThrow())).fit(rate);
  }

  /** Orders arcs by what switching to them would cost, with some noise. */
  private IntToLongFunction ranks(int[] plan, double rate) {
    LiveTree tree = new LiveTree(net, plan);
    boolean byLength = rounds == 1 || random.nextInt(3) == 0;
    double noise = rounds == 1 ? 0 : random.nextDouble(1.5);
    double load = Math.pow(net.totalWeight() + 1.0, random.nextDouble(-0.2, 0.8));
    return arc -> {
      double cost =
          byLength
              ? rate * net.storage(arc) + load * net.retrieval(arc)
              : Math.abs(Descent.gain(tree, net, arc, rate));
      return Double.doubleToLongBits(cost * (1 + noise * random.nextDouble()));
    };
  }

  /** A guess at the retrieval that a byte of storage saves, near this plan. */
  private double rate(int[] plan) {
    Costs costs = Trees.costs(net, plan);
    return (costs.sumRetrieval() + 1.0)
        / (costs.storage() - minStorage + costs.storage() / 20.0 + 1);
  }
}
