package org.deltaplan.io.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.io.text.Cells;
import org.deltaplan.io.text.Fields;
import org.deltaplan.io.text.Line;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a graph file's layout from its first lines. A line above the rows is a title only if it
 * cannot be their header, since a header that is passed over may have the columns in another order.
 */
final class LayoutDetector {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', Fields.BLANKS);
  private static final List<String> PANDAS_NAMES = List.of("0", "1", "2", "3");
  private static final Pattern SWAPPED = Pattern.compile("(?i)retrieval\\W{1,9}storage");
  private static final int MOST_TITLE_LINES = 20;

  private final String text;
  private final String label;
  private final Consumer<String> warnings;
  private final boolean headerless;
  private final List<String> chosen;
  private final List<Line> titles = new ArrayList<>();
  private @Nullable Line lastComment;

  LayoutDetector(String text, String label, List<String> columns, Consumer<String> warnings) {
    this.text = text;
    this.label = label;
    this.warnings = warnings;
    headerless = columns.equals(ReadOptions.NO_HEADER);
    chosen = headerless ? List.of() : columns;
  }

  GraphFileLayout detect() {
    Iterator<Line> lines = Line.all(text).iterator();
    while (lines.hasNext() && titles.size() <= MOST_TITLE_LINES) {
      Line line = lines.next();
      if (line.isComment()) {
        lastComment = line;
        continue;
      }
      for (char delimiter : DELIMITERS) {
        if (!headerless && isHeader(line, delimiter)) {
          return underHeader(line, delimiter);
        }
      }
      Character delimiter = line.rowDelimiter();
      if (delimiter != null && chosen.isEmpty()) {
        return fromFirstRow(line, delimiter);
      }
      titles.add(line);
    }
    if (titles.isEmpty()) {
      throw new InputException(label + ":1: the file is empty: it has no versions.");
    }
    throw new InputException(
        place(titles.get(0))
            + (chosen.isEmpty()
                ? "expected the header 'from,to,storage,retrieval', or rows of 'from to storage retrieval'. --columns takes other names."
                : "found no header with the columns " + String.join(", ", chosen) + "."));
  }

  private boolean isHeader(Line line, char delimiter) {
    List<String> names = line.fields(delimiter);
    GraphColumns columns = GraphColumns.named(names, chosen);
    if (!columns.isComplete() && !(chosen.isEmpty() && GraphColumns.ownNames(names) >= 3)) {
      return false;
    }
    // A sentence may mention the columns too.
    return delimiter != Fields.BLANKS
        || columns.ignored(names).isEmpty()
        || (columns.isComplete()
            && rowsAfter(line, delimiter).limit(1).anyMatch(row -> row.size() >= names.size()));
  }

  private GraphFileLayout underHeader(Line header, char delimiter) {
    List<String> names = header.fields(delimiter);
    GraphColumns columns = GraphColumns.named(names, chosen);
    columns.requireComplete(names, chosen, place(header));
    warnOfIgnored(header, names, columns);
    // R's write.table has no name for its column of row numbers.
    List<List<String>> rows = rowsAfter(header, delimiter).limit(2).toList();
    boolean indexed =
        rows.stream()
                .filter(row -> row.size() == names.size() + 1)
                .map(row -> row.get(0))
                .filter(WholeNumber::isShortDigits)
                .distinct()
                .count()
            == Math.max(1, rows.size());
    return new GraphFileLayout(
        delimiter,
        true,
        indexed ? columns.afterIndex() : columns,
        header.end(),
        header.number() + 1,
        List.of());
  }

  private GraphFileLayout fromFirstRow(Line first, char delimiter) {
    List<String> row = first.filled(delimiter);
    if (!headerless && isPandasHeader(first, delimiter)) {
      warnPositional(first);
      return byPosition(first, delimiter, first.end(), first.number() + 1);
    }
    for (Line title : List.copyOf(titles)) {
      Optional<List<String>> names =
          headerless ? Optional.empty() : asHeader(title, delimiter, row);
      if (names.isPresent() && Cells.areDefaultNames(names.get())) {
        warnPositional(title);
        titles.remove(title);
      } else if (names.isPresent()) {
        throw new InputException(
            place(title)
                + "this line could be a title, or a header whose names are not known. If it is a header, give --columns with its names for from, to, storage and retrieval, in that order. If it is a title, give --columns none.");
      }
    }
    return commentedHeader(delimiter, row.size())
        .map(
            columns ->
                new GraphFileLayout(
                    delimiter, false, columns, first.start(), first.number(), titles))
        .orElseGet(() -> byPosition(first, delimiter, first.start(), first.number()));
  }

  private GraphFileLayout byPosition(Line first, char delimiter, int offset, int number) {
    List<List<String>> rows =
        Stream.concat(Stream.of(first.filled(delimiter)), rowsAfter(first, delimiter))
            .skip(offset == first.start() ? 0 : 1)
            .limit(2)
            .toList();
    GraphColumns columns = GraphColumns.EDGE_LIST;
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row.size() == 3)) {
      columns = GraphColumns.WEIGHTED_EDGE_LIST;
    } else if (rows.size() == 2
        && rows.stream().allMatch(row -> row.size() == 5)
        && Cells.countUp(rows.stream().map(row -> row.get(0)).toList())) {
      columns = columns.afterIndex();
    }
    return new GraphFileLayout(delimiter, false, columns, offset, number, titles);
  }

  /** pandas names unnamed columns 0,1,2,3, which is also a row that gives version 1 a size. */
  private boolean isPandasHeader(Line line, char delimiter) {
    List<String> row = line.filled(delimiter);
    if (row.size() == 5 && row.get(0).isEmpty()) {
      return row.subList(1, 5).equals(PANDAS_NAMES);
    }
    if (delimiter == Fields.BLANKS
        || !row.equals(PANDAS_NAMES)
        || rowsAfter(line, delimiter).findAny().isEmpty()) {
      return false;
    }
    List<List<String>> ends =
        rowsAfter(line, delimiter)
            .map(other -> other.stream().limit(2).map(Cells::withoutFloat).toList())
            .filter(pair -> pair.contains("1"))
            .toList();
    if (ends.isEmpty()) {
      throw new InputException(
          place(line)
              + "this line could be pandas' header for unnamed columns, or the size of a version 1 that has no deltas. Give --columns 0,1,2,3 for the first, or --columns none for the second.");
    }
    return ends.contains(List.of("0", "1")) || ends.contains(List.of("", "1"));
  }

  /** A title's words, if they could name the columns of the row. */
  private static Optional<List<String>> asHeader(Line title, char delimiter, List<String> row) {
    for (char other : DELIMITERS) {
      List<String> fields = title.fields(other);
      List<String> names = fields.stream().filter(name -> !name.isBlank()).toList();
      int fewest = Math.min(4, row.size());
      // Between blanks, an index may have no name. Other delimiters let any name be empty.
      boolean fits =
          other == Fields.BLANKS
              ? delimiter == other && names.size() >= fewest && names.size() <= row.size()
              : fields.size() >= fewest && names.size() >= 2;
      if (fits && row.size() >= 3 && names.stream().noneMatch(WholeNumber::looksNumeric)) {
        return Optional.of(names);
      }
    }
    return SWAPPED.matcher(title.text()).find()
        ? Optional.of(List.of(title.text()))
        : Optional.empty();
  }

  /** NumPy writes a header as a comment. */
  private Optional<GraphColumns> commentedHeader(char delimiter, int width) {
    Line header = lastComment;
    if (header == null || headerless) {
      return Optional.empty();
    }
    for (char other : List.of(delimiter, ',', Fields.BLANKS)) {
      List<String> names =
          Line.split(header.text().strip().replaceFirst("#+(\\s*\\w+:)?", ""), other);
      GraphColumns columns = GraphColumns.named(names, List.of());
      if (columns.isComplete() && columns.width() == width) {
        warnOfIgnored(header, names, columns);
        return Optional.of(columns);
      }
    }
    return Optional.empty();
  }

  private Stream<List<String>> rowsAfter(Line line, char delimiter) {
    return Line.all(text)
        .filter(other -> other.number() > line.number() && !other.isComment())
        .map(other -> other.filled(delimiter));
  }

  private void warnOfIgnored(Line header, List<String> names, GraphColumns columns) {
    for (String name : columns.worthAWarning(names, chosen)) {
      warnings.accept(place(header) + "ignoring the column '" + name + "'.");
    }
  }

  private void warnPositional(Line header) {
    warnings.accept(
        place(header)
            + "the header only numbers the columns, so they are read in the order from, to, storage, retrieval. --columns gives another.");
  }

  private String place(Line line) {
    return label + ":" + line.number() + ": ";
  }
}
