package org.deltaplan.instance.reduction.source;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * k-median and k-center: at most k centres, with the least distance from the points to their
 * nearest.
 */
public record Clustering(Metric metric, int k, Goal goal) implements Source {
  /** How the distances add up. */
  public enum Goal {
    /** Their sum. */
    MEDIAN,
    /** The largest. */
    CENTER
  }

  /** How a distance between two points of a TSPLIB file becomes a whole number. */
  public enum Rounding {
    /** As TSPLIB defines it for tours, which depends on the kind of distance. */
    TSPLIB,
    /** As in the published p-median optima. */
    DOWN,
    NEAREST,
    UP
  }

  public Clustering {
    if (k < 1 || k > metric.points()) {
      throw new InputException(
          "k is " + k + ", and must be from 1 to " + metric.points() + ", the number of points.");
    }
  }

  /**
   * Reads OR-Library's {@code pmed} layout, a TSPLIB file or a distance matrix.
   *
   * @param k needed except for a {@code pmed} file, whose own it overrides
   * @param close whether to replace a matrix's distances with shortest paths
   */
  public static Clustering read(
      Path path, Goal goal, @Nullable Integer k, boolean close, Consumer<String> warnings) {
    return read(path, goal, k, close, Rounding.TSPLIB, warnings);
  }

  /** The same with another rounding, which only a TSPLIB file of coordinates takes. */
  public static Clustering read(
      Path path,
      Goal goal,
      @Nullable Integer k,
      boolean close,
      Rounding rounding,
      Consumer<String> warnings) {
    return MetricReader.read(SourceText.read(path, warnings), goal, k, close, rounding);
  }

  @Override
  public long value(List<Integer> solution) {
    BitSet centres = SolutionCheck.of(solution, metric.points(), "point");
    if (solution.isEmpty() || solution.size() > k) {
      throw new InvalidPlanException(
          "there are " + solution.size() + " centres, and k is " + k + ".");
    }
    return IntStream.range(0, metric.points())
        .mapToLong(v -> centres.stream().mapToLong(c -> metric.distance(v, c)).min().orElseThrow())
        .reduce(0, goal == Goal.MEDIAN ? Math::addExact : Math::max);
  }

  /** Writes the matrix, which does not hold k. */
  @Override
  public void write(Writer out) throws IOException {
    for (int u = 0; u < metric.points(); u++) {
      for (int v = 0; v < metric.points(); v++) {
        out.write(metric.distance(u, v) + (v + 1 < metric.points() ? " " : "\n"));
      }
    }
  }
}
