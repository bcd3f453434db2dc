package org.deltaplan.instance.reduction.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.io.text.Cells;
import org.deltaplan.io.text.Fields;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;

/** A file of whole numbers, read as a stream that remembers its lines. */
final class NumberFile {
  private static final Pattern GROUPED =
      Pattern.compile("(?<![^\\s])[1-9]\\d{0,2}([,\u00a0\u202f]\\d{3})++(\\.\\d+)?(?=,?(\\s|$))");

  /** A spreadsheet's error, such as #N/A, is no comment: dropping it would drop a number. */
  private static final Pattern COMMENT = Pattern.compile("\"?#(?!N/A|[A-Z/0]+[!?]).*");

  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)\\W*(nan|inf|n/?a|null|none)\\W*|\\W*#.*|[\"\\s]*[-?][\",;\\s]*");

  private static final Pattern WORDS = Pattern.compile("\\p{L} +[\\p{L}\\d]");

  /** A line's fields up to the last that is not blank, and how many it has in all. */
  private record Row(int line, String text, List<String> fields, int cells) {}

  private final SourceText source;
  private final char delimiter;
  private final List<Row> titles = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private int row;
  private int column;
  private int line = 1;

  /** Passes over comments and blank rows, and sets aside the lines above the first digit. */
  NumberFile(SourceText source) {
    this.source = source;
    List<String> lines =
        source.text().lines().map(text -> COMMENT.matcher(text).replaceFirst("")).toList();
    int first = (int) lines.stream().takeWhile(NumberFile::isTitle).count();
    delimiter = delimiter(lines.subList(first, lines.size()));
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i);
      if (i >= first) {
        add(rows, i + 1, text, text);
      } else if (text.chars().anyMatch(Character::isLetter)) {
        add(titles, i + 1, text, text.replace("\"", ""));
      }
    }
    if (rows.isEmpty()) {
      throw error("the file has no numbers.");
    }
  }

  private void add(List<Row> list, int number, String text, String toSplit) {
    List<String> fields = new Fields(toSplit, source.label(), delimiter, 0, number).next();
    int filled = fields.size();
    while (filled > 0 && fields.get(filled - 1).isBlank()) {
      filled--;
    }
    if (filled > 0) {
      list.add(new Row(number, text, fields.subList(0, filled), fields.size()));
    }
  }

  private static boolean isTitle(String line) {
    return line.chars().noneMatch(Character::isDigit) && !NO_VALUE.matcher(line).matches();
  }

  private static char delimiter(List<String> lines) {
    if (lines.stream().anyMatch(text -> text.contains(";"))) {
      return ';';
    }
    // Labels may hold spaces where tabs separate them.
    if (lines.stream().anyMatch(text -> text.contains("\t") && WORDS.matcher(text).find())) {
      return '\t';
    }
    return lines.stream().anyMatch(text -> text.contains(",") && !text.contains("\t"))
        ? ','
        : Fields.BLANKS;
  }

  /**
   * For a layout with no counts, where nothing else would show that 1,200 was read as two numbers.
   */
  void refuseThousands() {
    for (Row each : rows) {
      Matcher grouped = GROUPED.matcher(each.text);
      if (delimiter != ';' && grouped.find()) {
        line = each.line;
        throw error(
            "'"
                + grouped.group()
                + "' could be one number or several. Drop thousands separators, and put a space between numbers.");
      }
    }
  }

  int rows() {
    return rows.size();
  }

  /** How many numbers a row has. */
  int width(int index) {
    return rows.get(index).fields.size();
  }

  /** A row's width with any empty cells at its end. */
  int cellCount(int index) {
    return rows.get(index).cells;
  }

  List<String> cells(int index) {
    return rows.get(index).fields;
  }

  /** A cell's text, which is empty past the end of its row. */
  String cell(int index, int at) {
    return at < width(index) ? cells(index).get(at) : "";
  }

  /** A cell's number, or -1 if it holds none. */
  long peek(int index, int at) {
    try {
      return WholeNumber.parse(cell(index, at), delimiter == ',');
    } catch (InputException notANumber) {
      return -1;
    }
  }

  /** Whether the first cells of these rows count up from 0 or 1. */
  boolean countsUp(int from, int to) {
    return Cells.countUp(IntStream.range(from, to).mapToObj(index -> cell(index, 0)).toList());
  }

  int lineOf(int index) {
    return rows.get(index).line;
  }

  /** The fields of the line of text just above the numbers, if there is one. */
  List<String> lastTitle() {
    return titles.isEmpty() ? List.of() : titles.get(titles.size() - 1).fields;
  }

  /** Takes the last title for a header, of which there is no need to warn. */
  void dropTitle() {
    if (!titles.isEmpty()) {
      titles.remove(titles.size() - 1);
    }
  }

  void dropRow() {
    rows.remove(0);
  }

  void dropColumn() {
    rows.replaceAll(
        each -> {
          List<String> rest = each.fields.subList(1, each.fields.size());
          return new Row(each.line, "", rest.isEmpty() ? List.of("") : rest, each.cells - 1);
        });
  }

  void warnOfTitles() {
    titles.forEach(title -> source.warn(title.line, "ignored as a title."));
  }

  void warn(int index, String warning) {
    source.warn(lineOf(index), warning);
  }

  /** The row of the next number. */
  int position() {
    return row;
  }

  boolean atStartOfRow() {
    return column == 0;
  }

  void seek(int index) {
    row = index;
    column = 0;
  }

  boolean hasNext() {
    return row < rows.size();
  }

  /** The line of the number last read. */
  int line() {
    return line;
  }

  /** Requires that the next row has so many numbers. */
  void requireRow(int width, String what) {
    requireMore(what);
    line = rows.get(row).line;
    if (width(row) != width) {
      throw error(
          "expected "
              + width
              + (width == 1 ? " number" : " numbers")
              + " for "
              + what
              + ", and found "
              + width(row)
              + ".");
    }
  }

  long next(String what) {
    requireMore(what);
    long value = number(row, column, what);
    if (++column == width(row)) {
      seek(row + 1);
    }
    return value;
  }

  long number(int index, int at, String what) {
    line = lineOf(index);
    String field = cell(index, at);
    if (field.strip().contains(" ")) {
      throw error(
          what + " '" + field + "' is not one number. Use one kind of separator throughout.");
    }
    try {
      return WholeNumber.parse(field, delimiter == ',');
    } catch (InputException e) {
      throw error(what + " " + e.getMessage());
    }
  }

  /** The next number, which must be in a range. */
  int next(String what, int least, int most) {
    long value = next(what);
    if (value < least || value > most) {
      throw error(
          what
              + " is "
              + value
              + ", and must be from "
              + least
              + " to "
              + Numbers.grouped(most)
              + ".");
    }
    return (int) value;
  }

  void requireEnd(String after) {
    if (hasNext()) {
      line = rows.get(row).line;
      throw error("there are more numbers after " + after + ".");
    }
  }

  private void requireMore(String what) {
    if (!hasNext()) {
      throw error("the file ends before " + what + ". Is it cut off?");
    }
  }

  InputException error(String cause) {
    return error(line, cause);
  }

  InputException error(int at, String cause) {
    return source.error(at, cause);
  }
}
