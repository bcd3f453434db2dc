package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * Bounds from dual ascent alone. It is the first bound on a large graph, and the best one where the
 * graph is dense and the chains are long. The commodities get finer and finer, and in between the
 * price on storage moves while that gains.
 */
public final class AscentSearch implements Steps {

  /** A larger factor finds the best price sooner, and less exactly. */
  private static final double PRICE_STEP = 1.25;

  /**
   * The first commodities may hide this share of the retrieval. Less gives a better first bound,
   * later.
   */
  private static final double HIDDEN = 0.25;

  /** They are finer than that if a pass then looks at no more than so many arcs. */
  private static final double FIRST_SCAN = 2.2e7;

  /** While they hide more than this, finer ones gain more than another price. */
  private static final double HIDDEN_WHEN_TUNED = 0.12;

  /** A move of the price must close this share of the gap to be repeated. */
  private static final double GAIN = 0.03;

  /**
   * It ends once its own gap is this many times that of another method. Less frees its time sooner,
   * though a finer ascent might have led.
   */
  private static final double OUTDONE = 4;

  /** Of the commodities. More repeats less work, and leaves longer between bounds. */
  private static final int GROWTH = 3;

  /** About the most arcs that one pass may look at. The prices take memory in proportion. */
  private static final double MOST_SCAN = 2e9;

  /** After the first ascent, a step ends once its passes have looked at so many arcs. */
  private static final double SCAN_PER_STEP = 1e8;

  private final Root root;
  private final Search search;
  private final PlanPaths first;

  /** The arcs that a pass looks at for one commodity, and the most commodities. */
  private final double scan;

  private int most;
  private int commodities;
  private double price;
  private @Nullable DualAscent inHand;
  private int ascents;

  /** Its best bound, or the search's when it began. */
  private double reached;

  /** The best price and its bound, with this number of commodities. */
  private double bestPrice;

  private double bestBound = Double.NEGATIVE_INFINITY;
  private double step = PRICE_STEP;

  /** How many moves of the price in a row have gained too little. */
  private int failures;

  public AscentSearch(Root root) {
    this.root = root;
    search = root.search;
    price = Root.LOW_START * root.price;
    bestPrice = price;
    reached = (double) search.lower();
    first = root.bestPlan();
    scan = first.meanScan(price);
    most = (int) Math.max(1, Math.min(root.mostCommodities(), MOST_SCAN / scan));
    commodities = (int) Math.min(most, Math.max(first.copies(), FIRST_SCAN / scan));
    while (commodities < most && hidden() > HIDDEN) {
      refine();
    }
  }

  @Override
  public boolean step() {
    if (ascents > 0 && search.upper() - reached > OUTDONE * (search.upper() - search.lower())) {
      return false;
    }
    DualAscent ascent = inHand == null ? start() : inHand;
    inHand = ascent;
    for (double done = 0; ascent.pass(); ) {
      done += commodities * scan;
      if (done > SCAN_PER_STEP && ascents > 0) {
        return true;
      }
    }
    inHand = null;
    ascents++;
    ExactBound sum = ascent.bound(root.target);
    sum.leaf().ifPresent(this::report);
    reached = Math.max(reached, sum.estimate());
    return moveOn(sum.estimate());
  }

  private void report(Proof.Leaf leaf) {
    ProofSize size = leaf.size(search.network());
    if (search.hasRoomFor(size)) {
      search.prove(leaf.bound(), Proof.of(Proof.SUM, search.network(), leaf));
    }
    int finer = root.affordable(finer(), commodities, size);
    most = finer < finer() ? finer : most;
  }

  private DualAscent start() {
    PlanPaths plan = root.bestPlan();
    return new DualAscent(plan, plan.groups(commodities), price, search);
  }

  /** Chooses the next ascent, and says whether there is one. */
  private boolean moveOn(double bound) {
    boolean gained = bound - bestBound > GAIN * (search.upper() - bound);
    failures = !gained ? failures + 1 : price != bestPrice ? 0 : failures;
    step = gained ? step : 1 / step;
    if (bound > bestBound) {
      bestBound = bound;
      bestPrice = price;
    }
    boolean finest = commodities == most;
    if (finest || (gained && failures < 2 && hidden() <= HIDDEN_WHEN_TUNED)) {
      price = bestPrice * step;
    } else {
      refine();
      bestBound = Double.NEGATIVE_INFINITY;
      price = bestPrice;
    }
    return !finest || gained || failures % 2 != 0;
  }

  private double hidden() {
    return first.inside(first.groups(commodities));
  }

  private void refine() {
    commodities = finer();
  }

  private int finer() {
    return 1.5 * GROWTH * commodities > most ? most : GROWTH * commodities;
  }
}
