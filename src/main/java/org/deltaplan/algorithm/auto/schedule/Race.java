package org.deltaplan.algorithm.auto.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.solve.Search;

/**
 * The shares of methods that could each finish a search, so that only the best of them counts. One
 * may lead at first and then stall, so each is judged by the gap that it would reach if it went on
 * as it has lately.
 */
public final class Race {
  /**
   * The pace is taken since a runner had used this share of its time. A shorter stretch is noisier,
   * and a longer one slow to see a stall.
   */
  private static final double LATELY = 0.4;

  private final LongSupplier best;
  private final double grace;
  private final List<Runner> runners = new ArrayList<>();

  public Race(Search search) {
    this(search::upper, Fading.grace(search));
  }

  /** Takes the best plan's objective, and the seconds before which no runner counts as behind. */
  Race(LongSupplier best, double grace) {
    this.grace = grace;
    this.best = best;
  }

  /** The share of a method that has a bound of its own. */
  public Share enter(LongSupplier bound) {
    Runner runner = new Runner(bound);
    runners.add(runner);
    return runner;
  }

  private final class Runner implements Share {
    private final LongSupplier bound;

    /** By the time used, the bound that it had. */
    private final NavigableMap<Double, Long> bounds = new TreeMap<>(Map.of(0.0, 0L));

    Runner(LongSupplier bound) {
      this.bound = bound;
    }

    @Override
    public double after(double seconds, long planGain, long boundGain) {
      bounds.put(used() + seconds, bound.getAsLong());
      bounds.headMap(Objects.requireNonNull(bounds.floorKey(LATELY * used())), false).clear();
      double horizon = 2 * runners.stream().mapToDouble(Runner::used).sum();
      boolean behind =
          runners.stream()
              .anyMatch(rival -> rival.used() > 0 && rival.forecast(horizon) < forecast(horizon));
      return behind && used() > grace && Part.RACE.isOn() ? Fading.LEAST : 1;
    }

    private double used() {
      return bounds.lastKey();
    }

    /** Its logarithm of the gap at some later time, if the gap falls as a power of the time. */
    private double forecast(double horizon) {
      double now = logGap(bounds.lastEntry().getValue());
      double pace = (logGap(bounds.firstEntry().getValue()) - now) / -Math.log(LATELY);
      return now - pace * Math.log(horizon / used());
    }
  }

  private double logGap(long bound) {
    double upper = best.getAsLong() + 1.0;
    return Math.log(Math.max(1, upper - bound) / (bound + upper / 20));
  }
}
