package org.deltaplan.instance.reduction.source;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * Distances between points numbered from 0. They may be asymmetric, and they keep the triangle
 * inequality once {@link #excess()} is added to each.
 */
public final class Metric {
  static final int MAX_POINTS = 2_000;

  /** A missing link. Any two distances add without overflow. */
  static final long FAR = Network.MAX_TOTAL;

  /** The longest distance that a file may give, so that no total overflows. */
  static final long LONGEST = FAR / MAX_POINTS - 1;

  private final long[][] distance;
  private final long excess;

  private Metric(long[][] distance, long excess) {
    this.distance = distance;
    this.excess = excess;
  }

  /**
   * Takes a matrix whose row v has the distances from v; {@link InputException} if it is no metric.
   */
  public static Metric of(long[][] matrix) {
    return of(matrix, (row, cause) -> new InputException(cause));
  }

  static Metric of(long[][] matrix, BiFunction<Integer, String, InputException> error) {
    long[][] distance = copy(matrix);
    int n = distance.length;
    for (int u = 0; u < n; u++) {
      for (int via = 0; via < n; via++) {
        for (int v = 0; v < n; v++) {
          if (distance[u][v] > distance[u][via] + distance[via][v]) {
            throw error.apply(
                u,
                String.format(
                    Locale.ROOT,
                    "the distances break the triangle inequality: %d -> %d is %,d, but %d -> %d -> %d is %,d. A chain of deltas would take the shorter way. Give --metric-closure to use shortest paths.",
                    u + 1,
                    v + 1,
                    distance[u][v],
                    u + 1,
                    via + 1,
                    v + 1,
                    distance[u][via] + distance[via][v]));
          }
        }
      }
    }
    return new Metric(distance, 0);
  }

  /** Takes distances as a published instance defines them, whether or not they are a metric. */
  static Metric asGiven(long[][] matrix) {
    long[][] distance = copy(matrix);
    long excess = 0;
    for (long[] row : distance) {
      for (int via = 0; via < row.length; via++) {
        long[] onward = distance[via];
        for (int v = 0; v < row.length; v++) {
          excess = Math.max(excess, row[v] - row[via] - onward[v]);
        }
      }
    }
    return new Metric(distance, excess);
  }

  /** The shortest paths over a matrix of links, by Floyd and Warshall. */
  public static Metric closure(long[][] links) {
    long[][] distance = copy(links);
    for (int via = 0; via < distance.length; via++) {
      long[] onward = distance[via];
      for (long[] row : distance) {
        long first = row[via];
        if (first == FAR) {
          continue;
        }
        for (int v = 0; v < row.length; v++) {
          row[v] = Math.min(row[v], first + onward[v]);
        }
      }
    }
    return new Metric(distance, 0);
  }

  private static long[][] copy(long[][] matrix) {
    int n = matrix.length;
    if (n < 1 || n > MAX_POINTS) {
      throw new InputException(
          "a metric has from 1 to " + Numbers.grouped(MAX_POINTS) + " points.");
    }
    for (int v = 0; v < n; v++) {
      if (matrix[v].length != n
          || matrix[v][v] != 0
          || Arrays.stream(matrix[v]).anyMatch(d -> d < 0 || d > FAR)) {
        throw new InputException(
            "row "
                + (v + 1)
                + " needs "
                + n
                + " distances from 0 to "
                + Numbers.grouped(FAR)
                + ", with 0 on the diagonal.");
      }
    }
    return Arrays.stream(matrix).map(long[]::clone).toArray(long[][]::new);
  }

  public int points() {
    return distance.length;
  }

  public long distance(int from, int to) {
    return distance[from][to];
  }

  /** The most that a detour over a third point saves: 0 in a metric, and often 1 once rounded. */
  public long excess() {
    return excess;
  }

  public long diameter() {
    return Arrays.stream(distance).flatMapToLong(Arrays::stream).max().orElseThrow();
  }
}
