package org.deltaplan.model;

import java.util.Locale;

/** What a result claims about the whole input graph. */
public enum Status {
  /** Proven best: the lower bound equals the objective. */
  OPTIMAL,
  /** Valid, and not proven best. */
  FEASIBLE,
  /** Over the budget, by at most the stated factor. */
  RELAXED,
  /** Proven to have no plan. */
  INFEASIBLE,
  /** No plan was found. */
  UNKNOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
