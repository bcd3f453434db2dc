package org.deltaplan.algorithm.auto.ablation;

import java.util.function.Predicate;

/**
 * A method, a kind of planner round or a rule that the default solver is still right without. In
 * the product all are on. {@code Ablation}, beside the tests, switches off one at a time, and
 * docs/auto.md has what it found.
 */
public enum Part {
  // For all four problems.
  SMALL_FIRST,
  DP_BTW,
  ENDGAME,
  FADING,

  // MSR and BSR: first plans, bounds, rules, and the planner's rounds.
  LMG_ALL_START,
  DP_MSR_START,
  SPENDING_THE_REST,
  COMPONENT_FRONTIERS,
  DP_MSR,
  PATH_PROGRAM,
  BRANCH_AND_PRICE,
  SUM_ASCENT,
  TOLLS,
  PRIMAL_DUAL,
  BENDERS,
  RACE,
  PAIRED_PRICES,
  SUM_PLANNER,
  SPINES,
  PRICED_TREES,
  SUM_ROUNDING,

  // BMR and MMR, in the same order.
  DP_BMR_START,
  SPINE_PROGRAM,
  MAX_ASCENT,
  CUT_RELAXATION,
  TIMED_CUTS,
  COVER_MODEL,
  COVER_PLANNER,
  SWEEP,
  REFIT,
  LONG_ANNEALING,
  MAX_PLANNER,
  MAX_ROUNDING,
  LEVEL_ANNEALING;

  private static volatile Predicate<Part> chosen = part -> true;

  /** Ask only when the part is about to act, since a measurement takes that as its use. */
  public boolean isOn() {
    return chosen.test(this);
  }

  /** Holds for every run in this JVM. */
  static void choose(Predicate<Part> on) {
    chosen = on;
  }
}
