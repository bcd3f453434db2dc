package org.deltaplan.solve;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.deltaplan.model.Fault;

/**
 * Holds an algorithm to its time limit. The algorithm runs on another thread, which is left behind
 * if it is deep in one step, or in native code, when the search is over. A search is also ended
 * when the heap is so full that collecting it takes nearly all the time.
 */
public final class Watchdog {
  static final String OUT_OF_MEMORY =
      "ran out of memory. Give Java more, for example with JAVA_OPTS=-Xmx8g.";

  private static final long GRACE_NANOS = 500_000_000;
  private static final long POLL_MILLIS = 20;
  private static final long WINDOW_MILLIS = 4_000;
  private static final double THRASHING = 0.85;

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "deltaplan-algorithm");
            thread.setDaemon(true);
            return thread;
          });

  private static volatile boolean leftBehind;

  private Watchdog() {}

  /** Whether any work on this JVM was left behind, and so may still be running. */
  public static boolean hasLeftWorkBehind() {
    return leftBehind;
  }

  /** Runs the work, and throws what it throws, or {@link Stop} if it had to be left behind. */
  public static void run(Search search, Runnable work) {
    Future<?> future = THREADS.submit(PluginLoader.carried(work));
    long lastInTime = System.nanoTime();
    long windowStart = lastInTime;
    long collectedBefore = -1;
    try {
      while (!hasEnded(future)) {
        long now = System.nanoTime();
        lastInTime = search.over() ? lastInTime : now;
        if (now - lastInTime > GRACE_NANOS) {
          search.check();
        }
        long millis = (now - windowStart) / 1_000_000;
        if (collectedBefore < 0 || millis > WINDOW_MILLIS) {
          long collected = millisCollecting();
          if (collectedBefore >= 0 && collected - collectedBefore > THRASHING * millis) {
            throw new Stop(Fault.MEMORY, OUT_OF_MEMORY);
          }
          collectedBefore = collected;
          windowStart = now;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stop(Fault.TIMEOUT, "interrupted.");
    } finally {
      if (future.cancel(true)) {
        leftBehind = true;
      }
    }
  }

  private static boolean hasEnded(Future<?> future) throws InterruptedException {
    try {
      future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    }
  }

  private static long millisCollecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .filter(collector -> !collector.getName().contains("Cycles"))
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }
}
