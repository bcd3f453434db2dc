package org.deltaplan.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.io.text.Cells;
import org.deltaplan.io.text.Lookalikes;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Totals;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows, in any order, into a graph, and places each fault on its line. Versions come in
 * numeric order if every name is a number, and otherwise in the order of their sizes' rows.
 */
public final class GraphRows {
  private static final long NO_WEIGHT = -1;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand |sub-?)?(totals?|sum|mean|average):?");
  public static final String OVER_THE_LIMIT =
      "the graph is over the limit of "
          + Numbers.grouped(VersionGraph.MAX_VERSIONS)
          + " versions and "
          + Numbers.grouped(VersionGraph.MAX_DELTAS)
          + " deltas.";

  private static final class Name {
    final String text;
    @Nullable Row size;
    boolean isTarget;
    int number;

    Name(String text) {
      this.text = text;
    }
  }

  private record Row(Name from, Name to, long storage, long retrieval, long weight, int line) {}

  private final String label;
  private final boolean csv;
  private final Consumer<String> warnings;
  private final Map<String, Name> names = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  GraphRows(String label, boolean csv, Consumer<String> warnings) {
    this.label = label;
    this.csv = csv;
    this.warnings = warnings;
  }

  boolean mentions(String name) {
    return names.containsKey(name);
  }

  /**
   * Adds a row, whose costs are still text.
   *
   * @param commaGroups whether a comma in a number is known not to be a decimal mark
   */
  void add(
      String from,
      String to,
      List<String> fields,
      GraphColumns columns,
      boolean commaGroups,
      int line) {
    if (to.isEmpty()) {
      throw new InputException(label + ":" + line + ": the row has no 'to' version.");
    }
    int weight = columns.weight();
    boolean weighted =
        weight >= 0 && weight < fields.size() && !Cells.isMissing(fields.get(weight));
    Row row =
        new Row(
            names.computeIfAbsent(from, Name::new),
            names.computeIfAbsent(to, Name::new),
            number(fields.get(columns.storage()), "storage", commaGroups, line),
            number(fields.get(columns.retrieval()), "retrieval", commaGroups, line),
            weighted ? number(fields.get(weight), "weight", commaGroups, line) : NO_WEIGHT,
            line);
    row.to.isTarget = true;
    rows.add(row);
    if (names.size() > VersionGraph.MAX_VERSIONS + 1
        || rows.size() > VersionGraph.MAX_VERSIONS + VersionGraph.MAX_DELTAS) {
      throw error(row, OVER_THE_LIMIT);
    }
  }

  private long number(String field, String what, boolean commaGroups, int line) {
    try {
      return WholeNumber.parse(field, commaGroups);
    } catch (InputException e) {
      throw new InputException(label + ":" + line + ": the " + what + " " + e.getMessage(), e);
    }
  }

  /**
   * The graph of the rows so far.
   *
   * @param oneCost whether the rows gave one number for both storage and retrieval
   */
  VersionGraph graph(int firstLine, boolean oneCost) {
    if (rows.isEmpty()) {
      throw new InputException(label + ":" + firstLine + ": the file has a header and no rows.");
    }
    Name root = root();
    List<Row> sizes = new ArrayList<>();
    List<Row> deltas = new ArrayList<>();
    for (Row row : rows) {
      if (row.to.equals(root)) {
        throw error(
            row,
            "0 stands for the root, and cannot be a version. For a version named 0, use CSV with an empty 'from'.");
      }
      if (!row.from.equals(root)) {
        deltas.add(row);
      } else if (row.to.size == null) {
        row.to.size = row;
        sizes.add(row);
      } else {
        requireSame(row.to.size, row, "version " + row.to.text);
      }
    }
    if (sizes.stream().allMatch(row -> WholeNumber.isShortDigits(row.to.text))) {
      sizes.sort(Comparator.comparingLong(row -> Long.parseLong(row.to.text)));
    }
    VersionGraph.Builder graph = VersionGraph.builder();
    for (Row row : sizes) {
      row.to.number =
          graph.version(row.to.text, row.storage, oneCost ? 0 : row.retrieval, weight(row));
    }
    if (names.size() > sizes.size() + 1) {
      Lookalikes known = new Lookalikes(sizes.stream().map(row -> row.to.text));
      deltas.replaceAll(
          row ->
              new Row(
                  meant(row.from, known),
                  meant(row.to, known),
                  row.storage,
                  row.retrieval,
                  row.weight,
                  row.line));
    }
    deltas.forEach(this::checkDelta);
    warnOfTotals(sizes, deltas);
    if (oneCost) {
      warnings.accept(
          label
              + ":"
              + firstLine
              + ": the rows have one cost, which serves as both storage and retrieval. Whole copies are read for free.");
    }
    deltas.sort(Comparator.comparingLong(row -> ((long) row.to.number << 32) | row.from.number));
    Row last = null;
    for (Row row : deltas) {
      if (last != null && last.from.equals(row.from) && last.to.equals(row.to)) {
        requireSame(last, row, describe(row));
      } else {
        graph.delta(row.from.number, row.to.number, row.storage, row.retrieval);
      }
      last = row;
    }
    try {
      return graph.build();
    } catch (InputException e) {
      if (e.getCause() instanceof Totals.Overflow at) {
        Row blamed =
            at.from == Plan.MATERIALISED
                ? sizes.get(at.to)
                : deltas.stream()
                    .filter(row -> row.from.number == at.from && row.to.number == at.to)
                    .findFirst()
                    .orElseThrow();
        throw error(blamed, String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  /** What stands in 'from' for no version: nothing, else a word such as NA, else 0. */
  private @Nullable Name root() {
    Stream<String> unlessVersions =
        Stream.concat(Cells.MISSING.stream().sorted(), Stream.of("0.0", "0,0"))
            .filter(text -> names.containsKey(text) && !names.get(text).isTarget);
    return names.get(names.containsKey("") ? "" : unlessVersions.findFirst().orElse("0"));
  }

  /** A spreadsheet's row of totals reads as a version with no deltas. */
  private void warnOfTotals(List<Row> sizes, List<Row> deltas) {
    Row last = rows.get(rows.size() - 1);
    long above =
        rows.stream().limit(rows.size() - 1L).mapToLong(Row::storage).reduce(0, Numbers::add);
    boolean addsUp =
        rows.size() > 2
            && last.storage == above
            && last.to.text.chars().noneMatch(Character::isDigit);
    for (Row row : sizes) {
      if (((addsUp && row.equals(last)) || SUMMARY.matcher(row.to.text).matches())
          && deltas.stream().noneMatch(d -> d.from.equals(row.to) || d.to.equals(row.to))) {
        warnings.accept(
            label
                + ":"
                + row.line
                + ": reading '"
                + row.to.text
                + "' as a version. If this row sums up the others, remove it.");
      }
    }
  }

  private Name meant(Name name, Lookalikes known) {
    return name.size != null ? name : names.getOrDefault(known.resolve(name.text), name);
  }

  private void checkDelta(Row row) {
    if (row.from.equals(row.to)) {
      throw error(row, describe(row) + " is a self-loop: a version cannot be a delta of itself.");
    }
    Row size = sizeOf(row.to, row);
    sizeOf(row.from, row);
    // Filling the column down with 1, 0 or the version's own weight says nothing new.
    if (row.weight > 1 && row.weight != weight(size)) {
      throw error(
          row,
          describe(row)
              + ": a weight belongs on the row with the version's size, line "
              + size.line
              + ".");
    }
  }

  private Row sizeOf(Name name, Row delta) {
    if (name.size == null) {
      String row = csv ? "," + name.text + ",<size>,0" : "0 " + name.text + " <size> 0";
      throw error(
          delta, describe(delta) + ": " + name.text + " has no size. Add a row \"" + row + "\".");
    }
    return name.size;
  }

  private void requireSame(Row first, Row second, String what) {
    if (first.storage != second.storage
        || first.retrieval != second.retrieval
        || weight(first) != weight(second)) {
      throw error(
          second, what + " is given twice, with different values; see line " + first.line + ".");
    }
  }

  private static long weight(Row row) {
    return row.weight == NO_WEIGHT ? 1 : row.weight;
  }

  private static String describe(Row row) {
    return "delta " + row.from.text + " -> " + row.to.text;
  }

  private InputException error(Row row, String cause) {
    return new InputException(label + ":" + row.line + ": " + cause);
  }
}
