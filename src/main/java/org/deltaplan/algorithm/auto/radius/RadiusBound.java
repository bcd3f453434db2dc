package org.deltaplan.algorithm.auto.radius;

import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * A way to bound the storage of the plans within a radius, in stages that get stronger and slower.
 */
public interface RadiusBound {
  /** The present stage's work on a search of BMR. It ends when that stage can add no more. */
  Steps at(Search bmr);

  /** Moves on to the next stage, and says whether one is worth having. */
  boolean strengthen();

  /**
   * For MMR, a stage ends when the radii left to try are this share of the gap. Less gets more from
   * the stage, and delays the next.
   */
  double precision();

  /** Whether the present stage decides any radius in the end, by a plan or by a bound. */
  default boolean isExact() {
    return false;
  }
}
