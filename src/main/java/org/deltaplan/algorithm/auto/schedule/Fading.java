package org.deltaplan.algorithm.auto.schedule;

import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.solve.Search;

/** A share that fades while its method gains nothing. */
public final class Fading implements Share {
  /** The least share. More wastes time; less misses a late gain. */
  static final double LEAST = 0.1;

  /**
   * A method gains when it closes this share of the gap. Less would let a method keep its weight on
   * many tiny gains.
   */
  private static final double GAIN = 0.02;

  /**
   * A method is credited with this time, and more for each arc, so that it need not gain at once.
   */
  private static final double GRACE_SECONDS = 0.1;

  private static final double GRACE_PER_ARC = 4e-6;

  /** A planner's least share grows by this many times the gap, as the plan may well be to blame. */
  private static final double BLAME = 4;

  private final Search search;
  private final boolean planner;
  private double used;
  private double usedAtGain;
  private double gained;

  private Fading(Search search, boolean planner) {
    this.search = search;
    this.planner = planner;
  }

  public static Share ofPlanner(Search search) {
    return new Fading(search, true);
  }

  public static Share ofBound(Search search) {
    return new Fading(search, false);
  }

  /** About how long a first result may take, in seconds. */
  static double grace(Search search) {
    return GRACE_SECONDS + GRACE_PER_ARC * search.network().arcs();
  }

  @Override
  public double after(double seconds, long planGain, long boundGain) {
    used += seconds;
    gained += (double) planGain + boundGain;
    if (gained > GAIN * (search.upper() - search.lower())) {
      gained = 0;
      usedAtGain = used;
    }
    double fade = (usedAtGain + grace(search)) / (used + grace(search));
    // A method for bounds that is behind must first catch up, before it can gain at all.
    fade *= planner || search.hasBestBound() ? 1 : fade;
    double gap = 1 - search.lower() / (search.upper() + 1.0);
    double share = Math.max(fade, planner ? Math.min(1, LEAST + BLAME * gap) : LEAST);
    return share < 1 && !Part.FADING.isOn() ? 1 : share;
  }
}
