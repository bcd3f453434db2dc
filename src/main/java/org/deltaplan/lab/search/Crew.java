package org.deltaplan.lab.search;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The threads of a search, each with its own {@link Runner}. A job runs its algorithm thousands of
 * times on its own thread. If one such run never returns, that thread is left behind and the job
 * starts again, and from then on every run is watched.
 */
public final class Crew implements AutoCloseable {
  private static final long POLL_MILLIS = 100;

  /** How many looks in a row must find the same run overdue. */
  private static final int GRACE_POLLS = 8;

  private final int threads;
  private final ThreadPoolExecutor pool;
  private final List<Worker> workers = new CopyOnWriteArrayList<>();

  @SuppressWarnings("ThreadLocalUsage") // The threads end with this crew.
  private final ThreadLocal<Worker> own = ThreadLocal.withInitial(Worker::new);

  private volatile boolean watched;

  private final class Worker {
    final Runner runner = new Runner(watched);
    final Thread thread = Thread.currentThread();
    volatile @Nullable Runnable job;
    @Nullable Object overdue;
    int polls;

    Worker() {
      workers.add(this);
    }
  }

  /**
   * Has the limits' threads, if each of these algorithms can be {@linkplain Solver#fresh copied}.
   * Else it has one, since an algorithm need not be safe for several.
   */
  public Crew(Limits limits, List<Solver> solvers) {
    threads = solvers.stream().allMatch(Runner::canCopy) ? limits.threads() : 1;
    pool =
        new ThreadPoolExecutor(
            threads,
            Integer.MAX_VALUE,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(work, "deltaplan-search");
              thread.setDaemon(true);
              return thread;
            });
  }

  public int threads() {
    return threads;
  }

  /** Starts a job, which must be fit to be run a second time. */
  public <T> CompletableFuture<T> start(Function<Runner, T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    pool.execute(
        new Runnable() {
          @Override
          public void run() {
            Worker worker = own.get();
            worker.job = this;
            try {
              T value = work.apply(worker.runner);
              if (worker.job != null) {
                result.complete(value);
              }
            } catch (RuntimeException | Error e) {
              if (worker.job != null) {
                result.completeExceptionally(e);
              }
            }
            worker.job = null;
          }
        });
    return result;
  }

  /** Runs a job and waits for it. */
  public <T> T run(Function<Runner, T> work) {
    return await(start(work));
  }

  public <T> T await(CompletableFuture<T> job) {
    while (true) {
      try {
        return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        workers.forEach(this::look);
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException failure
            ? failure
            : new IllegalStateException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted.", e);
      }
    }
  }

  private void look(Worker worker) {
    Object overdue = worker.runner.overdue();
    worker.polls = overdue != null && overdue.equals(worker.overdue) ? worker.polls + 1 : 0;
    worker.overdue = overdue;
    Runnable job = worker.job;
    if (worker.polls >= GRACE_POLLS && job != null) {
      worker.job = null;
      watched = true;
      workers.forEach(each -> each.runner.watch());
      worker.thread.interrupt();
      worker.runner.close();
      pool.setCorePoolSize(pool.getCorePoolSize() + 1);
      pool.execute(job);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
    workers.forEach(worker -> worker.runner.close());
  }
}
