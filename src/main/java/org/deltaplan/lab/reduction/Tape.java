package org.deltaplan.lab.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.deltaplan.instance.reduction.Choices;
import org.jspecify.annotations.Nullable;

/**
 * The choices of one draw, each as its distance from the lowest that was allowed. A tape plays a
 * given start, and then goes on at random or with the lowest choices.
 */
final class Tape implements Choices {
  /** Ends a draw that retries until it likes its choices, which the lowest may never achieve. */
  private static final int MAX_CHOICES = 2_000;

  /** Ends a draw that gives no instance. */
  static final class Discarded extends RuntimeException {
    private static final long serialVersionUID = 1;

    Discarded() {
      super(null, null, false, false);
    }
  }

  private final List<Long> start;
  private final @Nullable Random random;
  private final double reach;
  private final List<Long> made = new ArrayList<>();

  /** Random choices keep to the lowest share {@code reach} of each range, rounded up. */
  Tape(List<Long> start, @Nullable Random random, double reach) {
    this.start = start;
    this.random = random;
    this.reach = reach;
  }

  static Tape replaying(List<Long> choices) {
    return new Tape(choices, null, 1);
  }

  List<Long> made() {
    return List.copyOf(made);
  }

  @Override
  public long between(long low, long high) {
    long span = high - low;
    if (low > high || span < 0 || span == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "cannot choose from %d to %d: the range is %s."
              .formatted(low, high, low > high ? "empty" : "too wide"));
    }
    assume(made.size() < MAX_CHOICES);
    long choice =
        made.size() < start.size()
            ? start.get(made.size())
            : random == null ? 0 : next(random, span);
    made.add(Math.min(choice, span));
    return low + Math.min(choice, span);
  }

  /** Faults gather at the ends of a range and at ties, which a wide range would seldom give. */
  private long next(Random source, long span) {
    long top = Math.min(span, (long) Math.ceil(reach * (double) span));
    int way = span < 8 ? -1 : source.nextInt(16);
    if (way == 0 || way == 1) {
      return way * top;
    }
    if (way == 2 && !made.isEmpty()) {
      return made.get(source.nextInt(made.size()));
    }
    return source.nextLong(top + 1)
        >> (way == 3 ? source.nextInt(Long.SIZE - Long.numberOfLeadingZeros(span)) : 0);
  }

  @Override
  public void assume(boolean condition) {
    if (!condition) {
      throw new Discarded();
    }
  }
}
