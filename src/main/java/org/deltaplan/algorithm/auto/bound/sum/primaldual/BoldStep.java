package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import org.deltaplan.algorithm.auto.ablation.Part;

/**
 * The step size of a long row's multiplier. The size that is stable whatever the shares do is far
 * too short, since most of them rest at 0. So a run starts with a longer one, and cuts it back as
 * soon as the shares move together enough to make it unstable (after Applegate et al., 2021).
 */
final class BoldStep {

  /**
   * Times the stable size. More moves the multiplier sooner, and throws the shares further at
   * first.
   */
  private static final double BOLDNESS = 10;

  /** The row may take this part of what keeps an iteration stable. Other rows take the rest. */
  private static final double PART = 0.5;

  private final double stable;
  private double size;

  BoldStep(double stable) {
    this.stable = stable;
    size = Part.BOLD_STEP.isOn() ? BOLDNESS * stable : stable;
  }

  /**
   * The size after a move of the shares.
   *
   * @param drift by how much the move changed the row
   * @param energy the sum of each share's inertia times the square of its move
   */
  double after(double drift, double energy) {
    if (size * drift * drift > PART * energy) {
      size = Math.max(stable, PART * energy / (drift * drift));
    }
    return size;
  }
}
