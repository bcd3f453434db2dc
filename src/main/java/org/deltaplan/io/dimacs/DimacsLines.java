package org.deltaplan.io.dimacs;

import java.util.List;
import java.util.regex.Pattern;
import org.deltaplan.io.text.Fields;
import org.deltaplan.io.text.KnownFormats;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;

/** The lines of a DIMACS or PACE file: comments that start with c, a header, and then words. */
final class DimacsLines {
  private final String text;
  private final String label;
  private final Fields lines;

  DimacsLines(String text, String label) {
    this.text = text;
    this.label = label;
    lines = new Fields(text, label, Fields.BLANKS, 0, 1);
  }

  /** The words of the next line that is neither blank nor a comment; none at the end. */
  List<String> next() {
    while (lines.hasNext()) {
      String comment = lines.comment("c");
      List<String> words = comment == null ? lines.next() : List.of();
      if (!words.isEmpty()) {
        return List.copyOf(words);
      }
    }
    return List.of();
  }

  /** The first line, which must match the pattern once its words are joined by single spaces. */
  List<String> header(Pattern pattern, String form) {
    List<String> line = next();
    if (line.isEmpty()) {
      throw new InputException(label + ":1: the file is empty.");
    }
    if (!pattern.matcher(String.join(" ", line)).matches()) {
      throw error(
          "expected the header "
              + form
              + "."
              + KnownFormats.of(text).map(name -> " This looks like " + name + ".").orElse(""));
    }
    return line;
  }

  int line() {
    return lines.line();
  }

  InputException error(String cause) {
    return lines.error(cause);
  }

  int[] pair(List<String> line, String what, int most) {
    if (line.size() != 2) {
      throw lines.error("expected an edge: two numbers.");
    }
    return line.stream().mapToInt(word -> number(word, what, 1, most) - 1).toArray();
  }

  int number(String word, String what, int least, int most) {
    if (!WholeNumber.isShortDigits(word)
        || Long.parseLong(word) < least
        || Long.parseLong(word) > most) {
      throw lines.error(
          what
              + " must be from "
              + least
              + " to "
              + Numbers.grouped(most)
              + ", not '"
              + word
              + "'.");
    }
    return Integer.parseInt(word);
  }

  void requireCount(String what, int promised, int found) {
    if (promised != found) {
      throw lines.error(
          "the header promises "
              + promised
              + " "
              + what
              + ", and the file has "
              + found
              + (found < promised ? ". Is it cut off?" : "."));
    }
  }
}
