package org.deltaplan.algorithm.auto.bound.sum.primaldual;

/**
 * Speeds up the price on storage while it keeps moving one way. Its own steps are short, since
 * every arc answers to it at once.
 */
final class PriceMomentum {

  /** Times the price's own move. More gets there sooner, and overshoots further. */
  private static final double MOST = 30;

  /** The logarithm of the most that it adds to a move. */
  private static final double LONGEST = 0.1;

  /** It shrinks whenever the price turns round, so that the price does not swing for ever. */
  private double longest = LONGEST;

  private double factor;
  private double lastMove;

  /** The price to go on from, after a run has taken it from one value to another. */
  double next(double before, double after) {
    double move = Math.log(after / before);
    factor = move * lastMove > 0 ? Math.min(MOST, 1.3 * factor + 0.5) : 0;
    longest = factor > 0 ? Math.min(LONGEST, 1.15 * longest) : 0.6 * longest;
    lastMove = move;
    return after * Math.exp(Math.max(-longest, Math.min(longest, factor * move)));
  }
}
