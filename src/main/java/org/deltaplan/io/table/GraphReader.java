package org.deltaplan.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.deltaplan.io.text.Cells;
import org.deltaplan.io.text.Fields;
import org.deltaplan.io.text.KnownFormats;
import org.deltaplan.io.text.Line;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;

/** Reads the rows of an edge list or a CSV file. */
public final class GraphReader {
  private static final Pattern SPREADSHEET_ID = Pattern.compile("\\d+[.,]0{1,2}");
  private static final Pattern NUMPY_ID = Pattern.compile("\\d\\.\\d{18}e\\+\\d\\d");

  private static final int SHORTEST_ROW = 12;

  private final GraphFileLayout layout;
  private final GraphColumns columns;
  private final Fields fields;
  private final GraphRows rows;
  private final String label;
  private final String text;
  private final Consumer<String> warnings;
  private final Map<Integer, List<String>> commented = new TreeMap<>();

  /** Reads any of the layouts, and names a known format that is none of them. */
  public static VersionGraph read(
      String text, String label, List<String> columns, Consumer<String> warnings) {
    List<String> held = new ArrayList<>();
    try {
      return NetworkxReader.recognises(text)
          ? new NetworkxReader(label, columns, held::add).read(text)
          : new GraphReader(text, label, columns, held::add).read();
    } catch (InputException e) {
      String format = KnownFormats.of(text).orElseThrow(() -> e);
      held.clear();
      throw new InputException(
          label
              + ": this looks like "
              + format
              + ", which is not read as a version graph. Write a CSV file with the columns from, to, storage and retrieval.",
          e);
    } finally {
      held.forEach(warnings);
    }
  }

  private GraphReader(String text, String label, List<String> chosen, Consumer<String> warnings) {
    this.label = label;
    this.text = text;
    this.warnings = warnings;
    layout = new LayoutDetector(text, label, chosen, warnings).detect();
    columns = layout.columns();
    fields = fields();
    rows = new GraphRows(label, layout.hasHeader(), warnings);
  }

  private Fields fields() {
    return new Fields(text, label, layout.delimiter(), layout.offset(), layout.line());
  }

  private VersionGraph read() {
    if (text.length() > SHORTEST_ROW * VersionGraph.MAX_VERSIONS) {
      refuseIfTooLarge();
    }
    boolean unfinished = false;
    while (fields.hasNext()) {
      String comment = fields.comment();
      if (comment == null) {
        List<String> row = fields.next();
        if (!isBlank(row)) {
          unfinished = fields.endedAbruptly();
          add(row, fields.line(), unfinished);
        }
      } else if (layout.hasHeader()) {
        commented.put(fields.line(), Line.split(comment, layout.delimiter()));
      }
    }
    commented.forEach(this::reconsiderComment);
    layout.titles().forEach(this::reconsiderTitle);
    VersionGraph graph = rows.graph(layout.line(), columns.hasOneCost());
    if (unfinished && Character.isDigit(text.charAt(text.length() - 1))) {
      warn(
          fields.line(),
          "the last line has no line break. If the file was cut off, its last number is wrong.");
    }
    return graph;
  }

  /** Counts rows and keeps none, so that a graph over the limits is refused before memory fills. */
  private void refuseIfTooLarge() {
    Fields scan = fields();
    int fromNothing = 0;
    int fromZero = 0;
    int all = 0;
    while (scan.hasNext()) {
      List<String> row = scan.comment() == null ? scan.next() : List.of();
      if (row.size() >= columns.needed() && !isBlank(row)) {
        all++;
        fromNothing += Cells.isMissing(row.get(columns.from())) ? 1 : 0;
        fromZero += row.get(columns.from()).equals("0") ? 1 : 0;
        int versions = fromNothing > 0 ? fromNothing : fromZero;
        if (versions > VersionGraph.MAX_VERSIONS
            || all - versions > VersionGraph.MAX_DELTAS + VersionGraph.MAX_VERSIONS) {
          throw error(scan.line(), GraphRows.OVER_THE_LIMIT);
        }
      }
    }
  }

  /**
   * In CSV a name may start with #, as in #12. Such a line is a row if the name is used elsewhere.
   */
  private void reconsiderComment(int line, List<String> row) {
    if (row.size() < columns.needed()) {
      return;
    }
    if (rows.mentions(row.get(0)) || Cells.isMissing(row.get(0))) {
      add(row, line, false);
    } else if (row.get(0).matches("#\\S+")
        && WholeNumber.looksNumeric(row.get(columns.storage()))) {
      warn(
          line, "taking the line as a comment. If " + row.get(0) + " is a name, put it in quotes.");
    }
  }

  /** What looked like a title is a faulty row if it starts with two of the graph's names. */
  private void reconsiderTitle(Line title) {
    int line = title.number();
    List<String> row = title.fields(layout.delimiter());
    if (row.size() >= 2
        && !row.get(1).isEmpty()
        && rows.mentions(row.get(0))
        && rows.mentions(row.get(1))) {
      add(row, line, false);
    } else {
      warn(line, "taking the line as a title, and ignoring it.");
    }
  }

  private void warn(int line, String text) {
    warnings.accept(label + ":" + line + ": " + text);
  }

  private void add(List<String> row, int line, boolean last) {
    if (row.size() < columns.needed()
        || (last && row.size() <= columns.weight() && row.get(columns.from()).isEmpty())) {
      throw error(
          line,
          "expected "
              + columns.width()
              + " fields, and found "
              + row.size()
              + (last ? ". The last line looks cut off." : "."));
    }
    if (row.size() > columns.width() && !isBlank(row.subList(columns.width(), row.size()))) {
      throw error(
          line,
          "expected "
              + columns.width()
              + " fields, and found "
              + row.size()
              + (layout.hasHeader()
                  ? ". Put a name that holds the delimiter in quotes."
                  : ". Weights need the header 'from,to,storage,retrieval,weight'."));
    }
    rows.add(
        name(row.get(columns.from())),
        name(row.get(columns.to())),
        row,
        columns,
        layout.delimiter() == ',',
        line);
  }

  /** An edge list's names are numbers, so there 7.0 is 7. */
  private String name(String field) {
    if (layout.hasHeader() || WholeNumber.isShortDigits(field)) {
      return field;
    }
    if (SPREADSHEET_ID.matcher(field).matches()) {
      return field.replaceFirst("[.,]0+", "");
    }
    return NUMPY_ID.matcher(field).matches() ? Cells.withoutFloat(field) : field;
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
