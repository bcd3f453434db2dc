package org.deltaplan.instance.reduction.source;

import java.util.Arrays;
import java.util.Optional;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** Reads the points of k-median and k-center: TSPLIB, OR-Library's {@code pmed}, or a matrix. */
final class MetricReader {
  private MetricReader() {}

  static Clustering read(
      SourceText source,
      Clustering.Goal goal,
      @Nullable Integer k,
      boolean close,
      Clustering.Rounding rounding) {
    Metric metric;
    if (TsplibReader.recognises(source.text())) {
      long[][] distances = new TsplibReader(source).read(rounding);
      metric = close ? Metric.closure(distances) : Metric.asGiven(distances);
    } else {
      NumberFile file = source.numbers("distances");
      Optional<String> capacitated = CapacitatedLayouts.of(file);
      requireNoRounding(source, rounding);
      try {
        MatrixReader matrix = new MatrixReader(file);
        boolean labelled = matrix.dropLabels();
        file.warnOfTitles();
        // A matrix starts with 0.
        if (!labelled && file.width(0) == 3 && file.peek(0, 0) > 0) {
          return pmed(file, goal, k);
        }
        metric = matrix.read(close);
      } catch (InputException e) {
        // A small labelled matrix has the same shape, so the shape only explains a failure.
        throw new InputException(
            source.label()
                + ": this looks like "
                + capacitated.orElseThrow(() -> e)
                + ". Capacities cannot be reduced to a version graph, and the optimum without them is another. docs/reductions.md lists the layouts that are read.",
            e);
      }
    }
    if (k == null) {
      throw source.error(1, "the file does not say how many centres to choose. Give --k.");
    }
    return new Clustering(metric, k, goal);
  }

  static void requireNoRounding(SourceText source, Clustering.Rounding rounding) {
    if (rounding != Clustering.Rounding.TSPLIB) {
      throw source.error(
          1,
          "the file gives the distances themselves. --rounding applies to a TSPLIB file of coordinates.");
    }
  }

  private static Clustering pmed(NumberFile file, Clustering.Goal goal, @Nullable Integer k) {
    int n = file.next("the number of points", 1, Metric.MAX_POINTS);
    int count = file.next("the number of edges", 0, Integer.MAX_VALUE);
    int own = file.next("k", 1, n);
    long[][] links = new long[n][n];
    for (int v = 0; v < n; v++) {
      Arrays.fill(links[v], Metric.FAR);
      links[v][v] = 0;
    }
    for (int edge = 1; edge <= count; edge++) {
      file.requireRow(3, "edge " + edge + " of " + count);
      int u = file.next("a point", 1, n) - 1;
      int v = file.next("a point", 1, n) - 1;
      long length = distance(file.next("the distance"), file);
      // The published optima take the last line for a pair, even where an earlier one is shorter.
      links[u][v] = u == v ? 0 : length;
      links[v][u] = links[u][v];
    }
    file.requireEnd("the " + count + " edges that the first line promises");
    return new Clustering(connected(Metric.closure(links), file), k == null ? own : k, goal);
  }

  static Metric connected(Metric metric, NumberFile file) {
    for (int u = 0; u < metric.points(); u++) {
      for (int v = 0; v < metric.points(); v++) {
        if (metric.distance(u, v) == Metric.FAR) {
          throw file.error(
              "the edges give no path from point " + (u + 1) + " to point " + (v + 1) + ".");
        }
      }
    }
    return metric;
  }

  static long distance(long value, NumberFile file) {
    if (value > Metric.LONGEST) {
      throw file.error(
          "the distance " + value + " is too large: totals could overflow. Use a larger unit.");
    }
    return value;
  }
}
