package org.deltaplan.solve;

import java.util.function.BooleanSupplier;

/** A deadline, with any other reason to stop. */
record Clock(long deadline, BooleanSupplier halted) {
  private static final double LONGEST_SECONDS = 1e9;

  static Clock start(Limits limits) {
    return new Clock(after(limits.timeLimit()), limits::cancelled);
  }

  private static long after(double seconds) {
    return System.nanoTime() + (long) (Math.min(seconds, LONGEST_SECONDS) * 1e9);
  }

  double secondsLeft() {
    return Math.max(0, (deadline - System.nanoTime()) / 1e9);
  }

  boolean expired() {
    return deadline - System.nanoTime() <= 0 || halted.getAsBoolean();
  }

  Clock within(double seconds) {
    return seconds < secondsLeft() ? new Clock(after(seconds), halted) : this;
  }

  Clock until(BooleanSupplier reason) {
    return new Clock(deadline, () -> reason.getAsBoolean() || halted.getAsBoolean());
  }
}
