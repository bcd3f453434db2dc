package org.deltaplan.solve;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Limits that end a search at a point of the test's choosing, however fast the machine is. */
public final class CutShort {
  private static final long SECONDS = 20;

  private CutShort() {}

  /**
   * Time passes only when the clock is read, and is up at this reading. A slice of the time ends
   * after its share of the readings.
   */
  public static Limits atReading(long reading) {
    return ticking(Limits.seconds(SECONDS), SECONDS * 1_000_000_000 / reading);
  }

  /** The user cancels at this question, and time stands still. */
  public static Limits byUser(long question) {
    AtomicLong asked = new AtomicLong();
    return never().withCancel(() -> asked.incrementAndGet() >= question);
  }

  /** Both kinds of limits, at points a factor apart up to the last; and then no limit. */
  public static List<Limits> atManyPoints(long last, double factor) {
    return Stream.concat(
            LongStream.iterate(1, point -> point <= last, point -> 1 + (long) (point * factor))
                .boxed()
                .flatMap(point -> Stream.of(atReading(point), byUser(point))),
            Stream.of(never()))
        .toList();
  }

  /** Limits that no search reaches, since time stands still. */
  public static Limits never() {
    return ticking(Limits.seconds(SECONDS), 0);
  }

  private static Limits ticking(Limits limits, long nanos) {
    AtomicLong now = new AtomicLong();
    return limits.withThreads(1).withClock(() -> now.getAndAdd(nanos));
  }
}
