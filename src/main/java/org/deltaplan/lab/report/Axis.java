package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Places values between 0 and 1, and picks round ticks. On a logarithmic axis, zero gets a place of
 * its own below the rest.
 */
final class Axis {
  private static final double ZERO_ROOM = 0.08;
  private static final int MOST_TICKS = 7;

  private final boolean log;
  private final boolean zero;
  private final double low;
  private final double high;

  Axis(boolean logarithmic, double[] values) {
    double[] scaled =
        logarithmic
            ? Arrays.stream(values).filter(value -> value > 0).map(Math::log10).toArray()
            : values;
    double least = Arrays.stream(scaled).min().orElse(0);
    double most = Arrays.stream(scaled).max().orElse(1);
    double margin =
        most - least > 1e-9 * Math.abs(most)
            ? 0.04 * (most - least)
            : logarithmic ? 0.1 : Math.max(1, most / 10);
    log = logarithmic;
    zero = scaled.length < values.length;
    low = least - margin;
    high = most + margin;
  }

  double place(double value) {
    if (log && value <= 0) {
      return 0;
    }
    double share = ((log ? Math.log10(value) : value) - low) / (high - low);
    return zero ? ZERO_ROOM + (1 - ZERO_ROOM) * share : share;
  }

  boolean covers(double value) {
    return (log && value <= 0) ? zero : place(value) >= (zero ? ZERO_ROOM : 0) && place(value) <= 1;
  }

  /** Where the scale breaks off, between zero and the rest, if it does. */
  OptionalDouble gap() {
    return zero ? OptionalDouble.of(ZERO_ROOM / 2) : OptionalDouble.empty();
  }

  List<BigDecimal> ticks() {
    double from = log ? Math.pow(10, low) : Math.max(0, low);
    double to = log ? Math.pow(10, high) : high;
    List<BigDecimal> ticks = new ArrayList<>(zero ? List.of(BigDecimal.ZERO) : List.of());
    (log && high - low > 0.9 ? powers() : even(from, to))
        .filter(tick -> tick.doubleValue() >= from && tick.doubleValue() <= to)
        .forEach(ticks::add);
    return ticks;
  }

  private Stream<BigDecimal> powers() {
    int stride = (int) Math.ceil((high - low) / MOST_TICKS);
    List<Integer> digits = high - low > 2.7 ? List.of(1) : List.of(1, 2, 5);
    return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
        .filter(power -> power % stride == 0)
        .boxed()
        .flatMap(power -> digits.stream().map(digit -> BigDecimal.valueOf(digit, -power)));
  }

  private static Stream<BigDecimal> even(double from, double to) {
    double least = (to - from) / MOST_TICKS;
    int power = (int) Math.floor(Math.log10(least));
    int digit =
        IntStream.of(1, 2, 5).filter(d -> d * Math.pow(10, power) >= least).findFirst().orElse(10);
    BigDecimal step = BigDecimal.valueOf(digit, -power);
    long first = (long) (from / step.doubleValue());
    return LongStream.rangeClosed(first, first + MOST_TICKS + 1)
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)));
  }
}
