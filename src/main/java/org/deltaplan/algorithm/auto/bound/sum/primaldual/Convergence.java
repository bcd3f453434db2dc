package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.ArrayList;
import java.util.List;

/** Tells when a node's rounds gain too little of its gap to be worth more than branching. */
final class Convergence {

  /**
   * It looks back over so many rounds at the root, and at other nodes. More is surer that the bound
   * has stalled, and branches later.
   */
  private static final int WINDOW_AT_ROOT = 8;

  private static final int WINDOW = 3;

  /** A node is split after so many, even if it still gains. */
  private static final int MOST_WINDOWS = 10;

  private final int window;

  /** The best bound after each round. */
  private final List<Long> best = new ArrayList<>();

  Convergence(boolean atRoot) {
    window = atRoot ? WINDOW_AT_ROOT : WINDOW;
  }

  int rounds() {
    return best.size();
  }

  /** Counts a round. A node goes on while its shares still break its newest count. */
  boolean goesOn(PrimalDual.Round round, double gap, boolean breaksCount) {
    long bound = round.leaf() == null ? 0 : round.leaf().bound();
    long now = best.isEmpty() ? bound : Math.max(bound, best.get(best.size() - 1));
    best.add(now);
    if (rounds() <= window || rounds() >= MOST_WINDOWS * window) {
      return rounds() <= window;
    }
    double gain = (double) (now - best.get(rounds() - 1 - window));
    double doubt = Math.abs(round.value() - now) + round.lost();
    return breaksCount || doubt > gap / 2 || gain > (doubt < gap / 10 ? gap / 5 : gap / 20);
  }
}
