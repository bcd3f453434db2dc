package org.deltaplan.io.text;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** Splits delimited text into records. Quotes work as in CSV, and may hold line breaks. */
public final class Fields {
  /** The delimiter that stands for any run of blanks. */
  public static final char BLANKS = ' ';

  private final String text;
  private final String label;
  private final char delimiter;
  private final List<String> fields = new ArrayList<>();
  private int at;
  private int line;
  private int nextLine;

  /** Reads from an offset, which is the start of the line with the given number. */
  public Fields(String text, String label, char delimiter, int offset, int firstLine) {
    this.text = text;
    this.label = label;
    this.delimiter = delimiter;
    at = offset;
    nextLine = firstLine;
  }

  public boolean hasNext() {
    return at < text.length();
  }

  /** The line on which the last record began. */
  public int line() {
    return line;
  }

  /** Whether the last record ran into the end of the text, with no line break. */
  public boolean endedAbruptly() {
    return !hasNext() && !isBreak(text.charAt(text.length() - 1));
  }

  /** The next line's text if it is a comment, which is then passed over. */
  public @Nullable String comment() {
    return comment("#");
  }

  /** As {@link #comment()}, for a format with a comment mark of its own. */
  public @Nullable String comment(String mark) {
    skipBlanks();
    if (!text.regionMatches(true, at, mark, 0, mark.length())) {
      return null;
    }
    line = nextLine;
    int start = at;
    while (!atEndOfLine()) {
      at++;
    }
    String comment = text.substring(start, at);
    endLine();
    return comment;
  }

  /**
   * The next record's fields, in a list that is reused. Blank-separated text may end in a comment.
   */
  public List<String> next() {
    fields.clear();
    line = nextLine;
    while (true) {
      skipBlanks();
      if (delimiter == BLANKS && hasNext() && text.charAt(at) == '#') {
        while (!atEndOfLine()) {
          at++;
        }
      }
      if (delimiter == BLANKS && atEndOfLine()) {
        break;
      }
      fields.add(hasNext() && text.charAt(at) == '"' ? quoted() : bare());
      if (atEndOfLine()) {
        break;
      }
      at++;
    }
    endLine();
    return fields;
  }

  public InputException error(String cause) {
    return new InputException(label + ":" + line + ": " + cause);
  }

  private String bare() {
    int start = at;
    while (!atEndOfField()) {
      at++;
    }
    int end = at;
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private String quoted() {
    StringBuilder field = new StringBuilder();
    do {
      int close = text.indexOf('"', at + 1);
      if (close < 0) {
        throw error("a quote is never closed. Is the file cut off?");
      }
      field.append(text, at, close);
      at = close + 1;
    } while (hasNext() && text.charAt(at) == '"');
    nextLine += (int) (field + "x").lines().count() - 1;
    if (delimiter != BLANKS) {
      skipBlanks();
    }
    if (!atEndOfField()) {
      throw error("there is text after a closing quote. Inside quotes, write a quote as \"\".");
    }
    return field.substring(1);
  }

  private void skipBlanks() {
    while (hasNext()
        && isBlank(text.charAt(at))
        && (delimiter == BLANKS || text.charAt(at) != delimiter)) {
      at++;
    }
  }

  private void endLine() {
    at += text.startsWith("\r\r\n", at) ? 3 : text.startsWith("\r\n", at) ? 2 : 1;
    nextLine++;
  }

  private boolean atEndOfField() {
    return atEndOfLine()
        || (delimiter == BLANKS ? isBlank(text.charAt(at)) : text.charAt(at) == delimiter);
  }

  private boolean atEndOfLine() {
    return !hasNext() || isBreak(text.charAt(at));
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\u00a0' || c == '\u200b' || c == '\ufeff';
  }
}
