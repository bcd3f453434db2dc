package org.deltaplan.io;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;

/** Reads the rows of an edge list or a CSV file. */
final class GraphReader {
  private static final Pattern SPREADSHEET_ID = Pattern.compile("\\d+[.,]0{1,2}");

  private final Layout layout;
  private final Fields fields;
  private final GraphRows rows;
  private final String label;
  private final Map<Integer, List<String>> commented = new TreeMap<>();

  GraphReader(String text, String label, Consumer<String> warnings) {
    this.label = label;
    layout = Layout.of(text, label, warnings);
    fields = new Fields(text, label, layout.delimiter(), layout.offset(), layout.line());
    rows = new GraphRows(label, layout.hasHeader());
  }

  VersionGraph read() {
    while (fields.hasNext()) {
      String comment = fields.comment();
      if (comment == null) {
        List<String> row = fields.next();
        if (!isBlank(row)) {
          add(row, fields.line(), fields.endedAbruptly());
        }
      } else if (layout.hasHeader()) {
        commented.put(fields.line(), Layout.split(comment, layout.delimiter()));
      }
    }
    // In CSV a name may start with #, as in #12. Such a line is a row if the name is used
    // elsewhere.
    commented.forEach(
        (line, row) -> {
          if (row.size() >= layout.needed() && rows.mentions(row.get(0))) {
            add(row, line, false);
          }
        });
    return rows.graph(layout.line());
  }

  private void add(List<String> row, int line, boolean last) {
    if (row.size() < layout.needed()
        || (last && row.size() <= layout.weight() && row.get(layout.from()).isEmpty())) {
      throw error(
          line,
          "expected "
              + layout.width()
              + " fields, and found "
              + row.size()
              + (last ? ". The last line looks cut off." : "."));
    }
    if (row.size() > layout.width() && !isBlank(row.subList(layout.width(), row.size()))) {
      throw error(
          line,
          "expected "
              + layout.width()
              + " fields, and found "
              + row.size()
              + (layout.hasHeader()
                  ? ". Put a name that holds the delimiter in quotes."
                  : ". Weights need the header 'from,to,storage,retrieval,weight'."));
    }
    String from = name(row.get(layout.from()));
    String to = name(row.get(layout.to()));
    if (to.isEmpty()) {
      throw error(line, "the row has no 'to' version.");
    }
    boolean weighted =
        layout.weight() >= 0 && layout.weight() < row.size() && !row.get(layout.weight()).isBlank();
    long storage = number(row, layout.storage(), "storage", line);
    long retrieval = number(row, layout.retrieval(), "retrieval", line);
    rows.add(
        from,
        to,
        storage,
        retrieval,
        weighted ? number(row, layout.weight(), "weight", line) : GraphRows.NO_WEIGHT,
        line);
  }

  private String name(String field) {
    if (layout.hasHeader()
        || WholeNumber.isShortDigits(field)
        || !SPREADSHEET_ID.matcher(field).matches()) {
      return field;
    }
    return field.replaceFirst("[.,]0+", "");
  }

  private long number(List<String> row, int column, String what, int line) {
    try {
      return WholeNumber.parse(row.get(column), layout.delimiter() == ',');
    } catch (InputException e) {
      throw error(line, "the " + what + " " + e.getMessage());
    }
  }

  private static boolean isBlank(List<String> row) {
    for (String field : row) {
      if (!field.isBlank()) {
        return false;
      }
    }
    return true;
  }

  private InputException error(int line, String cause) {
    return new InputException(label + ":" + line + ": " + cause);
  }
}
