package org.deltaplan.algorithm.treewidth.path;

import java.util.Arrays;
import java.util.Objects;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The least of some lines "intercept − slope × x", each with a value of its own. Slopes are added
 * in rising order and x never falls, so each line is looked at a constant number of times.
 */
final class LowerEnvelope<T> {
  private long[] slope = new long[4];
  private long[] intercept = new long[4];
  private @Nullable Object[] values = new Object[4];
  private int first;
  private int end;

  void add(long steepness, long height, T value) {
    if (end > first && slope[end - 1] == steepness) {
      if (intercept[end - 1] <= height) {
        return;
      }
      end--;
    }
    while (end - first >= 2
        && Numbers.compareProducts(
                height - intercept[end - 1],
                slope[end - 1] - slope[end - 2],
                intercept[end - 1] - intercept[end - 2],
                steepness - slope[end - 1])
            <= 0) {
      end--;
    }
    if (end == slope.length) {
      int to = first + 2 * (end - first) + 2;
      slope = Arrays.copyOfRange(slope, first, to);
      intercept = Arrays.copyOfRange(intercept, first, to);
      values = Arrays.copyOfRange(values, first, to);
      end -= first;
      first = 0;
    }
    slope[end] = steepness;
    intercept[end] = height;
    values[end++] = value;
  }

  /** The least line's height at x. There must be a line. */
  long at(long x) {
    while (first + 1 < end
        && intercept[first + 1] - slope[first + 1] * x <= intercept[first] - slope[first] * x) {
      values[first++] = null;
    }
    return intercept[first] - slope[first] * x;
  }

  /** The value of the line that was least at the last x. */
  @SuppressWarnings("unchecked") // Only add() fills the array.
  T value() {
    return (T) Objects.requireNonNull(values[first]);
  }
}
