package org.deltaplan.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.io.attribute.AttributeName;
import org.deltaplan.io.text.Line;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;

/** Reads networkx's {@code write_edgelist}: two names and a Python dictionary on each line. */
final class NetworkxReader {
  private static final Pattern EDGE = Pattern.compile("([^{]+[ \t,;|])\\{('.*|)\\}\\s*");
  private static final Pattern ENTRY = Pattern.compile("\\s*'([^']*)': (.*)");
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.\\w+\\((.*)\\)|'(.*)'");

  private final String label;
  private final List<String> chosen;
  private final Consumer<String> warnings;
  private final GraphRows rows;
  private final Set<String> ignored = new HashSet<>();
  private int first;
  private boolean oneCost;

  NetworkxReader(String label, List<String> columns, Consumer<String> warnings) {
    this.label = label;
    this.warnings = warnings;
    chosen = columns.equals(ReadOptions.NO_HEADER) ? List.of() : columns;
    rows = new GraphRows(label, false, warnings);
  }

  static boolean recognises(String text) {
    return edges(text).limit(1).anyMatch(line -> EDGE.matcher(line.text()).matches());
  }

  VersionGraph read(String text) {
    edges(text).forEach(this::add);
    return rows.graph(first, oneCost);
  }

  private static Stream<Line> edges(String text) {
    return Line.all(text).filter(line -> !line.isComment());
  }

  /** Each line is read as a table of one row, whose header is the dictionary's keys. */
  private void add(Line line) {
    String place = label + ":" + line.number() + ": ";
    Matcher edge = EDGE.matcher(line.text());
    if (!edge.matches()) {
      throw new InputException(
          place + "expected two names and {attributes}, as networkx writes. Is the line cut off?");
    }
    List<String> values = new ArrayList<>(ends(edge.group(1), place));
    List<String> keys =
        new ArrayList<>(chosen.isEmpty() ? List.of("from", "to") : chosen.subList(0, 2));
    for (String item : items(edge.group(2))) {
      Matcher entry = ENTRY.matcher(item);
      if (entry.matches()) {
        keys.add(entry.group(1));
        values.add(NUMPY_SCALAR.matcher(entry.group(2)).replaceFirst("$1$2"));
      }
    }
    if (!GraphColumns.named(keys, chosen).isComplete()) {
      complete(keys, values);
    }
    GraphColumns columns = GraphColumns.named(keys, chosen);
    if (!columns.isComplete() || (first > 0 && columns.hasOneCost() != oneCost)) {
      throw new InputException(
          place
              + "every edge needs the attributes 'storage' and 'retrieval', or every edge only 'weight'. --columns from,to,A,B takes other names.");
    }
    if (first == 0) {
      first = line.number();
      oneCost = columns.hasOneCost();
    }
    for (String key : columns.worthAWarning(keys, chosen)) {
      if (ignored.add(key)) {
        warnings.accept(place + "ignoring the attribute '" + key + "'.");
      }
    }
    rows.add(values.get(0), values.get(1), values, columns, false, line.number());
  }

  /** As in a graph with attributes, text is no second cost, and a whole copy is free to read. */
  private void complete(List<String> keys, List<String> values) {
    for (int i = keys.size() - 1; i >= 2; i--) {
      if (!WholeNumber.looksNumeric(values.get(i))
          && !AttributeName.of(keys.get(i), chosen).looksLikeACost()) {
        keys.remove(i);
        values.remove(i);
      }
    }
    if (values.get(0).equals("0") && GraphColumns.named(keys, chosen).retrieval() < 0) {
      keys.add(chosen.isEmpty() ? "retrieval" : chosen.get(3));
      values.add("0");
    }
  }

  private static List<String> ends(String text, String place) {
    char delimiter = text.charAt(text.length() - 1);
    List<String> names = Line.split(text.substring(0, text.length() - 1), delimiter);
    if (names.size() != 2) {
      throw new InputException(
          place
              + "expected two names before the attributes. For names with spaces, write the file with delimiter='\\t'.");
    }
    return names;
  }

  /** Splits at the commas that are outside every string and bracket. */
  private static List<String> items(String dictionary) {
    List<String> items = new ArrayList<>();
    int start = 0;
    int depth = 0;
    char quote = 0;
    boolean escaped = false;
    for (int i = 0; i < dictionary.length(); i++) {
      char c = dictionary.charAt(i);
      if (quote != 0) {
        quote = c == quote && !escaped ? 0 : quote;
        escaped = c == '\\' && !escaped;
      } else if (c == '\'' || c == '"') {
        quote = c;
      } else if (c == ',' && depth == 0) {
        items.add(dictionary.substring(start, i));
        start = i + 1;
      } else {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    items.add(dictionary.substring(start));
    return items;
  }
}
