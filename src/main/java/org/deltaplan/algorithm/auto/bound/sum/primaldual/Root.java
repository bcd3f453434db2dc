package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.ProofSize;

/** What all the nodes of one search share. */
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
  final Target target;

  /** A first price on storage. */
  final double price;

  private final int mostCommodities;

  public Root(Target target, double price) {
    this(target, price, Integer.MAX_VALUE);
  }

  Root(Target target, double price, int mostCommodities) {
    this.target = target;
    this.price = price;
    search = target.search;
    this.mostCommodities = Math.min(mostCommodities, search.network().versions());
  }

  PlanPaths bestPlan() {
    return new PlanPaths(target.arcs, target.plan());
  }

  int mostCommodities() {
    return mostCommodities;
  }

  /** The iterate to start from, with as few commodities as serve. */
  Iterate start() {

    PlanPaths plan = bestPlan();
    double scan = plan.meanScan(price);
    int all = mostCommodities();
    double hidden = all * scan > LARGEST_FIRST_SCAN ? HIDDEN_IF_LARGE : HIDDEN;
    for (double count = FIRST_SCAN / scan; ; count *= 2) {
      int[][] groups = plan.groups(2 * count >= all ? all : count);
      if (2 * count >= all
          || 2 * count * scan > LARGEST_FIRST_SCAN
          || plan.inside(groups) <= hidden) {
        return new DualAscent(plan, groups, LOW_START * price, search).finish();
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
