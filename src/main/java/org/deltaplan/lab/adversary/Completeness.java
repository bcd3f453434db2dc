package org.deltaplan.lab.adversary;

/** Whether a search's result can be relied on. */
public enum Completeness {
  /** It tried enough instances, or found what it was looking for. */
  CONCLUSIVE,
  /**
   * The algorithm gave a plan for fewer than {@link #ENOUGH} instances, or an audit hardly tried
   * some of its sizes.
   */
  TOO_SHORT,
  /** The user stopped it. */
  INTERRUPTED,
  /** A fresh copy of the algorithm does something else on the find. */
  UNREPEATED,
  /** Within the user's limits on the graphs, the claim could not have failed. */
  VACUOUS;

  /** A few climbs' worth. A search of fewer instances often misses even a plain weakness. */
  public static final long ENOUGH = 1_000;

  /** For a search that did not end on a find. */
  public static Completeness of(boolean interrupted, long answered) {
    return interrupted ? INTERRUPTED : answered < ENOUGH ? TOO_SHORT : CONCLUSIVE;
  }
}
