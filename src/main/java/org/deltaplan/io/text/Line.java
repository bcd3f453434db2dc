package org.deltaplan.io.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** A line of a graph file whose layout is not yet known, with its offsets in the text. */
public record Line(int number, String text, int start, int end) {
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(\r\r\n|\r\n|\r|\n|\\z)");

  /** The lines that hold more than delimiters, found as they are asked for. */
  public static Stream<Line> all(String text) {
    int[] number = {0};
    return LINE.matcher(text)
        .results()
        .map(line -> new Line(++number[0], line.group(1), line.start(), line.end()))
        .filter(
            line -> !line.text.chars().allMatch(c -> ",;|\"".indexOf(c) >= 0 || isBlank((char) c)));
  }

  public boolean isComment() {
    return text.strip().startsWith("#");
  }

  public List<String> fields(char delimiter) {
    return split(text, delimiter);
  }

  /** The fields up to the last that is not blank. */
  public List<String> filled(char delimiter) {
    List<String> fields = fields(delimiter);
    int size = fields.size();
    while (size > 0 && fields.get(size - 1).isBlank()) {
      size--;
    }
    return fields.subList(0, size);
  }

  /** The delimiter of a line that is meant as a row, even a faulty one; null for any other. */
  public @Nullable Character rowDelimiter() {
    return Stream.of(Fields.BLANKS, ';', ',', '|')
        .filter(delimiter -> isRow(fields(delimiter)))
        .findFirst()
        .orElse(null);
  }

  /** One line's fields, or none if its quotes do not pair up. */
  public static List<String> split(String line, char delimiter) {
    try {
      return new Fields(line, "", delimiter, 0, 1).next();
    } catch (InputException notARow) {
      return List.of();
    }
  }

  private static boolean isRow(List<String> fields) {
    int size = fields.size();
    long numbers = fields.stream().filter(Line::isNumber).count();
    boolean costs = size == 4 && isNumber(fields.get(2)) && WholeNumber.looksNumeric(fields.get(3));
    boolean fromRoot =
        size >= 2
            && size <= 5
            && (fields.get(0).equals("0") || fields.get(0).isEmpty())
            && numbers > 0;
    boolean numberedEnds =
        size == 4
            && WholeNumber.isShortDigits(fields.get(0))
            && WholeNumber.isShortDigits(fields.get(1));
    boolean indexed =
        size == 5 && fields.get(0).equals("1") && isNumber(fields.get(3)) && numbers >= 3;
    return costs || fromRoot || numberedEnds || indexed || (numbers >= 2 && size - numbers <= 1);
  }

  private static boolean isNumber(String field) {
    return WholeNumber.looksNumeric(field) && !field.endsWith(",");
  }

  private static boolean isBlank(char c) {
    return Fields.isBlank(c) || Character.isWhitespace(c);
  }
}
