package org.deltaplan.algorithm.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.ParallelSteps;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Shares the threads among methods that work in steps. The method that has had the least time for
 * its weight goes next, and a method's weight fades while it gains nothing. Nothing depends on the
 * time limit, so a longer run begins as a shorter one does.
 */
final class Schedule {

  /** What a method's gains are measured on. */
  enum Aim {
    PLAN,
    BOUND,
    /** It keeps its weight, as it may gain only after long work. */
    STEADY
  }

  /**
   * A method gains when it closes this share of the gap. Less would let a method keep its weight on
   * crumbs.
   */
  private static final double GAIN = 0.02;

  /** A method is credited with this time at the start, so that its first steps need not gain. */
  private static final double GRACE_SECONDS = 0.1;

  /** The share of its weight that a method keeps. More wastes time; less misses a late gain. */
  private static final double LEAST_FADE = 0.1;

  private static final class Entry {
    final Part part;
    final Search search;
    final Aim aim;
    final DoubleSupplier weight;
    final Steps steps;
    final long due;
    double turn;
    double used;
    double usedAtGain;
    double gained;

    Entry(Part part, Search search, Aim aim, DoubleSupplier weight, double turn, Steps steps) {
      this.part = part;
      this.search = search;
      this.aim = aim;
      this.weight = weight;
      this.turn = turn;
      this.steps = steps;
      due = System.nanoTime() + (long) (turn * 1e9);
    }

    boolean isReady() {
      return System.nanoTime() - due >= 0 && steps.isReady();
    }
  }

  private final PriorityQueue<Entry> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(entry -> entry.turn));
  private int running;

  /** The turn of the method that was taken last. */
  private double lastTurn;

  /** Adds a method, which is made at its first turn and starts once others have had the delay. */
  void add(Part part, Search search, Aim aim, double weight, double delay, Supplier<Steps> method) {
    add(part, search, aim, () -> weight, delay, method);
  }

  /** The same with a weight that may change. */
  void add(
      Part part,
      Search search,
      Aim aim,
      DoubleSupplier weight,
      double delay,
      Supplier<Steps> method) {
    AtomicReference<@Nullable Steps> made = new AtomicReference<>();
    waiting.add(
        new Entry(
            part,
            search,
            aim,
            weight,
            delay,
            () ->
                Objects.requireNonNull(made.updateAndGet(old -> old == null ? method.get() : old))
                    .step()));
  }

  /** Adds a method that may at times have nothing to do. It saves up no time while it waits. */
  void addWaiting(Part part, Search search, DoubleSupplier weight, double delay, Steps method) {
    waiting.add(new Entry(part, search, Aim.STEADY, weight, delay, method));
  }

  /** Adds a method that cannot be resumed, and so starts again with three times the time. */
  void addRestarting(
      Part part,
      Search search,
      double weight,
      double delay,
      double seconds,
      Consumer<Search> method) {
    double[] slice = {seconds / 3};
    add(
        part,
        search,
        Aim.BOUND,
        weight,
        delay,
        () ->
            () -> {
              slice[0] *= 3;
              Search view = search.within(slice[0]);
              return !view.attempt(method) && view.over();
            });
  }

  /** Runs until the search is over or no method is left, calling back after each step. */
  void run(Search search, Runnable afterStep) {
    Consumer<Search> worker =
        view -> {
          while (!view.over()) {
            Entry entry = take();
            if (entry != null) {
              step(entry);
              afterStep.run();
            } else if (isDone()) {
              return;
            } else {
              LockSupport.parkNanos(2_000_000);
            }
          }
        };
    ParallelSteps.together(
        search,
        Collections.nCopies(
            Math.max(1, Math.min(waiting.size(), search.limits().threads())), worker));
  }

  private synchronized @Nullable Entry take() {
    List<Entry> idle = new ArrayList<>();
    while (!waiting.isEmpty() && !waiting.element().isReady()) {
      idle.add(waiting.remove());
    }
    Entry next = waiting.poll();
    if (next != null) {
      running++;
      lastTurn = next.turn;
    }
    for (Entry entry : idle) {
      entry.turn = Math.max(entry.turn, lastTurn);
      waiting.add(entry);
    }
    return next;
  }

  private synchronized boolean isDone() {
    return running == 0 && waiting.isEmpty();
  }

  private synchronized void release(Entry entry, boolean more) {
    running--;
    if (more) {
      waiting.add(entry);
    }
  }

  /** A method that is stopped, or runs out of memory, is dropped. */
  private void step(Entry entry) {
    Search search = entry.search;
    long upper = search.upper();
    long lower = search.lower();
    long start = System.nanoTime();
    boolean[] more = {false};
    try {
      search.attempt(view -> more[0] = entry.part.isOn() && entry.steps.step());
      double seconds = (System.nanoTime() - start) / 1e9;
      entry.used += seconds;
      // Another thread may have raised the bound meanwhile.
      long raised = search.hasBestBound() ? search.lower() - lower : 0;
      entry.gained += (double) (entry.aim == Aim.PLAN ? upper - search.upper() : raised);
      if (entry.aim == Aim.STEADY || entry.gained > GAIN * (search.upper() - search.lower())) {
        entry.gained = 0;
        entry.usedAtGain = entry.used;
      }
      // While the gap is wide, the plan may well be to blame.
      double gap = 1 - search.lower() / (search.upper() + 1.0);
      double least = entry.aim == Aim.PLAN ? Math.min(1, LEAST_FADE + 4 * gap) : LEAST_FADE;
      double fade = (entry.usedAtGain + GRACE_SECONDS) / (entry.used + GRACE_SECONDS);
      double share = Math.max(least, fade);
      entry.turn +=
          seconds / (entry.weight.getAsDouble() * (share < 1 && Part.FADING.isOn() ? share : 1));
    } finally {
      release(entry, more[0]);
    }
  }
}
