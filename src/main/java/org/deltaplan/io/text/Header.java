package org.deltaplan.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/**
 * What a graph file says of its problem and budget. A value is judged only once it is asked for,
 * since a comment that starts with "problem:" may be plain prose.
 */
public final class Header {
  public static final String PROBLEM = "problem";
  public static final String BUDGET = "budget";

  private static final Pattern MENTION = Pattern.compile("(?i)#\\h*+(problem|budget)\\h*+[:=]");

  /** A spreadsheet may put a comment in quotes, and fill its row with empty cells. */
  private static final Pattern COMMENT =
      Pattern.compile("[\\h\"]*+" + MENTION.pattern() + "\\h*+(.*[^\\h\",;|])[\\h\",;|]*+");

  private record Entry(String key, String value, String place) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Takes the comments of an edge list or a table, such as {@code # budget: 1.5x}. */
  public void addComments(String text, String label) {
    Matcher mention = MENTION.matcher(text);
    int last = -1;
    for (int at = text.indexOf('#'); at >= 0; at = text.indexOf('#', at + 1)) {
      last = mention.region(at, text.length()).lookingAt() ? at : last;
    }
    int end = last; // Lines are split no further than this, as there may be millions.
    Line.all(text)
        .takeWhile(line -> line.start() <= end)
        .forEach(
            line -> {
              Matcher comment = COMMENT.matcher(line.text());
              if (comment.matches()) {
                add(comment.group(1), comment.group(2), label + ":" + line.number());
              }
            });
  }

  public void add(String key, String value, String place) {
    if (!value.isBlank()) {
      entries.add(new Entry(key.toLowerCase(Locale.ROOT), value.strip(), place));
    }
  }

  /** A key's value, if the file gives one. An error names the line that is to blame. */
  public <T> Optional<T> value(String key, Function<String, T> parse) {
    T found = null;
    String firstPlace = "";
    for (Entry entry : entries.stream().filter(each -> each.key.equals(key)).toList()) {
      T value;
      try {
        value = parse.apply(entry.value);
      } catch (InputException e) {
        throw new InputException(entry.place + ": " + e.getMessage(), e);
      }
      if (found == null) {
        found = value;
        firstPlace = entry.place;
      } else if (!found.equals(value)) {
        throw new InputException(
            "%s: this %s is not that of %s. Remove one, or give --%s."
                .formatted(entry.place, key, firstPlace, key));
      }
    }
    return Optional.ofNullable(found);
  }
}
