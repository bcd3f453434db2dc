package org.deltaplan.io;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * How a graph file is laid out, as its first lines show: the delimiter, the columns, and where the
 * rows start. A column that is absent is -1. The titles, by line, are those above rows with no
 * header, where one might be a faulty row.
 */
record GraphFileLayout(
    char delimiter,
    boolean hasHeader,
    int from,
    int to,
    int storage,
    int retrieval,
    int weight,
    int width,
    int offset,
    int line,
    Map<Integer, String> titles) {
  private static final char[] DELIMITERS = {',', ';', '\t', '|', Fields.BLANKS};
  private static final List<String> COLUMNS =
      List.of("from", "to", "storage", "retrieval", "weight");
  private static final int MOST_TITLE_LINES = 20;

  static GraphFileLayout of(String text, String label, Consumer<String> warnings) {
    Matcher lines = Pattern.compile("([^\r\n]*)(\r\r\n|\r\n|\r|\n|$)").matcher(text);
    NavigableMap<Integer, String> titles = new TreeMap<>();
    for (int number = 1; titles.size() <= MOST_TITLE_LINES && lines.find(); number++) {
      String line = lines.group(1).strip();
      if (line.startsWith("#")
          || line.chars().allMatch(c -> ",;|\"".indexOf(c) >= 0 || Fields.isBlank((char) c))) {
        continue;
      }
      String place = label + ":" + number + ": ";
      for (char delimiter : DELIMITERS) {
        List<String> fields = split(lines.group(1), delimiter);
        List<String> names = fields.stream().map(GraphFileLayout::columnName).toList();
        boolean titled = delimiter == Fields.BLANKS && !COLUMNS.containsAll(names);
        if (!titled && COLUMNS.stream().filter(names::contains).count() >= 3) {
          return header(delimiter, fields, names, lines.end(), number + 1, place, warnings);
        }
      }
      Character delimiter = rowDelimiter(lines.group(1));
      if (delimiter != null) {
        return new GraphFileLayout(
            delimiter, false, 0, 1, 2, 3, -1, 4, lines.start(), number, titles);
      }
      titles.put(number, line);
    }
    throw new InputException(
        titles.isEmpty()
            ? label + ":1: the file is empty: it has no versions."
            : label
                + ":"
                + titles.firstKey()
                + ": expected the header 'from,to,storage,retrieval', or rows of 'from to storage retrieval'.");
  }

  /** The delimiter of a line that is meant as a row, even a faulty one; null for a title. */
  private static @Nullable Character rowDelimiter(String line) {
    for (char delimiter : new char[] {Fields.BLANKS, ';', ',', '|'}) {
      List<String> fields = split(line, delimiter);
      long numbers =
          fields.stream()
              .filter(field -> WholeNumber.looksNumeric(field) && !field.endsWith(","))
              .count();
      boolean costs =
          fields.size() == 4
              && WholeNumber.looksNumeric(fields.get(2))
              && !fields.get(2).endsWith(",")
              && WholeNumber.looksNumeric(fields.get(3));
      boolean root =
          fields.size() >= 2
              && fields.size() <= 5
              && (fields.get(0).equals("0") || fields.get(0).isEmpty())
              && numbers > 0;
      if (costs
          || root
          || (numbers >= 2
              && fields.size() - numbers
                  <= (numbers == 2
                          && fields.size() == 4
                          && WholeNumber.isShortDigits(fields.get(0))
                          && WholeNumber.isShortDigits(fields.get(1))
                      ? 2
                      : 1))) {
        return delimiter;
      }
    }
    return null;
  }

  private static GraphFileLayout header(
      char delimiter,
      List<String> fields,
      List<String> names,
      int offset,
      int line,
      String place,
      Consumer<String> warnings) {
    for (String column : COLUMNS) {
      if (!names.contains(column) && !column.equals("weight")) {
        throw new InputException(place + "the header has no '" + column + "' column.");
      }
      if (names.indexOf(column) != names.lastIndexOf(column)) {
        throw new InputException(place + "the header has two '" + column + "' columns.");
      }
    }
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty() && !COLUMNS.contains(names.get(i))) {
        warnings.accept(place + "ignoring the column '" + fields.get(i) + "'.");
      }
    }
    return new GraphFileLayout(
        delimiter,
        true,
        names.indexOf("from"),
        names.indexOf("to"),
        names.indexOf("storage"),
        names.indexOf("retrieval"),
        names.indexOf("weight"),
        names.size(),
        offset,
        line,
        Map.of());
  }

  private static String columnName(String field) {
    return field.toLowerCase(Locale.ROOT).replaceAll("[\\s\u00a0\ufeff]", "");
  }

  /** One line's fields, or none if its quotes do not pair up. */
  static List<String> split(String line, char delimiter) {
    try {
      return new Fields(line, "", delimiter, 0, 1).next();
    } catch (InputException notARow) {
      return List.of();
    }
  }

  /** How many fields a row needs. */
  int needed() {
    return 1 + Math.max(Math.max(from, to), Math.max(storage, retrieval));
  }
}
