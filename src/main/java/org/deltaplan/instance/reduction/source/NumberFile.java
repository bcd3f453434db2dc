package org.deltaplan.instance.reduction.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.io.Fields;
import org.deltaplan.io.TextFile;
import org.deltaplan.io.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;

/** A file of whole numbers, read as a stream that remembers its lines. */
final class NumberFile {
  private static final Pattern GROUPED =
      Pattern.compile("(?<![^\\s])[1-9]\\d{0,2}([,\u00a0\u202f]\\d{3})+(\\.\\d+)?(?=,?(\\s|$))");

  /** A spreadsheet's error, such as #N/A, is no comment: dropping it would drop a number. */
  private static final Pattern COMMENT = Pattern.compile("\"?#(?!N/A|[A-Z/0]+[!?]).*");

  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)\\W*(nan|inf|n/?a|null|none)\\W*|\\W*#.*|[\"\\s]*[-?][\",;\\s]*");

  private record Row(int line, String text, List<String> fields) {}

  private final String label;
  private final char delimiter;
  private final List<Row> rows = new ArrayList<>();
  private int row;
  private int column;
  private int line = 1;

  /** Passes over comments, blank rows and, with a warning, titles above the first number. */
  NumberFile(Path path, Consumer<String> warnings) {
    label = TextFile.label(path);
    List<String> lines =
        TextFile.read(path).lines().map(text -> COMMENT.matcher(text).replaceFirst("")).toList();
    int first = 0;
    for (; first < lines.size() && isTitle(lines.get(first)); first++) {
      if (lines.get(first).chars().anyMatch(Character::isLetter)) {
        warnings.accept(label + ":" + (first + 1) + ": ignored as a title.");
      }
    }
    delimiter = delimiter(lines.subList(first, lines.size()));
    for (int i = first; i < lines.size(); i++) {
      List<String> fields =
          new ArrayList<>(new Fields(lines.get(i), label, delimiter, 0, i + 1).next());
      while (!fields.isEmpty() && fields.get(fields.size() - 1).isBlank()) {
        fields.remove(fields.size() - 1);
      }
      if (!fields.isEmpty()) {
        rows.add(new Row(i + 1, lines.get(i), fields));
      }
    }
    if (rows.isEmpty()) {
      throw error("the file has no numbers.");
    }
  }

  private static boolean isTitle(String line) {
    return line.chars().noneMatch(Character::isDigit) && !NO_VALUE.matcher(line).matches();
  }

  private static char delimiter(List<String> lines) {
    if (lines.stream().anyMatch(text -> text.contains(";"))) {
      return ';';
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

  void rewind() {
    row = 0;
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
    line = rows.get(row).line;
    String field = rows.get(row).fields.get(column);
    if (++column == width(row)) {
      row++;
      column = 0;
    }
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
    return new InputException(label + ":" + at + ": " + cause);
  }
}
