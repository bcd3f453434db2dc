package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.deltaplan.lab.adversary.Growth;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Numbers;

/** The charts of a worst ratio's growth. Both scales are logarithmic, so a power is a line. */
public final class GrowthPlots {
  private GrowthPlots() {}

  /** A curve for each largest cost. */
  public static Chart byVersions(Growth growth, List<Growth.Point> points) {
    return chart(
        growth,
        points,
        "most versions",
        Growth.Point::versions,
        Growth.Point::maxCost,
        cost -> "costs \u2264 " + Numbers.grouped(cost));
  }

  /** A curve for each number of versions. */
  public static Chart byCost(Growth growth, List<Growth.Point> points) {
    return chart(
        growth,
        points,
        "largest cost",
        Growth.Point::maxCost,
        Growth.Point::versions,
        versions -> "\u2264 " + versions + " versions");
  }

  private static Chart chart(
      Growth growth,
      List<Growth.Point> points,
      String across,
      ToLongFunction<Growth.Point> x,
      ToLongFunction<Growth.Point> curve,
      LongFunction<String> name) {
    Map<Long, List<Series.Point>> curves = new TreeMap<>();
    Map<Double, String> ticks = new HashMap<>();
    for (Growth.Point point : points) {
      Trial worst = point.finding().worst();
      long at = x.applyAsLong(point);
      if (worst != null && worst.defect() == null) {
        curves
            .computeIfAbsent(curve.applyAsLong(point), key -> new ArrayList<>())
            .add(new Series.Point((double) at, worst.ratio()));
        ticks.put((double) at, MeasureNames.brief(BigDecimal.valueOf(at)));
      }
    }
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (key, own) ->
            series.add(new Series(name.apply(key), series.size(), Series.Style.LINE, own)));
    return new Chart(
        growth.solver().name() + ", " + growth.kind().name(),
        new Chart.Scale(across, true, ticks),
        new Chart.Scale("worst ratio found", true),
        series);
  }
}
