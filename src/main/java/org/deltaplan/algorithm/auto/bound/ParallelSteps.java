package org.deltaplan.algorithm.auto.bound;

import java.util.ArrayList;
import java.util.Collections;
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
 * Runs parts of one search side by side. A part that is stopped, or runs out of memory, just ends.
 */
public final class ParallelSteps {

  private ParallelSteps() {}

  /** Runs the parts at once; or with one thread in turn, each with its share of the time. */
  public static void together(Search search, List<Consumer<Search>> parts) {
    if (search.limits().threads() > 1 && parts.size() > 1) {
      run(search, parts);
    } else {
      for (int i = 0; i < parts.size(); i++) {
        search.within(search.secondsLeft() / (parts.size() - i)).attempt(parts.get(i));
      }
    }
  }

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
    together(
        search, Collections.nCopies(Math.max(1, Math.min(count, search.limits().threads())), loop));
    search.check();
  }

  private static void run(Search search, List<Consumer<Search>> parts) {
    AtomicReference<@Nullable Throwable> defect = new AtomicReference<>();
    Search view = search.until(() -> defect.get() != null);
    List<Thread> threads = new ArrayList<>();
    for (Consumer<Search> part : parts) {
      Thread thread = new Thread(() -> view.attempt(part), "deltaplan-worker");
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((loop, thrown) -> defect.compareAndSet(null, thrown));
      thread.start();
      threads.add(thread);
    }

    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      defect.compareAndSet(null, new Stop(Fault.TIMEOUT, "interrupted."));
    }
    Throwable thrown = defect.get();
    if (thrown != null) {
      throw thrown instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(thrown);
    }
  }
}
