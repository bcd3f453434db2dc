package org.deltaplan.instance.reduction.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.source.SetCover.Layout;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads set cover files. The layouts all start with two counts, so each is tried. Where several
 * fit, the one with a line for each record is meant. Failing that, it is the usual row-wise one if
 * each of its records starts a line.
 */
final class CoverReader {
  private record Reading(
      Layout layout, SetCover cover, boolean aligned, @Nullable InputException weighted) {}

  private final NumberFile file;
  private boolean aligned = true;
  private long firstCost;
  private @Nullable InputException weighted;

  private CoverReader(NumberFile file) {
    this.file = file;
    file.seek(0);
  }

  static SetCover read(NumberFile file, boolean unitCosts, @Nullable Layout given) {
    file.warnOfTitles();
    Reading reading = given == null ? detect(file) : new CoverReader(file).as(given);
    if (reading.weighted != null && !unitCosts) {
      throw reading.weighted;
    }
    return reading.cover;
  }

  private static Reading detect(NumberFile file) {
    List<Reading> readings = new ArrayList<>();
    Map<Layout, InputException> faults = new EnumMap<>(Layout.class);
    for (Layout layout : Layout.values()) {
      try {
        readings.add(new CoverReader(file).as(layout));
      } catch (InputException e) {
        faults.put(layout, e);
      }
    }
    if (readings.isEmpty()) {
      throw likeliest(file, faults);
    }
    Predicate<Reading> exact = reading -> reading.aligned && file.rows() == lines(reading);
    prefer(readings, exact);
    prefer(
        readings,
        reading ->
            reading.layout == Layout.ROWS
                && reading.aligned
                && (reading.weighted == null || !exact.test(reading)));
    SetCover first = readings.get(0).cover;
    if (!readings.stream().allMatch(reading -> same(reading.cover, first))) {
      throw file.error(
          file.lineOf(0),
          "the file fits more than one layout of set cover. Give "
              + readings.stream()
                  .map(reading -> "--layout " + reading.layout + " for " + describe(reading.layout))
                  .collect(Collectors.joining(", or "))
              + ".");
    }
    return readings.get(0);
  }

  /** How many lines a file has that gives each record one. */
  private static int lines(Reading reading) {
    return switch (reading.layout) {
      case ROWS -> 2 + reading.cover.elements();
      case COLUMNS -> 1 + reading.cover.sets();
      case TRIPLES -> 1 + reading.cover.elements();
    };
  }

  private static void prefer(List<Reading> readings, Predicate<Reading> better) {
    if (readings.stream().anyMatch(better)) {
      readings.removeIf(better.negate());
    }
  }

  private static boolean same(SetCover a, SetCover b) {
    return a.sets() == b.sets()
        && a.elements() == b.elements()
        && IntStream.range(0, a.elements())
            .allMatch(e -> Arrays.equals(a.holders(e).toArray(), b.holders(e).toArray()));
  }

  /** The fault in the layout that most lines look like, and that in the usual layout. */
  private static InputException likeliest(NumberFile file, Map<Layout, InputException> faults) {
    Layout likely =
        most(file, row -> file.peek(row, 1) == file.width(row) - 2)
            ? Layout.COLUMNS
            : most(file, row -> file.width(row) == 3) ? Layout.TRIPLES : Layout.ROWS;
    InputException usual = Objects.requireNonNull(faults.get(Layout.ROWS));
    String message = Objects.requireNonNull(faults.get(likely)).getMessage();
    return likely == Layout.ROWS
        ? usual
        : new InputException(
            message
                + " (That is as "
                + describe(likely)
                + ". In "
                + describe(Layout.ROWS)
                + ": "
                + usual.getMessage()
                + ")",
            usual);
  }

  private static boolean most(NumberFile file, IntPredicate test) {
    return 2 * IntStream.range(1, file.rows()).filter(test).count() >= file.rows();
  }

  private static String describe(Layout layout) {
    return switch (layout) {
      case ROWS -> "OR-Library's row-wise layout";
      case COLUMNS -> "OR-Library's column-wise layout";
      case TRIPLES -> "Steiner triples";
    };
  }

  private Reading as(Layout layout) {
    SetCover cover =
        switch (layout) {
          case ROWS -> rows();
          case COLUMNS -> columns();
          case TRIPLES -> triples();
        };
    return new Reading(layout, cover, aligned, weighted);
  }

  private SetCover triples() {
    file.requireRow(2, "the counts of sets and elements");
    int sets = file.next("the number of sets", 1, SetCover.MAX_SETS);
    int[][] holders = new int[file.next("the number of elements", 1, SetCover.MAX_ELEMENTS)][];
    for (int e = 0; e < holders.length; e++) {
      file.requireRow(3, "the sets of element " + (e + 1));
      holders[e] = members("a set of element " + (e + 1), 3, sets);
      if (Arrays.stream(holders[e]).distinct().count() < 3) {
        throw file.error("element " + (e + 1) + " has one set twice.");
      }
    }
    file.requireEnd("element " + holders.length + ", the last");
    return new SetCover(sets, holders);
  }

  private SetCover rows() {
    int[][] holders = new int[file.next("the number of elements", 1, SetCover.MAX_ELEMENTS)][];
    int sets = file.next("the number of sets", 1, SetCover.MAX_SETS);
    IntStream.rangeClosed(1, sets).forEach(this::cost);
    for (int e = 0; e < holders.length; e++) {
      aligned &= file.atStartOfRow();
      int count = file.next("the count of sets of element " + (e + 1), 0, sets);
      holders[e] = members("a set of element " + (e + 1), count, sets);
    }
    file.requireEnd("element " + holders.length + ", the last");
    return new SetCover(sets, holders);
  }

  private SetCover columns() {
    int elements = file.next("the number of elements", 1, SetCover.MAX_ELEMENTS);
    int[][] members = new int[file.next("the number of sets", 1, SetCover.MAX_SETS)][];
    int[] counts = new int[elements];
    for (int set = 0; set < members.length; set++) {
      aligned &= file.atStartOfRow();
      cost(set + 1);
      int count = file.next("the count of elements of set " + (set + 1), 0, elements);
      members[set] = members("an element of set " + (set + 1), count, elements);
      Arrays.stream(members[set]).forEach(e -> counts[e]++);
    }
    file.requireEnd("set " + members.length + ", the last");
    int[][] holders = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int set = 0; set < members.length; set++) {
      for (int e : members[set]) {
        holders[e][--counts[e]] = set;
      }
    }
    return new SetCover(members.length, holders);
  }

  private void cost(int set) {
    long cost = file.next("the cost of set " + set);
    if (set == 1) {
      firstCost = cost;
    } else if (cost != firstCost && weighted == null) {
      weighted =
          file.error(
              "this set cover is weighted: set 1 costs "
                  + firstCost
                  + " and set "
                  + set
                  + " costs "
                  + cost
                  + ". The reduction gives every set one size, so it counts sets. Give --unit-costs to ignore the costs.");
    }
  }

  private int[] members(String what, int count, int most) {
    int[] members = new int[count];
    Arrays.setAll(members, i -> file.next(what, 1, most) - 1);
    return members;
  }
}
