package org.deltaplan.instance.reduction.source;

import java.util.Arrays;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads a {@code pmed} file, which starts with its size, or a matrix, which starts with 0. */
final class MetricReader {
  private final NumberFile file;

  MetricReader(NumberFile file) {
    this.file = file;
  }

  Clustering read(Clustering.Goal goal, @Nullable Integer k, boolean close) {
    boolean counted = file.next("the first number") > 0;
    file.rewind();
    if (counted && file.width(0) == 3) {
      int n = file.next("the number of points", 1, Metric.MAX_POINTS);
      int edges = file.next("the number of edges", 0, Integer.MAX_VALUE);
      int own = file.next("k", 1, n);
      return new Clustering(edges(n, edges), k == null ? own : k, goal);
    }
    Metric metric =
        matrix(
            counted && file.width(0) == 1
                ? file.next("the number of points", 1, Metric.MAX_POINTS)
                : file.width(0),
            close);
    if (k == null) {
      throw file.error(1, "a distance matrix does not say how many centres to choose. Give --k.");
    }
    return new Clustering(metric, k, goal);
  }

  private Metric edges(int n, int count) {
    long[][] links = new long[n][n];
    for (int v = 0; v < n; v++) {
      Arrays.fill(links[v], Metric.FAR);
      links[v][v] = 0;
    }
    for (int edge = 1; edge <= count; edge++) {
      file.requireRow(3, "edge " + edge + " of " + count);
      int u = file.next("a point", 1, n) - 1;
      int v = file.next("a point", 1, n) - 1;
      long length = distance();
      // The published optima take the last line for a pair, even where an earlier one is shorter.
      links[u][v] = u == v ? 0 : length;
      links[v][u] = links[u][v];
    }
    file.requireEnd("the " + count + " edges that the first line promises");
    Metric metric = Metric.closure(links);
    for (int v = 0; v < n; v++) {
      if (metric.distance(0, v) == Metric.FAR) {
        throw file.error("the edges give no path from point 1 to point " + (v + 1) + ".");
      }
    }
    return metric;
  }

  private Metric matrix(int n, boolean close) {
    if (n > Metric.MAX_POINTS) {
      throw file.error("there are more than " + Numbers.grouped(Metric.MAX_POINTS) + " points.");
    }
    long[][] matrix = new long[n][n];
    int[] lines = new int[n];
    for (int u = 0; u < n; u++) {
      file.requireRow(n, "row " + (u + 1) + " of the " + n + " by " + n + " matrix");
      Arrays.setAll(matrix[u], v -> distance());
      lines[u] = file.line();
      if (matrix[u][u] != 0) {
        throw file.error(
            "the distance from point " + (u + 1) + " to itself is " + matrix[u][u] + ", not 0.");
      }
    }
    file.requireEnd("the " + n + " by " + n + " matrix");
    return close
        ? Metric.closure(matrix)
        : Metric.of(matrix, (row, cause) -> file.error(lines[row], cause));
  }

  private long distance() {
    long value = file.next("the distance");
    if (value >= Metric.FAR / Metric.MAX_POINTS) {
      throw file.error(
          "the distance " + value + " is too large: totals could overflow. Use a larger unit.");
    }
    return value;
  }
}
