package org.deltaplan.solve;

import java.util.function.BooleanSupplier;

/** A deadline, with any other reason to stop. */
record Deadline(Clock clock, long deadline, BooleanSupplier halted) {
  private static final double LONGEST_SECONDS = 1e9;

  static Deadline start(Limits limits) {
    return after(limits.clock(), limits.timeLimit(), limits::cancelled);
  }

  private static Deadline after(Clock clock, double seconds, BooleanSupplier halted) {
    return new Deadline(
        clock, clock.nanos() + (long) (Math.min(seconds, LONGEST_SECONDS) * 1e9), halted);
  }

  double secondsLeft() {
    return Math.max(0, (deadline - clock.nanos()) / 1e9);
  }

  boolean expired() {
    return deadline - clock.nanos() <= 0 || halted.getAsBoolean();
  }

  Deadline within(double seconds) {
    Deadline sooner = after(clock, seconds, halted);
    return sooner.deadline - deadline < 0 ? sooner : this;
  }

  Deadline until(BooleanSupplier reason) {
    return new Deadline(clock, deadline, () -> reason.getAsBoolean() || halted.getAsBoolean());
  }
}
