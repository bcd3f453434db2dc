package org.deltaplan.lab.search;

import org.deltaplan.solve.Limits;

/**
 * How much a step may do: a number of evaluations, and a time. The first evaluation is always
 * allowed. It is spent by one thread; any may ask for its time.
 */
public final class Effort {
  private final long start;
  private final long evaluations;
  private final double seconds;
  private final Limits limits;
  private long used;

  /** The limits give the clock, and may cancel the step. */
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

  /** Whether it has a limit on its evaluations, and so should repeat exactly. */
  public boolean isCounted() {
    return evaluations < Long.MAX_VALUE;
  }

  public long used() {
    return used;
  }

  public double secondsUsed() {
    return limits.clock().secondsSince(start);
  }

  public double secondsLeft() {
    return seconds - secondsUsed();
  }
}
