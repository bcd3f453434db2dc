package org.deltaplan.lab.experiment;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Waiting that tells the user why, and that Ctrl-C ends. */
record Patience(Sleeper sleeper, Consumer<String> notes, BooleanSupplier cancelled) {
  private static final long STEP_MILLIS = 100;

  /** {@link Thread#sleep}, or a test's stand-in for it. */
  interface Sleeper {
    void sleep(long millis) throws InterruptedException;
  }

  /** The user has asked to stop waiting. */
  static final class Cancelled extends InterruptedException {
    private static final long serialVersionUID = 1;
  }

  void pause(long millis) throws InterruptedException {
    for (long slept = 0; slept < millis; slept += STEP_MILLIS) {
      check();
      sleeper.sleep(STEP_MILLIS);
    }
  }

  void check() throws Cancelled {
    if (cancelled.getAsBoolean()) {
      throw new Cancelled();
    }
  }
}
