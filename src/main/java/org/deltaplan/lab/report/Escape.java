package org.deltaplan.lab.report;

import java.util.Locale;

/** Keeps users' text as text in each format. {@link Latex} does so for LaTeX. */
final class Escape {
  private Escape() {}

  /** For HTML and SVG, in content and in quoted attributes. */
  static String xml(String text) {
    return plain(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** A field that a spreadsheet would run as a formula gets an apostrophe in front. */
  static String csv(String text) {
    String field = text.matches("(?s)(\\s*[-=+@]|[\t\r]).*") ? "'" + text : text;
    return field.matches("(?s).*[\",;\t\r\n].*") ? '"' + field.replace("\"", "\"\"") + '"' : field;
  }

  /** Stands for a character that a font lacks. */
  static String numbered(int character) {
    return String.format(Locale.ROOT, "[U+%04X]", character);
  }

  /** With spaces in place of control characters, and of what is no character at all. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
  }
}
