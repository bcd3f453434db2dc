package org.deltaplan.lab.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Trace;
import org.jspecify.annotations.Nullable;

/** A {@link Trace} as a table, and as a chart of the plan and the bound closing in. */
public final class Traces {
  /** One run, under its name in the legend and with the number that picks its colour. */
  record Curve(String label, int number, Result result, List<Trace.Point> points) {}

  private static final int MOST_DRAWN = 500;
  private static final double LEAST_SECONDS = 1e-4;

  /**
   * A first plan can be a thousand times the last, and would flatten all that follows. So a curve
   * begins with the last value that is beyond this factor of where the runs end, and is cut off at
   * the edge of the chart.
   */
  private static final double WINDOW = 1.5;

  private static final int FEWEST_NEAR = 3;
  private static final double WIDE_RANGE = 10;

  private Traces() {}

  /** Writes CSV, with a row for each point. */
  public static void write(Trace trace, Path file) {
    List<Trace.Point> points = trace.points();
    String text =
        points.isEmpty() ? String.join(",", TraceJson.KEYS) + "\n" : Csv.of(TraceJson.of(points));
    AtomicFile.write(file, out -> out.write(text));
  }

  /** Draws the trace of the run that had this result, as PDF, SVG or HTML by the extension. */
  public static void plot(Trace trace, Result result, String title, Path file) {
    chart(title, trace, result).write(file);
  }

  /** Internal: the chart that {@link #plot} writes. */
  public static Chart chart(String title, Trace trace, Result result) {
    return chart(
        title, List.of(new Curve(result.algorithm(), 0, result, trace.points(MOST_DRAWN))));
  }

  /** The chart of one or more runs on one problem. */
  static Chart chart(String title, List<Curve> curves) {
    Chart.Window window = window(curves);
    LongSummaryStatistics shown =
        values(curves, List::stream)
            .filter(value -> window.holds((double) value))
            .summaryStatistics();
    List<Series> series = new ArrayList<>();
    for (Curve curve : curves) {
      boolean relaxed = curve.points.stream().anyMatch(point -> point.status() == Status.RELAXED);
      series.add(
          new Series(
              curve.label + (relaxed ? " (relaxed)" : ""),
              curve.number,
              Series.Style.PLAN_SO_FAR,
              steps(curve, Trace.Point::objective, window)));
      series.add(
          new Series(
              (curves.size() > 1 ? curve.label + ": " : "")
                  + (Solvers.isBuiltIn(curve.result.algorithm()) ? "lower bound" : "claimed bound"),
              curve.number,
              Series.Style.BOUND_SO_FAR,
              steps(curve, Trace.Point::lowerBound, window)));
    }
    return new Chart(
        title,
        new Chart.Scale("seconds", true),
        new Chart.Scale(
            MeasureNames.objective(curves.get(0).result.problem().kind()),
            shown.getMax() > WIDE_RANGE * Math.max(1, shown.getMin())),
        series,
        window);
  }

  /** All values, unless there are enough near where the runs end to fill the chart. */
  private static Chart.Window window(List<Curve> curves) {
    LongSummaryStatistics ends =
        values(curves, points -> points.stream().skip(Math.max(0, points.size() - 1)))
            .summaryStatistics();
    Chart.Window near = new Chart.Window(ends.getMin() / WINDOW, ends.getMax() * WINDOW);
    long inside =
        values(curves, List::stream).distinct().filter(value -> near.holds((double) value)).count();
    return inside >= ends.getCount() + FEWEST_NEAR ? near : Chart.Window.ALL;
  }

  /** The objectives and bounds of some points of each curve. */
  private static LongStream values(
      List<Curve> curves, Function<List<Trace.Point>, Stream<Trace.Point>> chosen) {
    return curves.stream()
        .map(Curve::points)
        .flatMap(chosen)
        .flatMap(
            point ->
                Stream.concat(
                    Stream.ofNullable(point.objective()), Stream.ofNullable(point.lowerBound())))
        .mapToLong(Long::longValue);
  }

  /** A point for each new value, and one more where the run ends. */
  private static List<Series.Point> steps(
      Curve curve, Function<Trace.Point, @Nullable Long> measure, Chart.Window window) {
    List<Series.Point> steps = new ArrayList<>();
    Long last = null;
    for (Trace.Point point : curve.points) {
      Long value = measure.apply(point);
      if (value != null && !value.equals(last)) {
        if (!window.holds((double) value)) {
          steps.clear();
        }
        steps.add(new Series.Point(Math.max(LEAST_SECONDS, point.seconds()), (double) value));
        last = value;
      }
    }
    if (last != null) {
      double end = Math.max(steps.get(steps.size() - 1).x(), curve.result.seconds());
      steps.add(new Series.Point(end, (double) last));
    }
    return steps;
  }
}
