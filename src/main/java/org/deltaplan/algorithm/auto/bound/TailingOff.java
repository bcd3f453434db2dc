package org.deltaplan.algorithm.auto.bound;

/** Tells when a node's rounds gain too little of its gap to be worth more than branching. */
final class TailingOff {

  /** More rounds may yet give a split. Fewer fall back sooner on fixing single arcs. */
  private static final int MOST_INSISTED = 50;

  private final double[] values;
  private final long[] bounds;
  private final double worthwhile;
  private int rounds;
  private int insisted;

  private TailingOff(int window, double worthwhile) {
    values = new double[window];
    bounds = new long[window];
    this.worthwhile = worthwhile;
  }

  /** For the root, or a relaxation that has just been refined. */
  static TailingOff fresh(Relaxation relaxation) {
    return new TailingOff(relaxation.patience().whenFresh(), 0.04);
  }

  static TailingOff afterSplit(Relaxation relaxation) {
    return new TailingOff(relaxation.patience().afterSplit(), 0.06);
  }

  boolean goesOn(double value, double doubt, long bound, double gap) {
    int slot = rounds % values.length;
    double gain = Math.max(Math.abs(value - values[slot]), (double) (bound - bounds[slot]));
    values[slot] = value;
    bounds[slot] = bound;
    boolean lagging = value - bound > 0.3 * gap || (doubt > gap && rounds < 3 * values.length);
    if (doubt > 0 && doubt < 0.1 * gap && !lagging) {
      return false;
    }
    return ++rounds <= values.length
        || (rounds < 40 * values.length && (lagging || gain > worthwhile * gap));
  }

  /** Whether a node that cannot be split may have yet another round. */
  boolean mayInsist() {
    return ++insisted < MOST_INSISTED;
  }
}
