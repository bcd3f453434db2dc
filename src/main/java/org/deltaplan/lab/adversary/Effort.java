package org.deltaplan.lab.adversary;

import org.deltaplan.solve.Limits;

/**
 * How much a search may do: a number of evaluations, and a time. The first evaluation is always
 * allowed.
 */
public final class Effort {
  private final long start;
  private final long evaluations;
  private final double seconds;
  private final Limits limits;
  private long used;

  /** The limits give the clock, and may cancel the search. */
  public Effort(long evaluations, double seconds, Limits limits) {
    this.evaluations = evaluations;
    this.seconds = seconds;
    this.limits = limits;
    start = limits.clock().nanos();
  }

  /** Counts an evaluation, or returns false if there may be no more. */
  public boolean spend() {
    if (over()) {
      return false;
    }
    used++;
    return true;
  }

  public boolean over() {
    return limits.cancelled() || (used > 0 && (used >= evaluations || secondsLeft() <= 0));
  }

  public long used() {
    return used;
  }

  public double secondsLeft() {
    return seconds - limits.clock().secondsSince(start);
  }
}
