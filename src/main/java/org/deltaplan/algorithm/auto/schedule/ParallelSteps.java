package org.deltaplan.algorithm.auto.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.deltaplan.model.Fault;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs of one step side by side. A thread that is stopped, or runs out of memory, just
 * ends.
 */
public final class ParallelSteps {

  private ParallelSteps() {}

  /** Does jobs 0 to count - 1 on the search's threads. Each thread makes its own worker. */
  public static void share(Search search, int count, Supplier<IntConsumer> workers) {
    AtomicInteger next = new AtomicInteger();
    Consumer<Search> loop =
        view -> {
          IntConsumer worker = workers.get();
          for (int job = next.getAndIncrement(); job < count; job = next.getAndIncrement()) {
            view.check();
            worker.accept(job);
          }
        };
    int threads = Math.min(count, search.limits().threads());
    if (threads > 1) {
      run(search, threads, loop);
    } else {
      search.attempt(loop);
    }
    search.check();
  }

  private static void run(Search search, int count, Consumer<Search> part) {
    AtomicReference<@Nullable Throwable> defect = new AtomicReference<>();
    Search view = search.until(() -> defect.get() != null);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      threads.add(
          start(
              () -> {
                try {
                  view.attempt(part);
                } catch (RuntimeException | Error thrown) {
                  defect.compareAndSet(null, thrown);
                }
              }));
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      defect.compareAndSet(null, interrupted());
    }
    rethrow(defect.get());
  }

  static Thread start(Runnable work) {
    Thread thread = new Thread(work, "deltaplan-worker");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Keeps the calling thread marked as interrupted, and gives the reason to stop. */
  static Stop interrupted() {
    Thread.currentThread().interrupt();
    return new Stop(Fault.TIMEOUT, "interrupted.");
  }

  /** Throws in this thread what another has thrown, if anything. */
  static void rethrow(@Nullable Throwable thrown) {
    if (thrown != null) {
      throw thrown instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(thrown);
    }
  }
}
