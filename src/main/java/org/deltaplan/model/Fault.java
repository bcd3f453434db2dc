package org.deltaplan.model;

import java.util.Locale;

/** Why a run gave no result. */
public enum Fault {
  /** A plan or a bound failed its check. */
  INVALID,
  /** The algorithm threw, or its process ended with an error. */
  CRASHED,
  /** Time ran out, or the user interrupted. */
  TIMEOUT,
  /** The heap, or a limit that stands in for it, ran out. */
  MEMORY,
  /** The algorithm does not take this graph or problem. */
  REFUSED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
