package org.deltaplan.algorithm.auto.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Shares the threads among methods. The one that has had the least time for its weight and its
 * {@link Share} goes next. A long step is paused where it checks for the end of the search, so no
 * method can hold a thread. Nothing depends on the time limit, so a longer run begins as a shorter
 * one does.
 */
public final class Schedule {

  /** How often a waiting thread looks whether there is work, or the search is over. */
  private static final long POLL_MILLISECONDS = 2;

  private final Search search;
  private final PriorityQueue<Method> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(method -> method.charge));

  @SuppressWarnings("ThreadLocalUsage") // Its threads end with the schedule.
  private final ThreadLocal<@Nullable Method> inHand = new ThreadLocal<>();

  private Runnable afterStep = () -> {};
  private volatile @Nullable Throwable defect;

  /** The threads that have not ended, and the methods that are at work. */
  private int threads;

  private int running;

  /** The charge of the method that was taken last. */
  private double lastCharge;

  public Schedule(Search search) {
    this.search = search;
  }

  /** The view that the methods must work in. None may check it while it holds a lock. */
  public Search view() {
    return search.until(this::pauseIfDue);
  }

  public void add(Method method) {
    waiting.add(method);
  }

  /** Runs until the search is over or no method is left, calling back after each step. */
  public synchronized void run(Runnable callback) {
    afterStep = callback;
    for (int i = Math.min(waiting.size(), search.limits().threads()); i > 0; i--) {
      hire();
    }
    while (threads > 0 && !Thread.currentThread().isInterrupted()) {
      await(0);
    }
    ParallelSteps.rethrow(defect);
  }

  private void hire() {
    ParallelSteps.start(this::work);
    threads++;
  }

  private void work() {
    try {
      for (Method method = take(); method != null; method = take()) {
        inHand.set(method);
        boolean more = method.step();
        inHand.remove();
        release(method, more);
        afterStep.run();
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    } finally {
      leave();
    }
  }

  private synchronized void fail(Throwable thrown) {
    defect = Objects.requireNonNullElse(defect, thrown);
  }

  private synchronized void leave() {
    threads--;
    notifyAll();
  }

  private boolean isOver() {
    return defect != null || search.over();
  }

  /** Null if this thread is done. That is so too when it has woken a paused one in its place. */
  private synchronized @Nullable Method take() {
    while (!isOver() && (running > 0 || !waiting.isEmpty())) {
      Method next = firstReady();
      if (next != null) {
        waiting.remove(next);
        running++;
        lastCharge = next.charge;
        next.beginSpell();
        if (!next.paused) {
          return next;
        }
        next.paused = false;
        notifyAll();
        return null;
      }
      await(POLL_MILLISECONDS);
    }
    return null;
  }

  /** A method that has nothing to do saves up no time. */
  private @Nullable Method firstReady() {
    List<Method> idle = new ArrayList<>();
    while (!waiting.isEmpty() && !waiting.element().isReady()) {
      idle.add(waiting.remove());
    }
    Method first = waiting.peek();
    for (Method method : idle) {
      method.charge = Math.max(method.charge, lastCharge);
      waiting.add(method);
    }
    return first;
  }

  private synchronized void release(Method method, boolean more) {
    if (!method.paused) {
      method.endSpell();
      running--;
      if (more) {
        waiting.add(method);
      }
    }
  }

  /** Says whether another thread has failed. */
  private boolean pauseIfDue() {
    Method method = inHand.get();
    if (method != null && method.isDue()) {
      pause(method);
    }
    return defect != null;
  }

  /** Lets a new thread take this one's place, if another method's turn has come. */
  private synchronized void pause(Method method) {
    if (isOver()) {
      return;
    }
    method.endSpell();
    method.beginSpell();
    Method next = firstReady();
    if (next != null && next.charge < method.charge) {
      hire();
      running--;
      method.paused = true;
      waiting.add(method);
      WorkClock.own().stop();
      while (method.paused && !isOver()) {
        await(0);
      }
      WorkClock.own().start();
    }
  }

  /** With 0, it waits until a thread is woken or ends. */
  @SuppressWarnings("WaitNotInLoop") // Each caller has the loop.
  private void await(long milliseconds) {
    try {
      wait(milliseconds);
    } catch (InterruptedException e) {
      fail(ParallelSteps.interrupted());
    }
  }
}
