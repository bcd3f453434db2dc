package org.deltaplan.algorithm.mip;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.deltaplan.solve.Search;

/** Stops a native solve when its search is over. Interrupting the thread would do nothing. */
final class NativeStopper {
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "deltaplan-watch");
            thread.setDaemon(true);
            return thread;
          });

  private boolean running = true;

  private NativeStopper() {}

  /**
   * Runs the solve. {@code stop} is never called after this returns, so the solver may be freed.
   */
  static <T> T during(Search search, Runnable stop, Supplier<T> solve) {
    return during(search::over, stop, solve);
  }

  static <T> T during(BooleanSupplier over, Runnable stop, Supplier<T> solve) {
    NativeStopper watch = new NativeStopper();
    Future<?> polling =
        TIMER.scheduleWithFixedDelay(() -> watch.poll(over, stop), 20, 20, TimeUnit.MILLISECONDS);
    try {
      return solve.get();
    } finally {
      watch.end();
      polling.cancel(false);
    }
  }

  private synchronized void poll(BooleanSupplier over, Runnable stop) {
    if (running && over.getAsBoolean()) {
      stop.run();
    }
  }

  private synchronized void end() {
    running = false;
  }
}
