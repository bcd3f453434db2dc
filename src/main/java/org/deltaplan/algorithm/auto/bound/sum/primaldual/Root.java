package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import org.deltaplan.algorithm.auto.bound.Arcs;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/** What all the nodes of one search share. Each part is made when it is first needed. */
public final class Root {

  /**
   * About the arcs that a pass of pricing looks at, at first, unless that loses too much. More
   * gives a better first bound, later.
   */
  private static final double FIRST_SCAN = 4e6;

  private static final double LARGEST_FIRST_SCAN = 8e7;

  /**
   * The share of the retrieval that the first commodities may hide, if single ones are in reach.
   */
  private static final double HIDDEN = 0.03;

  private static final double HIDDEN_IF_LARGE = 0.15;

  /** Heights that start too low do less harm than those that start too high. */
  static final double LOW_START = 0.8;

  /** Less makes room for more commodities, whose later bounds may then not fit. */
  private static final double PROOF_RESERVE = 1.15;

  /**
   * Where a proof has room for fewer than this many times the commodities, they stay as they are.
   */
  private static final double WORTH_REFINING = 1.3;

  final Search search;
  private final int mostCommodities;
  private @Nullable Arcs arcs;
  private @Nullable Target target;
  private double price;

  /** The search is of MSR or BSR, and must have a plan. */
  public Root(Search search) {
    this(search, Integer.MAX_VALUE, 0);
  }

  /** With at most so many commodities, and from this price on storage unless it is 0. */
  Root(Search search, int mostCommodities, double price) {
    this.search = search;
    this.mostCommodities = Math.min(mostCommodities, search.network().versions());
    this.price = price;
  }

  private synchronized Arcs arcs() {
    if (arcs == null) {
      arcs = Arcs.of(search.network());
    }
    return arcs;
  }

  synchronized Target target() {
    if (target == null) {
      target = new Target(search, arcs());
    }
    return target;
  }

  /** A first price on storage. */
  synchronized double price() {
    if (price == 0) {
      price = PriceGuess.of(target());
    }
    return price;
  }

  PlanPaths bestPlan() {
    return new PlanPaths(arcs(), search.best().orElseThrow());
  }

  int mostCommodities() {
    return mostCommodities;
  }

  /** The iterate to start from, with as few commodities as serve. */
  Iterate start() {
    double first = price();
    PlanPaths plan = bestPlan();
    double scan = plan.meanScan(first);
    int all = mostCommodities();
    double hidden = all * scan > LARGEST_FIRST_SCAN ? HIDDEN_IF_LARGE : HIDDEN;
    for (double count = FIRST_SCAN / scan; ; count *= 2) {
      int[][] groups = plan.groups(2 * count >= all ? all : count);
      if (2 * count >= all
          || 2 * count * scan > LARGEST_FIRST_SCAN
          || plan.inside(groups) <= hidden) {
        return new DualAscent(plan, groups, LOW_START * first, search).finish();
      }
    }
  }

  /**
   * How many commodities a proof has room for, if so many take this much; at most those wanted. The
   * rounds make the potentials longer, so some room is left.
   */
  int affordable(int wanted, int present, ProofSize size) {
    ProofSize each = size.times(PROOF_RESERVE / present);
    int count = wanted;
    while (count > present && !search.hasRoomFor(each.times(count))) {
      count = count * 3 / 4;
    }
    return count < wanted && count < WORTH_REFINING * present ? present : count;
  }
}
