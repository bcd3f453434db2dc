package org.deltaplan.instance.reduction.source;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.verify.InvalidPlanException;

/**
 * Subset sum: the values with the largest sum not above the target. A solution lists their
 * positions.
 */
public record SubsetSum(long target, List<Long> values) implements Source {
  public SubsetSum {
    values = List.copyOf(values);
    if (values.isEmpty() || target < 0 || values.stream().anyMatch(value -> value < 0)) {
      throw new InputException("subset sum needs a target and at least one value, none negative.");
    }
  }

  /** Reads a list of numbers: the target, then the values. */
  public static SubsetSum read(Path path, Consumer<String> warnings) {
    NumberFile file = new NumberFile(path, warnings);
    file.refuseThousands();
    long target = file.next("the target");
    List<Long> values = new ArrayList<>();
    do {
      values.add(file.next("value " + (values.size() + 1)));
    } while (file.hasNext());
    return new SubsetSum(target, values);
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
