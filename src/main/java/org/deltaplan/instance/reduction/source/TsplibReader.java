package org.deltaplan.instance.reduction.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;

/** Reads the distances of a TSPLIB file: from coordinates, or as an explicit matrix or triangle. */
final class TsplibReader {
  private static final Pattern SIGN =
      Pattern.compile("(?im)^[ \t]*(DIMENSION[ \t]*:|NODE_COORD_SECTION|EDGE_WEIGHT_SECTION)");
  private static final Pattern KEYWORD =
      Pattern.compile("(?is)([a-z_]+_SECTION|EOF)\\b\\s*:?(.*)|([a-z_]+)\\s*:(.*)");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern TRIANGLE = Pattern.compile("(UPPER|LOWER)(_DIAG)?_(ROW|COL)");
  private static final Pattern BLANKS = Pattern.compile("[\\s\u00a0]+");

  private record Word(String text, int line) {}

  /** What follows a keyword, up to the next. */
  private record Entry(int line, List<Word> words) {}

  private final SourceText source;
  private final Map<String, Entry> entries = new HashMap<>();

  TsplibReader(SourceText source) {
    this.source = source;
    List<Word> words = new ArrayList<>();
    int number = 0;
    for (String line : source.text().lines().map(String::strip).toList()) {
      number++;
      Matcher keyword = KEYWORD.matcher(line);
      if (keyword.matches()) {
        int group = keyword.group(1) != null ? 1 : 3;
        String key = keyword.group(group).toUpperCase(Locale.ROOT);
        if (key.equals("EOF")) {
          return;
        }
        words = new ArrayList<>();
        if (entries.put(key, new Entry(number, words)) != null && !key.equals("COMMENT")) {
          throw source.error(number, key + " is given twice.");
        }
        line = keyword.group(group + 1);
      }
      for (String word : BLANKS.splitAsStream(line).filter(text -> !text.isEmpty()).toList()) {
        words.add(new Word(word, number));
      }
    }
    if (Character.isDigit(source.text().charAt(source.text().length() - 1))) {
      source.warn(
          number,
          "there is no EOF and no line break. If the file was cut off, its last number is wrong.");
    }
  }

  static boolean recognises(String text) {
    return SIGN.matcher(text).find();
  }

  /** Row v has the distances from v. */
  long[][] read(Clustering.Rounding rounding) {
    if (entries.containsKey("TYPE") && !value("TYPE").text.matches("A?TSP|CVRP")) {
      throw unread("TYPE", "TSP, ATSP and CVRP");
    }
    if (entries.containsKey("DEMAND_SECTION")) {
      source.warn(entry("DEMAND_SECTION").line, "ignoring the demands: each point counts once.");
    }
    Word dimension = value("DIMENSION");
    long n = whole(dimension, "DIMENSION");
    if (n < 1 || n > Metric.MAX_POINTS) {
      throw source.error(
          dimension.line,
          "DIMENSION is "
              + n
              + ", and must be from 1 to "
              + Numbers.grouped(Metric.MAX_POINTS)
              + ".");
    }
    String type = value("EDGE_WEIGHT_TYPE").text;
    if (type.equals("EXPLICIT")) {
      MetricReader.requireNoRounding(source, rounding);
      return explicit((int) n);
    }
    return fromCoordinates(
        (int) n,
        rounding,
        Arrays.stream(TsplibDistance.values())
            .filter(known -> known.name().equals(type))
            .findFirst()
            .orElseThrow(
                () ->
                    unread(
                        "EDGE_WEIGHT_TYPE",
                        "EXPLICIT and " + Arrays.toString(TsplibDistance.values()))));
  }

  private long[][] fromCoordinates(int n, Clustering.Rounding rounding, TsplibDistance function) {
    int width = 1 + function.dimensions();
    List<Word> words = section("NODE_COORD_SECTION", n * width);
    // Some generators number their points from 0.
    int first = whole(words.get(0), "a point's number") == 0 ? 0 : 1;
    double[][] points = new double[n][];
    for (int at = 0; at < words.size(); at += width) {
      Word name = words.get(at);
      long v = whole(name, "a point's number") - first;
      if (v < 0 || v >= n || points[(int) v] != null) {
        throw source.error(name.line, "point " + name.text + " is repeated, or outside DIMENSION.");
      }
      points[(int) v] =
          words.subList(at + 1, at + width).stream().mapToDouble(this::real).toArray();
    }
    long[][] distances = new long[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < u; v++) {
        distances[u][v] =
            distance((long) function.between(points[u], points[v], rounding), words.get(u * width));
        distances[v][u] = distances[u][v];
      }
    }
    return distances;
  }

  private long[][] explicit(int n) {
    String format = value("EDGE_WEIGHT_FORMAT").text;
    boolean full = format.equals("FULL_MATRIX");
    if (!full && !TRIANGLE.matcher(format).matches()) {
      throw unread("EDGE_WEIGHT_FORMAT", "FULL_MATRIX and the triangles, such as UPPER_ROW");
    }
    boolean diagonal = full || format.contains("DIAG");
    // One triangle by columns is the other by rows.
    boolean upper = format.startsWith("UPPER") == format.endsWith("ROW");
    List<Word> words =
        section("EDGE_WEIGHT_SECTION", full ? n * n : n * (n - 1) / 2 + (diagonal ? n : 0));
    long[][] distances = new long[n][n];
    int next = 0;
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        if (u == v) {
          // Asymmetric instances have a large number here, to forbid the step.
          next += diagonal ? 1 : 0;
        } else if (full || upper == (v > u)) {
          Word word = words.get(next++);
          distances[u][v] = distance(whole(word, "the distance"), word);
          if (!full) {
            distances[v][u] = distances[u][v];
          }
        }
      }
    }
    return distances;
  }

  private List<Word> section(String key, int size) {
    Entry entry = entry(key);
    int found = entry.words.size();
    if (found != size) {
      throw source.error(
          entry.line,
          key
              + " needs "
              + size
              + " numbers for this DIMENSION, and has "
              + found
              + (found < size ? ". Is the file cut off?" : "."));
    }
    return entry.words;
  }

  private Entry entry(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      throw source.error(1, "this TSPLIB file has no " + key + ".");
    }
    return entry;
  }

  private Word value(String key) {
    Entry entry = entry(key);
    if (entry.words.isEmpty()) {
      throw source.error(entry.line, key + " has no value.");
    }
    return new Word(entry.words.get(0).text.toUpperCase(Locale.ROOT), entry.line);
  }

  private long whole(Word word, String what) {
    try {
      return WholeNumber.parse(word.text, false);
    } catch (InputException e) {
      throw source.error(word.line, what + " " + e.getMessage());
    }
  }

  private double real(Word word) {
    if (!REAL.matcher(word.text).matches() || Math.abs(Double.parseDouble(word.text)) > 1e18) {
      throw source.error(
          word.line, "the coordinate '" + word.text + "' is not a number, or is too large.");
    }
    return Double.parseDouble(word.text);
  }

  private long distance(long value, Word place) {
    if (value > Metric.LONGEST) {
      throw source.error(
          place.line, "a distance is too large: totals could overflow. Use a larger unit.");
    }
    return value;
  }

  private InputException unread(String key, String known) {
    Word value = value(key);
    return source.error(
        value.line, "TSPLIB's " + key + " " + value.text + " is not read; " + known + " are.");
  }
}
