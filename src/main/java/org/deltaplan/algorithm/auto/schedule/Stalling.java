package org.deltaplan.algorithm.auto.schedule;

/** Tells when a method's rounds close too little of the gap to be worth going on with. */
public final class Stalling {
  /**
   * How long a method may take to show a gain.
   *
   * @param window the rounds that it looks back over. More is surer of a stall, and sees it later.
   * @param windows it stops after so many windows, even if it still gains
   */
  public record Patience(int window, int windows) {}

  /**
   * What one round found, in the problem's objective.
   *
   * @param value the objective of the method's own solution
   * @param lag how far the bound is behind that
   * @param doubt about how much later rounds may add to the value; 0 if that is unknown
   */
  public record Progress(double value, double lag, double doubt) {}

  /** These are shares of the gap. A window must gain this much. */
  private static final double WORTHWHILE = 0.05;

  /** A bound that lags by more is still catching up, so the rounds go on without a gain. */
  private static final double LAGGING = 0.4;

  /** With less doubt, the method has converged. */
  private static final double CONVERGED = 0.1;

  /** In its first so many windows, a doubt of the whole gap is a reason to go on. */
  private static final int EARLY = 3;

  private final Patience patience;
  private final double[] values;
  private final long[] bounds;
  private int rounds;

  public Stalling(Patience patience) {
    this.patience = patience;
    values = new double[patience.window];
    bounds = new long[patience.window];
  }

  /** Counts a round, after which the bound and the gap are these. */
  public boolean goesOn(Progress round, long bound, double gap) {
    int slot = rounds++ % patience.window;
    double gain = Math.max(Math.abs(round.value - values[slot]), (double) (bound - bounds[slot]));
    values[slot] = round.value;
    bounds[slot] = bound;
    boolean lagging =
        round.lag > LAGGING * gap || (round.doubt > gap && rounds <= EARLY * patience.window);
    if (round.doubt > 0 && round.doubt < CONVERGED * gap && !lagging) {
      return false;
    }
    return rounds <= patience.window
        || (rounds < patience.windows * patience.window && (lagging || gain > WORTHWHILE * gap));
  }
}
