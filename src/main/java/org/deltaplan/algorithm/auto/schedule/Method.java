package org.deltaplan.algorithm.auto.schedule;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/** A method in a {@link Schedule}, with the time that it has been charged for. */
public final class Method {
  /** A step may be paused after this long. Less is fairer, and changes threads more often. */
  private static final double SPELL_SECONDS = 0.05;

  /**
   * The first step has this many times the {@link Fading#grace}. If all the methods took turns at
   * once, none would have a result for long.
   */
  private static final double FIRST_SPELL = 4;

  /** A method is charged for its time over its weight. The one with the least charge goes next. */
  double charge;

  /** Whether it is in the middle of a step, on a thread that waits. */
  boolean paused;

  private final Part part;
  private final Search search;
  private final Supplier<Steps> maker;
  private final Share share;
  private double weight = 1;
  private double spellSeconds;
  private volatile @Nullable Steps steps;

  /** When its present spell of work began, and the search's plan and bound then. */
  private long start;

  private long upper;
  private long lower;

  /** Its steps are made at its first turn. The search is the view that it reports to. */
  public Method(Part part, Search search, Share share, Supplier<Steps> maker) {
    this.part = part;
    this.search = search;
    this.share = share;
    this.maker = maker;
    spellSeconds = FIRST_SPELL * Fading.grace(search);
  }

  /**
   * A method that cannot be resumed with a better plan, and so starts again with three times the
   * time.
   */
  public static Method restarting(
      Part part, Search search, double seconds, Consumer<Search> method) {
    double[] slice = {seconds / 3};
    Steps steps =
        () -> {
          slice[0] *= 3;
          Search view = WorkClock.within(search, slice[0]);
          return !view.attempt(method) && view.over();
        };
    return new Method(part, search, Fading.ofBound(search), () -> steps);
  }

  /** With this weight in place of 1. */
  public Method weighing(double value) {
    weight = value;
    return this;
  }

  /** It begins as if it had been charged this many seconds. */
  public Method after(double seconds) {
    charge = seconds;
    return this;
  }

  boolean isReady() {
    Steps made = steps;
    return paused || made == null || made.isReady();
  }

  /** Says whether there is more to do. A method that is stopped, or runs out of memory, ends. */
  boolean step() {
    boolean[] more = {false};
    search.attempt(
        view -> {
          if (part.isOn()) {
            Steps made = Objects.requireNonNullElseGet(steps, maker);
            steps = made;
            more[0] = made.step();
          }
        });
    return more[0];
  }

  void beginSpell() {
    start = System.nanoTime();
    upper = search.upper();
    lower = search.lower();
  }

  /** Whether its spell has lasted long enough to be ended by a pause. */
  boolean isDue() {
    return spell() > spellSeconds;
  }

  private double spell() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Another thread may have improved the plan or the bound meanwhile, which does not count. */
  void endSpell() {
    double seconds = spell();
    spellSeconds = SPELL_SECONDS;
    long planGain = search.hasBestPlan() ? upper - search.upper() : 0;
    long boundGain = search.hasBestBound() ? search.lower() - lower : 0;
    double kept = share.after(seconds, planGain, boundGain);
    charge += seconds / (weight * kept);
  }
}
