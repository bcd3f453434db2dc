package org.deltaplan.cli.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.lab.report.Scripts;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/** A table for people. Columns are right-aligned unless their heading starts with {@code <}. */
public final class TextTable {
  private static final Pattern POINTER = Pattern.compile("\\n(  [^\\n]*)\\n( +\\^)\\z");

  private final List<List<String>> rows = new ArrayList<>();
  private final List<Boolean> left;

  public TextTable(String... headings) {
    left = Arrays.stream(headings).map(heading -> heading.startsWith("<")).toList();
    rows.add(Arrays.stream(headings).map(heading -> heading.replaceFirst("^<", "")).toList());
  }

  /** Adds a row. Whole numbers get separators, and null is a dash. */
  public TextTable row(@Nullable Object... cells) {
    List<String> row = new ArrayList<>();
    for (Object cell : cells) {
      row.add(
          cell == null
              ? "-"
              : cell instanceof Long || cell instanceof Integer
                  ? Numbers.grouped(((Number) cell).longValue())
                  : printable(cell.toString()));
    }
    rows.add(row);
    return this;
  }

  /** Prints the table; headings that are all empty are left out. */
  public void print(PrintWriter out) {
    int[] widths = new int[left.size()];
    Arrays.setAll(
        widths,
        column -> rows.stream().mapToInt(row -> Scripts.columns(row.get(column))).max().orElse(0));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - Scripts.columns(row.get(column)));
        line.append(left.get(column) ? row.get(column) + padding : padding + row.get(column))
            .append("  ");
      }
      if (!line.toString().isBlank()) {
        out.println(line.toString().stripTrailing());
      }
    }
  }

  public static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f s", seconds);
  }

  /** As {@link #printable}, but two last lines that point into a formula stay lines. */
  public static String message(String text) {
    Matcher pointer = POINTER.matcher(text);
    return pointer.find()
        ? Stream.of(text.substring(0, pointer.start()), pointer.group(1), pointer.group(2))
            .map(TextTable::printable)
            .collect(Collectors.joining(System.lineSeparator()))
        : printable(text);
  }

  /** Spells out control characters, so that a user's text cannot drive the terminal. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    text.chars()
        .forEach(
            c ->
                shown.append(
                    Character.isISOControl(c)
                        ? String.format(Locale.ROOT, "\\x%02x", c)
                        : String.valueOf((char) c)));
    return shown.toString();
  }
}
