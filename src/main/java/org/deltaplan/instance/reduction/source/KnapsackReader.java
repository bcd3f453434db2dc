package org.deltaplan.instance.reduction.source;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;

/**
 * Reads the knapsack collections, in which subset sum is the case where each profit equals its
 * weight. There are four layouts:
 *
 * <ul>
 *   <li>kplib: a line with n, a line with the capacity, and n lines of "profit weight";
 *   <li>the same with n and the capacity on one line, and perhaps a last line with a solution;
 *   <li>Pisinger's generator: n, then n lines of "number profit weight", then the capacity;
 *   <li>Pisinger's collections: instances that start with a name and lines "n", "c", "z", "time".
 * </ul>
 */
final class KnapsackReader {
  private static final int MOST_ITEMS = 10_000_000;

  private KnapsackReader() {}

  /** Whether the file has the shape of the first three layouts, even if it is cut off. */
  static boolean recognises(NumberFile file) {
    if (isNumbered(file)) {
      return true;
    }
    int head = file.width(0) == 2 ? 1 : 2;
    if (file.rows() <= head || (head == 2 && file.width(0) + file.width(1) != 2)) {
      return false;
    }
    int pairs = run(file, head, 2);
    int rest = file.rows() - head - pairs;
    long n = file.peek(0, 0);
    boolean counted = n == pairs && (rest == 0 || (rest == 1 && isSolution(file, head + pairs, n)));
    boolean doubled =
        IntStream.range(head, head + pairs)
            .allMatch(row -> file.cell(row, 0).equals(file.cell(row, 1)));
    return (pairs > 0 && counted)
        || (n == 2 && pairs == 3 && isSolution(file, file.rows() - 1, n))
        || (pairs >= 2
            && rest <= 1
            && (doubled || (head == 2 && n > pairs && file.peek(1, 0) > n)));
  }

  static SubsetSum read(NumberFile file) {
    boolean numbered = isNumbered(file);
    int n = file.next("the number of items", 1, MOST_ITEMS);
    long capacity = numbered ? 0 : file.next("the capacity");
    List<Long> weights = items(file, n, numbered ? 3 : 2);
    if (numbered) {
      capacity = file.next("the capacity");
    } else if (file.hasNext() && isSolution(file, file.position(), n)) {
      file.seek(file.position() + 1);
    }
    file.requireEnd("the " + n + " items that the first number promises");
    return new SubsetSum(capacity, weights);
  }

  static boolean isCollection(String text) {
    return text.lines()
            .filter(line -> !line.isBlank())
            .skip(1)
            .limit(2)
            .filter(line -> line.strip().matches("[nc][ \t]+\\d+"))
            .count()
        == 2;
  }

  /** One instance of a collection, counted from 1; or the first, with a warning, for 0. */
  static SubsetSum fromCollection(SourceText source, int instance) {
    List<String> lines = source.text().lines().map(String::strip).toList();
    int[] starts =
        IntStream.range(0, lines.size()).filter(i -> lines.get(i).matches("n\\s.*")).toArray();
    if (Math.max(1, instance) > starts.length) {
      throw new InputException(
          source.label()
              + ": there is no instance "
              + instance
              + ". The file has "
              + starts.length
              + ".");
    }
    if (instance == 0 && starts.length > 1) {
      source.warn(
          1, "reading the first of " + starts.length + " instances. --instance picks another.");
    }
    int start = starts[Math.max(1, instance) - 1];
    // Blank lines stand in for all but this instance's numbers, so that errors keep their lines.
    StringBuilder numbers = new StringBuilder("\n".repeat(start));
    for (int i = start; i < lines.size() && !lines.get(i).startsWith("--"); i++) {
      String line = lines.get(i);
      numbers.append(line.matches("(z|time)\\s.*") ? "" : line.replaceFirst("^[nc]\\s+", ""));
      numbers.append('\n');
    }
    NumberFile file = new NumberFile(source.with(numbers.toString()));
    int n = file.next("the number of items", 1, MOST_ITEMS);
    long capacity = file.next("the capacity");
    List<Long> weights = items(file, n, 4);
    file.requireEnd("the " + n + " items of this instance");
    return new SubsetSum(capacity, weights);
  }

  /** Reads lines of profit and weight, with a number before them if wider, and a choice after. */
  private static List<Long> items(NumberFile file, int n, int width) {
    List<Long> weights = new ArrayList<>();
    for (int item = 1; item <= n; item++) {
      file.requireRow(width, "item " + item + " of the " + n + " in this knapsack layout");
      int row = file.position();
      if (width > 2) {
        file.next("the item's number");
      }
      long profit = file.next("the profit");
      long weight = file.next("the weight");
      if (profit != weight) {
        throw file.error(
            "this is a knapsack, not a subset sum: item "
                + item
                + " has profit "
                + profit
                + " and weight "
                + weight
                + "."
                + (width > 3 ? "" : " If it is just a target and values, give --layout plain."));
      }
      weights.add(weight);
      file.seek(row + 1);
    }
    return weights;
  }

  private static boolean isNumbered(NumberFile file) {
    int items = run(file, 1, 3);
    return file.width(0) == 1
        && items >= 1
        && file.rows() <= items + 2
        && (items >= 2 || (file.rows() == 3 && file.peek(0, 0) == 1))
        && file.countsUp(1, 1 + items);
  }

  private static boolean isSolution(NumberFile file, int row, long n) {
    return file.width(row) == n
        && IntStream.range(0, file.width(row)).allMatch(i -> file.cell(row, i).matches("[01]"));
  }

  /** How many rows in succession have the width. */
  private static int run(NumberFile file, int first, int width) {
    return (int)
        IntStream.range(first, file.rows()).takeWhile(row -> file.width(row) == width).count();
  }
}
