package org.deltaplan.algorithm.auto.bound;

/**
 * For MMR, guesses the radius at which some method's storage meets the budget. The storage beyond
 * the least is taken to fall as a power of the radius, which the last two results show.
 */
public final class RadiusAim {

  /**
   * A guess differs from the last radius by at most this factor. Wider gets there sooner, and
   * overshoots further.
   */
  private static final double WIDEST_STEP = 6;

  /** Results at radii nearer than this factor are too noisy to show the power. */
  private static final double APART = 1.04;

  /** The power is kept in this range, so that one noisy pair of results does not throw the aim. */
  private static final double LEAST_POWER = 0.3;

  private static final double MOST_POWER = 1.5;

  private final double least;
  private final double spare;
  private double power = 1;
  private double radius = Double.NaN;
  private double excess = Double.NaN;

  public RadiusAim(long leastStorage, long budget) {
    least = (double) leastStorage;
    spare = budget - least + 1;
  }

  /** Takes a result, and returns the next guess. */
  public double after(long atRadius, long storage) {
    double now = Math.max(1, storage - least + 1) / spare;
    double step = Math.log((atRadius + 1.0) / radius);
    if (Math.abs(step) > Math.log(APART)) {
      power = Math.max(LEAST_POWER, Math.min(MOST_POWER, Math.log(excess / now) / step));
    }
    radius = atRadius + 1.0;
    excess = now;
    return atRadius * Math.max(1 / WIDEST_STEP, Math.min(WIDEST_STEP, Math.pow(now, 1 / power)));
  }
}
