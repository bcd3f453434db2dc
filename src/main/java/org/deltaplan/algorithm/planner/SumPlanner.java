package org.deltaplan.algorithm.planner;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.algorithm.treewidth.PricedPasses;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.FractionalHints;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * Plans for MSR and BSR over all the deltas. A round takes a plan, improves it by local search,
 * solves a tree or a narrow subgraph around it by dynamic programming, and repeats while that
 * helps. Rounds start from the best plan, from a shaken copy of it, or afresh.
 */
public final class SumPlanner implements Steps {

  private static final long MOVES_PER_ARC = 1000;
  private static final long MOST_MOVES = 3_000_000;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final long minStorage;
  private final FractionalHints hints;
  private int steps;
  private int rounds;
  private double annealingSeconds;
  private double roundSeconds;
  private double lastPrice;

  /** The search must have a plan. */
  public SumPlanner(Search search, FractionalHints hints) {
    this.hints = hints;
    this.search = search.by("planner");
    net = search.network();

    random = new SplittableRandom(search.limits().seed());
    minStorage = Arborescence.ofStorage(net).total();
  }

  /** Does one round, from a relaxation's solution if there is a new one. */
  @Override
  public boolean step() {
    Optional<FractionalHints.Hint> hint = steps++ % 3 == 0 ? Optional.empty() : hints.take();
    if (hint.isPresent()) {
      lastPrice = hint.get().price();
      int[] plan = rounded(hint.get());
      follow(plan, hint.get().price() > 0 ? hint.get().price() : price(plan));
    } else if (annealingSeconds < roundSeconds / 2) {
      long start = System.nanoTime();
      anneal();
      annealingSeconds += (System.nanoTime() - start) / 1e9;
    } else {
      long start = System.nanoTime();
      round();
      roundSeconds += (System.nanoTime() - start) / 1e9;
    }
    return !search.closed();
  }

  private void anneal() {
    int[] best = search.best().orElseThrow();
    double price =
        (lastPrice > 0 ? lastPrice : price(best)) * Math.exp(random.nextDouble(-0.5, 0.5));
    int moves = (int) Math.min(MOST_MOVES, MOVES_PER_ARC * net.arcs());
    new Descent(search, new SumAnnealing(search, best, price, random).run(moves)).fit(price);
  }

  /** A plan near a relaxation's solution: the arcs in that are nearly free. */
  private int[] rounded(FractionalHints.Hint hint) {
    double load = Math.min(0.1, 1 / (hint.price() + 1e-3));
    return new Arborescence(
            net,
            arc -> {
              double share =
                  Double.isFinite(hint.share()[arc]) ? Math.min(1, hint.share()[arc]) : 0;
              return (long)
                  Math.min(
                      0x1p61,
                      net.storage(arc) * Math.pow(1 - share, 3) + load * net.retrieval(arc));
            })
        .arcs();
  }

  /** Takes a plan to a local optimum. */
  private void follow(int[] start, double price) {
    int[] plan = start;
    long objective = new Descent(search, start).fit(price).objective();
    for (boolean better = true; better && !search.closed(); ) {
      Search side = search.side(net, search.problem());
      TreeMsr.solveOn(
          Forest.around(net, plan, ranks(plan, price)), side, net.versions() > 20_000 ? 0.1 : 0.03);
      Descent next = new Descent(search, side.best().orElse(plan)).fit(price);
      Descent loose = new Descent(search, next.plan()).settle(price);
      plan = loose.plan();
      long reached = Math.min(next.objective(), loose.fit(price).objective());
      better = reached < objective - objective / 200;
      objective = reached;
    }
  }

  private void round() {
    int[] best = search.best().orElseThrow();
    double price = price(best) * Math.exp(rounds < 2 ? 0 : random.nextDouble(-1, 1));
    int kind = rounds++ % 4;
    switch (kind) {
      case 0 ->
          follow(
              new Descent(search, best)
                  .settle(rounds == 1 ? price : price * Math.exp(random.nextDouble(-3, 2)))
                  .plan(),
              price);
      case 2 -> follow(fresh(price), price);
      default -> widen(best, price, kind == 1 ? 1 : 2);
    }
  }

  /** The cheapest tree if every delta carried the same load, settled under its true loads. */
  private int[] fresh(double price) {
    double load = Math.pow(net.totalWeight() + 1.0, random.nextDouble(-0.5, 0.8)) / price;
    int[] tree =
        new Arborescence(
                net, arc -> (long) Math.min(0x1p61, net.storage(arc) + load * net.retrieval(arc)))
            .arcs();
    return random.nextBoolean() ? tree : new Descent(search, tree).settle(price).plan();
  }

  private void widen(int[] plan, double price, int overlap) {
    Subnetwork narrow = Neighbourhood.around(net, plan, ranks(plan, price), overlap);
    Search side =
        search.side(narrow.network(), search.problem()).within(2 + net.versions() / 1000.0);
    side.offerIfFits(narrow.project(plan));
    if (side.best().isEmpty()) {
      return;
    }
    PricedPasses pricing =
        new PricedPasses(side, 0, (near, at) -> new Descent(search, narrow.lift(near)).fit(at))
            .from(price, 4)
            .errorAtMost(0.01);
    side.attempt(
        step -> {
          for (int pass = 0; pass < 3 && !pricing.finished(); pass++) {
            pricing.step();
          }
        });
    new Descent(search, narrow.lift(side.best().orElseThrow())).fit(price);
  }

  /** Orders arcs by what switching to them would cost, with some noise. */
  private IntToLongFunction ranks(int[] plan, double price) {
    MutablePlan tree = new MutablePlan(net, plan);
    boolean byLength = rounds == 1 || random.nextInt(3) == 0;
    double noise = rounds == 1 ? 0 : random.nextDouble(1.5);
    double load = Math.pow(net.totalWeight() + 1.0, random.nextDouble(-0.2, 0.8));
    return arc -> {
      double cost =
          byLength
              ? price * net.storage(arc) + load * net.retrieval(arc)
              : Math.abs(Descent.gain(tree, net, arc, price));
      return Double.doubleToLongBits(cost * (1 + noise * random.nextDouble()));
    };
  }

  /** A guess at the retrieval that a byte of storage saves, near this plan. */
  private double price(int[] plan) {
    Costs costs = Trees.costs(net, plan);
    return (costs.sumRetrieval() + 1.0)
        / (costs.storage() - minStorage + costs.storage() / 20.0 + 1);
  }
}
