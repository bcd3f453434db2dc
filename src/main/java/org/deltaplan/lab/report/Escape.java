package org.deltaplan.lab.report;

import java.util.Map;

/** Keeps users' text as text in each format. */
final class Escape {
  private static final Map<Character, String> LATEX =
      Map.of(
          '\\',
          "\\textbackslash{}",
          '~',
          "\\textasciitilde{}",
          '^',
          "\\textasciicircum{}",
          '<',
          "\\textless{}",
          '>',
          "\\textgreater{}",
          '|',
          "\\textbar{}",
          // After a row's \\ these two would be read as its options.
          '[',
          "{[}",
          '*',
          "{*}",
          '-',
          "-{}");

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

  static String latex(String text) {
    StringBuilder out = new StringBuilder();
    plain(text)
        .chars()
        .forEach(
            c ->
                out.append(
                    "#$%&_{}".indexOf(c) >= 0
                        ? "\\" + (char) c
                        : LATEX.getOrDefault((char) c, String.valueOf((char) c))));
    // Only a run of hyphens would turn into a dash.
    return out.toString().replaceAll("-\\{}(?!-)", "-");
  }

  /** A field that a spreadsheet would run as a formula gets an apostrophe in front. */
  static String csv(String text) {
    String field = text.matches("(?s)(\\s*[-=+@]|[\t\r]).*") ? "'" + text : text;
    return field.matches("(?s).*[\",;\t\r\n].*") ? '"' + field.replace("\"", "\"\"") + '"' : field;
  }

  private static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
  }
}
