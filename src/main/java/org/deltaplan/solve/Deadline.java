package org.deltaplan.solve;

import java.util.function.BooleanSupplier;

/** A deadline, with any other reason to stop. */
record Deadline(long deadline, BooleanSupplier halted) {
  private static final double LONGEST_SECONDS = 1e9;

  static Deadline start(Limits limits) {
    return new Deadline(after(limits.timeLimit()), limits::cancelled);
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

  Deadline within(double seconds) {
    return seconds < secondsLeft() ? new Deadline(after(seconds), halted) : this;
  }

  Deadline until(BooleanSupplier reason) {
    return new Deadline(deadline, () -> reason.getAsBoolean() || halted.getAsBoolean());
  }
}
