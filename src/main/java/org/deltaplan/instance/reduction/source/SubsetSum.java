package org.deltaplan.instance.reduction.source;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * Subset sum: the values with the largest sum not above the target. A solution lists their
 * positions.
 */
public record SubsetSum(long target, List<Long> values) implements Source {
  /** How a file gives the numbers. */
  public enum Layout {
    /** The target, then the values. */
    PLAIN,
    /** The count of the values as well. */
    COUNTED,
    /** The target and the values as one column or row of a table, with a header or an index. */
    TABLE,
    /** A knapsack in which each profit equals its weight. */
    KNAPSACK
  }

  public SubsetSum {
    values = List.copyOf(values);
    if (values.isEmpty() || target < 0 || values.stream().anyMatch(value -> value < 0)) {
      throw new InputException("subset sum needs a target and at least one value, none negative.");
    }
  }

  /** Reads a file in any of the layouts, and refuses one that fits two. */
  public static SubsetSum read(Path path, Consumer<String> warnings) {
    return read(path, null, 0, warnings);
  }

  /**
   * Reads a file.
   *
   * @param layout null to tell it from the content
   * @param instance which of a collection's instances, from 1; 0 for the first, with a warning
   */
  public static SubsetSum read(
      Path path, @Nullable Layout layout, int instance, Consumer<String> warnings) {
    return SubsetReader.read(SourceText.read(path, warnings), layout, instance);
  }

  /** The sum of all the values, saturating. */
  public long total() {
    return values.stream().reduce(0L, Numbers::add);
  }

  @Override
  public long value(List<Integer> solution) {
    long sum =
        SolutionCheck.of(solution, values.size(), "value").stream()
            .mapToLong(values::get)
            .reduce(0, Math::addExact);
    if (sum > target) {
      throw new InvalidPlanException(
          "the values add up to "
              + Numbers.grouped(sum)
              + ", over the target of "
              + Numbers.grouped(target)
              + ".");
    }
    return sum;
  }

  @Override
  public void write(Writer out) throws IOException {
    out.write(
        target
            + "\n"
            + values.stream().map(String::valueOf).collect(Collectors.joining(" "))
            + "\n");
  }
}
