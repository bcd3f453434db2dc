package org.deltaplan.algorithm.auto;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.solve.Clock;
import org.deltaplan.solve.Steps;

/**
 * Two methods that bound the same problem, of which only the better counts. One may lead at first
 * and then stall, so each is judged by the gap that it would reach if it went on as it has lately.
 */
final class Race {
  /**
   * The weight of the one behind. More costs the leader time; less leaves a late starter unseen.
   */
  private static final double BEHIND = 0.12;

  /**
   * A runner whose gap is this many times the other's is far behind. Less would end runners that
   * can still win.
   */
  private static final int FAR_BEHIND = 10;

  /**
   * The pace is taken since a runner had used this share of its time. A shorter stretch is noisier,
   * and a longer one slow to see a stall.
   */
  private static final double LATELY = 0.4;

  /** One of the two, with the bound that it had after each amount of work. */
  final class Runner {
    private final LongSupplier bound;
    private final NavigableMap<Double, Long> bounds = new TreeMap<>(Map.of(0.0, 0L));

    /** When its latest step will have taken longer than all those before. */
    private volatile long stalledAt;

    private Runner(LongSupplier bound) {
      this.bound = bound;
    }

    /** The same steps, counted as this runner's work. */
    Steps timed(Steps steps) {
      return new Steps() {
        @Override
        public boolean step() {
          long start = clock.nanos();
          stalledAt = start + (long) (1e9 * (1 + used()));
          boolean more = steps.step();
          record(clock.secondsSince(start));
          return more;
        }

        @Override
        public boolean isReady() {
          return steps.isReady();
        }
      };
    }

    private void record(double seconds) {
      synchronized (Race.this) {
        bounds.put(used() + seconds, bound.getAsLong());
        bounds.headMap(Objects.requireNonNull(bounds.floorKey(LATELY * used())), false).clear();
      }
    }

    private double used() {
      synchronized (Race.this) {
        return bounds.lastKey();
      }
    }

    /** Its logarithm of the gap at some later time, if the gap falls as a power of the time. */
    private double forecast(double horizon) {
      double now = logGap(bounds.lastEntry().getValue());
      double pace = (logGap(bounds.firstEntry().getValue()) - now) / -Math.log(LATELY);
      return used() == 0 ? Double.NEGATIVE_INFINITY : now - pace * Math.log(horizon / used());
    }

    private Runner rival() {
      return this == first ? second : first;
    }

    /** Whether it is far behind, and holds a thread with a step that shows no sign of ending. */
    boolean hasStalled() {
      long upper = best.getAsLong();
      return (upper - bound.getAsLong()) / FAR_BEHIND > upper - rival().bound.getAsLong()
          && clock.nanos() - stalledAt > 0;
    }

    double weight() {
      synchronized (Race.this) {
        Runner rival = rival();
        double horizon = 2 * (used() + rival.used());
        return rival.used() == 0
                || forecast(horizon) <= rival.forecast(horizon)
                || !Part.RACE.isOn()
            ? 1
            : BEHIND;
      }
    }
  }

  final Runner first;
  final Runner second;
  private final Clock clock;
  private final LongSupplier best;

  /** Takes the best plan's objective, and each runner's bound. */
  Race(Clock clock, LongSupplier best, LongSupplier firstBound, LongSupplier secondBound) {
    this.clock = clock;
    this.best = best;
    first = new Runner(firstBound);
    second = new Runner(secondBound);
  }

  private double logGap(long bound) {
    double upper = best.getAsLong() + 1.0;
    return Math.log(Math.max(1, upper - bound) / (bound + upper / 20));
  }
}
