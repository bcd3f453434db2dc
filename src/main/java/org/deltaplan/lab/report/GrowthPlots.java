package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.deltaplan.lab.adversary.Growth;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.formula.Factor;

/** The charts of a worst ratio's growth. Both scales are logarithmic, so a power is a line. */
public final class GrowthPlots {
  /**
   * Ratios to draw beside those that the search found.
   *
   * @param ratio at a pair of limits; it is left out where it is not a finite number above 0
   */
  public record Curve(String name, ToDoubleFunction<Growth.Point> ratio) {
    /** A factor with the limits as n and C. Its m is that of the witness. */
    public static Curve conjecture(Factor factor, double epsilon) {
      return new Curve(
          factor.toString(),
          point -> {
            Trial worst = point.finding().worst();
            int deltas = worst == null ? 0 : worst.instance().graph().deltas();
            return worst == null && factor.uses("m")
                ? Double.NaN
                : factor.estimate(
                    new Factor.Letters(point.versions(), deltas, point.maxCost(), epsilon));
          });
    }
  }

  private GrowthPlots() {}

  /** A curve for each largest cost. */
  public static Chart byVersions(Growth growth, List<Growth.Point> points, Curve... further) {
    return chart(
        growth,
        points,
        List.of(further),
        "most versions",
        Growth.Point::versions,
        Growth.Point::maxCost,
        cost -> "costs \u2264 " + Numbers.grouped(cost));
  }

  /** A curve for each number of versions. */
  public static Chart byCost(Growth growth, List<Growth.Point> points, Curve... further) {
    return chart(
        growth,
        points,
        List.of(further),
        "largest cost",
        Growth.Point::maxCost,
        Growth.Point::versions,
        versions -> "\u2264 " + versions + " versions");
  }

  private static Chart chart(
      Growth growth,
      List<Growth.Point> points,
      List<Curve> further,
      String across,
      ToLongFunction<Growth.Point> x,
      ToLongFunction<Growth.Point> key,
      LongFunction<String> name) {
    List<Series> series = new ArrayList<>();
    lines(points, GrowthPlots::found, x, key)
        .forEach((at, line) -> add(series, name.apply(at), line));
    for (Curve curve : further) {
      Map<Long, List<Series.Point>> lines = lines(points, curve.ratio, x, key);
      if (lines.size() > 1 && new HashSet<>(lines.values()).size() == 1) {
        add(series, curve.name, lines.values().iterator().next());
      } else {
        lines.forEach((at, line) -> add(series, curve.name + ", " + name.apply(at), line));
      }
    }
    Map<Double, String> ticks = new HashMap<>();
    for (Growth.Point point : points) {
      long at = x.applyAsLong(point);
      if (series.stream()
          .flatMap(each -> each.points().stream())
          .anyMatch(on -> on.x() == (double) at)) {
        ticks.put((double) at, MeasureNames.brief(BigDecimal.valueOf(at)));
      }
    }
    return new Chart(
        growth.solver().name() + ", " + growth.kind().name(),
        new Chart.Scale(across, true, ticks),
        new Chart.Scale(further.isEmpty() ? "worst ratio found" : "ratio", true),
        series);
  }

  private static double found(Growth.Point point) {
    Trial worst = point.finding().worst();
    return worst == null || worst.defect() != null ? Double.NaN : worst.ratio();
  }

  private static Map<Long, List<Series.Point>> lines(
      List<Growth.Point> points,
      ToDoubleFunction<Growth.Point> ratio,
      ToLongFunction<Growth.Point> x,
      ToLongFunction<Growth.Point> key) {
    Map<Long, List<Series.Point>> lines = new TreeMap<>();
    for (Growth.Point point : points) {
      double y = ratio.applyAsDouble(point);
      if (Double.isFinite(y) && y > 0) {
        lines
            .computeIfAbsent(key.applyAsLong(point), any -> new ArrayList<>())
            .add(new Series.Point((double) x.applyAsLong(point), y));
      }
    }
    return lines;
  }

  private static void add(List<Series> series, String name, List<Series.Point> line) {
    series.add(new Series(name, series.size(), Series.Style.LINE, line));
  }
}
