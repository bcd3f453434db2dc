package org.deltaplan.lab.adversary;

import java.util.function.BooleanSupplier;

/**
 * How much a search may do: a number of evaluations, and a time. The first evaluation is always
 * allowed.
 */
public final class Effort {
  private final long start = System.nanoTime();
  private final long evaluations;
  private final double seconds;
  private final BooleanSupplier cancelled;
  private long used;

  public Effort(long evaluations, double seconds, BooleanSupplier cancelled) {
    this.evaluations = evaluations;
    this.seconds = seconds;
    this.cancelled = cancelled;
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
    return cancelled.getAsBoolean() || (used > 0 && (used >= evaluations || secondsLeft() <= 0));
  }

  public long used() {
    return used;
  }

  public double secondsLeft() {
    return seconds - (System.nanoTime() - start) / 1e9;
  }
}
