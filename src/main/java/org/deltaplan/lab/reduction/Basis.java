package org.deltaplan.lab.reduction;

import java.util.Locale;
import java.util.regex.Pattern;

/** The counts on which the verdict on a reduction rests. Runs made to shrink are not counted. */
public enum Basis {
  /** Different source instances that were drawn, including those that were then skipped. */
  INSTANCES,
  /** Draws that {@code assume} refused, or that took more than 2,000 choices. */
  DISCARDED,
  /**
   * Instances with too many candidates or too hard a graph. Only their assumptions were checked.
   */
  TOO_LARGE,
  /** Instances whose graph was tested for the assumptions. */
  ASSUMPTIONS,
  /** Instances whose source and graph were both solved. */
  SOLVED,
  /** Solved instances with neither a solution nor a plan. */
  WITHOUT_SOLUTION,
  /** Solved instances that have a threshold. */
  THRESHOLDS,
  /** Instances whose graph's optimum was compared with the claimed one. */
  OPTIMA,
  /** Optimal plans that were mapped back. */
  OPTIMAL_PLANS,
  /** Instances with so many optimal plans that only some were mapped back. */
  OPTIMAL_PLANS_SAMPLED,
  /** Plans that are not optimal, and were held to the factor. */
  FACTOR_PLANS,
  /** Instances with so many plans that only some were held to the factor. */
  FACTOR_PLANS_SAMPLED,
  /** Plans of which the factor says nothing, as it is undefined or a value is negative. */
  FACTOR_UNDEFINED;

  /** Its key in JSON, such as {@code tooLarge}. */
  @Override
  public String toString() {
    return Pattern.compile("_(.)")
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
