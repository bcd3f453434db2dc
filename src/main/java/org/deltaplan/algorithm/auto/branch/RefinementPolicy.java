package org.deltaplan.algorithm.auto.branch;

/**
 * Chooses between splitting a node and refining its relaxation. Refining makes every later round
 * slower, so it waits until splits gain little, and what the relaxation leaves out is to blame.
 *
 * @param weakSplits about how many more of the splits above the node were weak than were not
 */
record RefinementPolicy(int weakSplits) {
  static final RefinementPolicy FRESH = new RefinementPolicy(0);

  /** After a refinement that gained little, the next would gain still less, so it waits longer. */
  static final RefinementPolicy WARY = new RefinementPolicy(-2);

  /**
   * A split is weak if it gains less than this share of the gap. More refines sooner, which gives
   * fewer and slower nodes.
   */
  private static final double WEAK = 0.03;

  /** A relaxation that may hide this share of the gap is refined before any split. */
  private static final double MOST_HIDDEN = 0.6;

  /**
   * After one weak split it is refined if it hides this share, and after each further one half
   * that.
   */
  private static final double HIDDEN_AFTER_WEAK = 1.0 / 3;

  /** The policy for the nodes below a split that gains this share of the gap. */
  RefinementPolicy after(double gain) {
    return new RefinementPolicy(
        gain < WEAK ? weakSplits + 1 : weakSplits - (weakSplits > 0 ? 1 : 0));
  }

  /** Both are shares of the gap: what the best split gains, and what the relaxation may hide. */
  boolean refines(double gain, double hidden) {
    return hidden > MOST_HIDDEN
        || (gain < WEAK && hidden > Math.scalb(HIDDEN_AFTER_WEAK, -weakSplits));
  }
}
