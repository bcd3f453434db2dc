package org.deltaplan.instance.reduction;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Where a {@link Reduction} gets the numbers for an instance. The tester records them, and shrinks
 * a failure by drawing again with fewer and lower ones.
 */
public interface Choices {
  /** A number from {@code low} to {@code high}, both included. It shrinks towards {@code low}. */
  long between(long low, long high);

  /** Discards this draw unless the condition holds. */
  void assume(boolean condition);

  default int between(int low, int high) {
    return (int) between((long) low, (long) high);
  }

  /** True or false. It shrinks towards false. */
  default boolean flip() {
    return between(0, 1) == 1;
  }

  /** A list of a length from {@code least} to {@code most}. */
  default <T> List<T> list(int least, int most, Supplier<T> item) {
    return Stream.generate(item).limit(between(least, most)).toList();
  }
}
