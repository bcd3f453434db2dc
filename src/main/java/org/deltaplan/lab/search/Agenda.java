package org.deltaplan.lab.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Shares a search's effort among the kinds of episode and the bands of sizes. */
final class Agenda {
  /** The share of climbs that start afresh, at the beginning of a search and at its end. */
  private static final double EXPLORING_FIRST = 0.7;

  private static final double EXPLORING_LAST = 0.2;

  /** A band whose best height is this far below the best of all has 1/e of that one's weight. */
  private static final double LAG = 0.3;

  /** The weight that a band has however far it lags. */
  private static final double LEAST_WEIGHT = 0.05;

  /** Tricks are found on up to so many versions, where runs are quick, and then grown. */
  private static final int SMALL = 16;

  /**
   * A band waits until the one below has had so many plans, or until its turn has come. So an
   * algorithm that is slow on large graphs does not spend all its time on a few of those.
   */
  private static final long PLANS_TO_OPEN = 30;

  /** The share of the effort by which every band's turn has come. */
  private static final double ALL_OPEN = 0.6;

  /** What an episode does. */
  enum Work {
    /** Tries random graphs. */
    SURVEY,
    /** Climbs from a random start. */
    EXPLORE,
    /** Climbs from an earlier find. */
    EXPLOIT
  }

  record Item(Work work, int band) {}

  private final Sizes sizes;
  private final Tally tally;
  private final Map<Item, Double> spent = new HashMap<>();

  double surveyShare;
  int lastToStartIn;

  Agenda(Sizes sizes, Tally tally) {
    this.sizes = sizes;
    this.tally = tally;

    lastToStartIn = sizes.bands() - 1;
  }

  /** Adds to what an item has had, in seconds or in evaluations. */
  void charge(Item item, double amount) {
    spent.merge(item, amount, Double::sum);
  }

  /**
   * The item that is furthest behind its share.
   *
   * @param progress the share of the effort that is spent
   * @param counted whether the effort is in evaluations, of which a slow one is just one
   */
  Item next(double progress, boolean ownStarts, boolean counted) {
    double exploring =
        ownStarts
            ? EXPLORING_FIRST
                + (EXPLORING_LAST - EXPLORING_FIRST) * Math.max(0, Math.min(1, progress))
            : 0;
    double highest =
        IntStream.range(0, sizes.bands()).mapToDouble(tally::highest).max().orElseThrow();
    Item next = new Item(Work.EXPLORE, 0);
    double least = Double.POSITIVE_INFINITY;
    for (Work work : Work.values()) {
      double share =
          work == Work.SURVEY
              ? surveyShare
              : (1 - surveyShare) * (work == Work.EXPLORE ? exploring : 1 - exploring);
      double[] weights = new double[sizes.bands()];
      Arrays.setAll(
          weights, band -> isOpen(band, counted ? 1 : progress) ? weight(work, band, highest) : 0);
      double sum = Arrays.stream(weights).sum();
      for (int band = 0; band < weights.length; band++) {
        Item item = new Item(work, band);
        double had = spent.getOrDefault(item, 0.0) / (share * weights[band] / sum);
        if (share * weights[band] > 0 && had < least) {
          least = had;
          next = item;
        }
      }
    }
    return next;
  }

  private boolean isOpen(int band, double progress) {
    return band == 0
        || tally.planned(band) > 0
        || (band <= lastToStartIn
            && (progress >= ALL_OPEN * band / sizes.bands()
                || tally.planned(band - 1) >= PLANS_TO_OPEN));
  }

  private double weight(Work work, int band, double highest) {
    if (work == Work.EXPLOIT) {
      double lag = highest - tally.highest(band);
      return Double.isNaN(lag) ? 1 : LEAST_WEIGHT + StrictMath.exp(-lag / LAG);
    }
    int most = sizes.most(band);
    return band > lastToStartIn ? 0 : work == Work.SURVEY || most <= SMALL ? 1 : 0.25;
  }
}
