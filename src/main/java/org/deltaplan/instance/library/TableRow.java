package org.deltaplan.instance.library;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.deltaplan.io.text.Fields;
import org.deltaplan.model.InputException;

/** A row of one of the library's CSV files, which knows its line. */
record TableRow(String place, List<String> columns, List<String> cells) {
  /** The rows under a header that must name exactly these columns. */
  static List<TableRow> read(String text, String label, List<String> columns) {
    List<TableRow> rows = new ArrayList<>();
    Fields fields = new Fields(text, label, ',', 0, 1);
    while (fields.hasNext()) {
      if (fields.comment() == null) {
        List<String> cells = fields.next().stream().map(String::strip).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new TableRow(label + ":" + fields.line(), columns, cells));
        }
      }
    }
    if (rows.isEmpty() || !rows.get(0).cells.equals(columns)) {
      throw new InputException(
          (rows.isEmpty() ? label + ":1" : rows.get(0).place)
              + ": the header must be "
              + String.join(",", columns)
              + ".");
    }
    for (TableRow row : rows) {
      if (row.cells.size() != columns.size()) {
        throw row.wrong(
            "the row has " + row.cells.size() + " cells, and the header " + columns.size() + ".");
      }
    }
    return rows.subList(1, rows.size());
  }

  String text(String column) {
    return cells.get(columns.indexOf(column));
  }

  /** The cell, which must have the form that {@code what} describes. */
  String text(String column, String pattern, String what) {
    if (!text(column).matches(pattern)) {
      throw wrong(column + " takes " + what + ", not '" + text(column) + "'.");
    }
    return text(column);
  }

  long whole(String column) {
    try {
      return Long.parseLong(text(column, "\\d+", "a whole number"));
    } catch (NumberFormatException e) {
      throw wrong(column + " is too large.");
    }
  }

  /** Runs something that may refuse a cell, and puts the line in front of its message. */
  <T> T placed(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw wrong(String.valueOf(e.getMessage()));
    }
  }

  InputException wrong(String cause) {
    return new InputException(place + ": " + cause);
  }
}
