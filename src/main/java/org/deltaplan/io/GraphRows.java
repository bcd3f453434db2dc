package org.deltaplan.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
final class GraphRows {
  static final long NO_WEIGHT = -1;
  static final String OVER_THE_LIMIT =
      "the graph is over the limit of "
          + Numbers.grouped(VersionGraph.MAX_VERSIONS)
          + " versions and "
          + Numbers.grouped(VersionGraph.MAX_DELTAS)
          + " deltas.";

  private static final class Name {
    final String text;
    @Nullable Row size;
    int number;

    Name(String text) {
      this.text = text;
    }
  }

  private record Row(Name from, Name to, long storage, long retrieval, long weight, int line) {}

  private final String label;
  private final boolean csv;
  private final Map<String, Name> names = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  GraphRows(String label, boolean csv) {
    this.label = label;
    this.csv = csv;
  }

  boolean mentions(String name) {
    return names.containsKey(name);
  }

  void add(String from, String to, long storage, long retrieval, long weight, int line) {
    Row row =
        new Row(
            names.computeIfAbsent(from, Name::new),
            names.computeIfAbsent(to, Name::new),
            storage,
            retrieval,
            weight,
            line);
    rows.add(row);
    if (names.size() > VersionGraph.MAX_VERSIONS + 1
        || rows.size() > VersionGraph.MAX_VERSIONS + VersionGraph.MAX_DELTAS) {
      throw error(row, OVER_THE_LIMIT);
    }
  }

  VersionGraph graph(int firstLine) {
    if (rows.isEmpty()) {
      throw new InputException(label + ":" + firstLine + ": the file has a header and no rows.");
    }
    // An edge list that was given a header still materialises from 0.
    Name root = names.get(names.containsKey("") ? "" : "0");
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
      row.to.number = graph.version(row.to.text, row.storage, row.retrieval, weight(row));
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
