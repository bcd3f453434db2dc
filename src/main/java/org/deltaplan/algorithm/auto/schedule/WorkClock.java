package org.deltaplan.algorithm.auto.schedule;

import org.deltaplan.solve.Search;

/** A thread's own time, which stands still while a {@link Schedule} has paused its method. */
public final class WorkClock {
  private static final ThreadLocal<WorkClock> OWN = ThreadLocal.withInitial(WorkClock::new);

  private long paused;
  private long pausedAt;
  private boolean running = true;

  private WorkClock() {}

  /** That of the calling thread. Any thread may read it. */
  public static WorkClock own() {
    return OWN.get();
  }

  /** A view that is over once the calling thread has worked this long. */
  public static Search within(Search search, double seconds) {
    WorkClock clock = own();
    double end = clock.seconds() + seconds;
    return search.until(() -> clock.seconds() > end);
  }

  /** Since some fixed moment. */
  public synchronized double seconds() {
    return ((running ? System.nanoTime() : pausedAt) - paused) / 1e9;
  }

  synchronized void stop() {
    running = false;
    pausedAt = System.nanoTime();
  }

  synchronized void start() {
    running = true;
    paused += System.nanoTime() - pausedAt;
  }
}
