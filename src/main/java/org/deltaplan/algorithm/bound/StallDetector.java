package org.deltaplan.algorithm.bound;

import org.deltaplan.solve.Search;

/** Tells whether a search's gap is still shrinking at a useful pace. */
final class StallDetector {
  private static final double SHORTEST_WINDOW_SECONDS = 3;
  private static final int FEWEST_STEPS = 12;
  private static final double USEFUL = 0.9;

  private final Search search;
  private final double leftAtStart;
  private double leftAtMark;
  private int stepsSinceMark;
  private double gapAtMark = Double.POSITIVE_INFINITY;

  StallDetector(Search search) {
    this.search = search;
    leftAtStart = search.secondsLeft();
    leftAtMark = leftAtStart;
  }

  /** False once a tenth of the gap has not gone in as long again as it took to get here. */
  boolean isMade() {
    double gap = (double) (search.upper() - search.lower());
    if (gap <= USEFUL * gapAtMark) {
      gapAtMark = gap;
      stepsSinceMark = 0;
      leftAtMark = search.secondsLeft();
    }
    return ++stepsSinceMark < FEWEST_STEPS
        || leftAtMark - search.secondsLeft()
            < Math.max(SHORTEST_WINDOW_SECONDS, leftAtStart - leftAtMark);
  }
}
