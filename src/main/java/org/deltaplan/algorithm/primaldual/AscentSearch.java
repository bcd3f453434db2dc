package org.deltaplan.algorithm.primaldual;

import org.deltaplan.solve.Proof;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Bounds from dual ascent alone, for a dense graph with chains so long that the primal-dual method
 * makes little headway. It takes more and more commodities, and with each number of them it moves
 * the price on storage while that helps.
 */
public final class AscentSearch implements Steps {
  /** The first commodities may hide this share of the retrieval. */
  private static final double HIDDEN = 0.1;

  private static final int GROWTH = 3;

  /** About the most arcs that one pass may look at. The prices take memory in proportion. */
  private static final double MOST_SCAN = 2e9;

  private static final double PRICE_STEP = 1.35;

  private final Root root;
  private final Search search;
  private @Nullable DualAscent ascent;
  private int commodities;
  private int most;
  private double price;
  private double step = 1 / PRICE_STEP;

  /** The best price and its bound, with this number of commodities. */
  private double bestPrice;

  private double best = Double.NEGATIVE_INFINITY;

  public AscentSearch(Root root) {
    this.root = root;
    search = root.search.by("dual ascent");
  }

  @Override
  public boolean step() {
    DualAscent current = ascent == null ? start() : ascent;
    ascent = current;
    if (current.pass()) {
      return true;
    }
    ascent = null;
    ExactBound sum = current.bound(root.target());
    sum.leaf().ifPresent(this::report);
    if (sum.estimate() > best) {
      best = sum.estimate();
      bestPrice = price;
      price *= step;
      return true;
    }
    boolean finest = commodities == most;
    commodities = (int) Math.min(most, (long) GROWTH * commodities);
    best = Double.NEGATIVE_INFINITY;
    price = bestPrice;
    step = 1 / step;
    return !finest;
  }

  private DualAscent start() {
    PlanPaths plan = root.bestPlan();
    if (commodities == 0) {
      price = root.price();
      bestPrice = price;
      most = (int) Math.max(1, Math.min(root.mostCommodities(), MOST_SCAN / plan.meanScan(price)));
      commodities = 1;
      while (commodities < most && plan.inside(plan.groups(commodities)) > HIDDEN) {
        commodities = (int) Math.min(most, (long) GROWTH * commodities);
      }
    }
    return new DualAscent(plan, plan.groups(commodities), price, search);
  }

  private void report(Proof.Leaf leaf) {
    Proof.Node node = new Proof.Node();
    node.leaf = leaf;
    search.prove(leaf.bound(), Proof.of(Proof.SUM, search.network(), node, leaf.bound()));
  }
}
