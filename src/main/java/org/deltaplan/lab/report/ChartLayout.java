package org.deltaplan.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.deltaplan.lab.report.Figure.At;
import org.deltaplan.lab.report.Figure.Line;
import org.deltaplan.lab.report.Figure.Pen;

/** Places a chart's axes, curves and legend on the page, so that no two labels overlap. */
final class ChartLayout {
  private static final double RIGHT = Figure.WIDTH - 10;
  private static final double PLOT_HEIGHT = 132;
  private static final double ROW = 11;
  private static final double SAMPLE = 22;
  private static final double WIDEST_TICK = 70;
  private static final int MOST_MARKED = 80;
  private static final Pen GRID = Pen.solid("#e4e4e4", 0.4);
  private static final Pen AXIS = Pen.solid("#666666", 0.6);

  private final Chart chart;
  private final UnaryOperator<String> spelling;
  private final Axis xs;
  private final Axis ys;
  private final List<String> title;
  private final double left;
  private final double top;
  private final double bottom;
  private final List<Line> frame = new ArrayList<>();
  private final List<Line> curves = new ArrayList<>();
  private final List<Figure.Label> labels = new ArrayList<>();

  private ChartLayout(Chart chart, boolean titled, UnaryOperator<String> spelling) {
    this.chart = chart;
    this.spelling = spelling;
    xs = new Axis(chart.across.log(), values(chart, Series.Point::x));
    ys = new Axis(chart.up.log(), values(chart, Series.Point::y));
    left =
        18
            + ticks(chart.up, ys).values().stream()
                .mapToDouble(tick -> Math.min(WIDEST_TICK, Typeface.SANS.width(tick)))
                .max()
                .orElse(0);
    title = titled ? lines(chart.title, Figure.WIDTH - 4) : List.of();
    top = titled ? 7 + ROW * title.size() : 6;
    bottom = top + PLOT_HEIGHT;
  }

  /** {@code spelling} turns text into what the format can show. */
  static Figure of(Chart chart, boolean titled, UnaryOperator<String> spelling) {
    ChartLayout layout = new ChartLayout(chart, titled, spelling);
    layout.title();
    if (chart.series.isEmpty()) {
      layout.centred("no plans to show", Figure.WIDTH / 2, layout.bottom / 2);
    } else {
      layout.horizontalAxis();
      layout.verticalAxis();
      chart.series.forEach(layout::curve);
    }
    double height = layout.legend();
    return new Figure(chart.title, height, layout.frame, layout.curves, layout.labels);
  }

  private static double[] values(Chart chart, ToDoubleFunction<Series.Point> value) {
    return chart.series.stream()
        .flatMap(one -> one.points().stream())
        .filter(point -> chart.window.holds(point.y()))
        .mapToDouble(value)
        .toArray();
  }

  private static SortedMap<Double, String> ticks(Chart.Scale scale, Axis axis) {
    SortedMap<Double, String> ticks = new TreeMap<>(scale.ticks());
    ticks.keySet().removeIf(value -> !axis.covers(value));
    if (ticks.isEmpty()) {
      axis.ticks().forEach(tick -> ticks.put(tick.doubleValue(), MeasureNames.brief(tick)));
    }
    return ticks;
  }

  private void title() {
    double y = 0;
    for (String line : title) {
      y += ROW;
      At start = new At((Figure.WIDTH - Typeface.SANS.width(line)) / 2, y);
      labels.add(new Figure.Label(line, start, false, isRightToLeft(chart.title)));
    }
  }

  private void horizontalAxis() {
    double taken = 0;
    for (var tick : ticks(chart.across, xs).entrySet()) {
      double x = x(tick.getKey());
      String text = shown(tick.getValue(), WIDEST_TICK);
      double width = Typeface.SANS.width(text);
      // Further left, it could touch the lowest label of the other axis.
      double start = Math.min(Math.max(left - 3, x - width / 2), Figure.WIDTH - 1 - width);
      rule(GRID, x, top, x, bottom);
      if (start > taken) {
        rule(AXIS, x, bottom, x, bottom + 2);
        labels.add(new Figure.Label(text, new At(start, bottom + ROW), false));
        taken = start + width + 3;
      }
    }
    rule(AXIS, left, bottom, RIGHT, bottom);
    xs.gap().ifPresent(share -> slashes(left + (RIGHT - left) * share, bottom, 1, -2.5, 2, 0));
    centred(chart.across.caption(), (left + RIGHT) / 2, bottom + 2 * ROW);
  }

  private void verticalAxis() {
    double taken = Double.POSITIVE_INFINITY;
    for (var tick : ticks(chart.up, ys).entrySet()) {
      double y = y(tick.getKey());
      String text = shown(tick.getValue(), WIDEST_TICK);
      rule(GRID, left, y, RIGHT, y);
      if (y < taken) {
        rule(AXIS, left - 2, y, left, y);
        labels.add(
            new Figure.Label(text, new At(left - 4 - Typeface.SANS.width(text), y + 2.8), false));
        taken = y - 1.2 * Figure.FONT_SIZE;
      }
    }
    rule(AXIS, left, top, left, bottom);
    ys.gap().ifPresent(share -> slashes(left, bottom - PLOT_HEIGHT * share, 2.5, -1, 0, 2));
    String caption = shown(chart.up.caption(), PLOT_HEIGHT + 10);
    labels.add(
        new Figure.Label(
            caption, new At(9, (top + bottom + Typeface.SANS.width(caption)) / 2), true));
  }

  /** Two short strokes across an axis, which say that its scale breaks off. */
  private void slashes(double x, double y, double dx, double dy, double apartX, double apartY) {
    for (double side : new double[] {-0.5, 0.5}) {
      double midX = x + side * apartX;
      double midY = y + side * apartY;
      rule(Pen.solid(Figure.INK, 0.6), midX - dx, midY - dy, midX + dx, midY + dy);
    }
  }

  private void curve(Series one) {
    List<At> line = new ArrayList<>();
    List<Line> markers = new ArrayList<>();
    // A crowded line shows a few of its markers. Rings have no line, so all of them stay.
    int stride =
        one.points().size() <= MOST_MARKED || one.style() == Series.Style.OPTIMUM
            ? 1
            : one.points().size() / 8;
    for (int i = 0; i < one.points().size(); i++) {
      Series.Point point = one.points().get(i);
      if (!chart.window.holds(point.y())) {
        line.add(
            new At(x(one.points().get(i + 1).x()), point.y() > chart.window.most() ? top : bottom));
        continue;
      }
      At at = new At(x(point.x()), y(point.y()));
      line.addAll(i == 0 ? List.of(at) : one.leadingOn(line.get(line.size() - 1), at));
      if (i % stride == 0 && one.marks(i)) {
        String place = chart.across.ticks().getOrDefault(point.x(), MeasureNames.rough(point.x()));
        markers.add(
            one.marker(at, one.name() + ": " + MeasureNames.rough(point.y()) + " at " + place));
      }
    }
    if (line.size() > 1) {
      curves.add(new Line(line, one.pen(), null));
    }
    curves.addAll(markers);
  }

  /** Draws the legend, and gives the height of the whole. No name is cut, so no two become one. */
  private double legend() {
    double x = left;
    double y = bottom + 3 * ROW;
    for (Series one : chart.series) {
      double room = Figure.WIDTH - left - SAMPLE - 5;
      List<String> name = lines(one.name(), room);
      double width = SAMPLE + 3 + (name.size() > 1 ? room : Typeface.SANS.width(name.get(0)));
      if (x + width > Figure.WIDTH - 1) {
        x = left;
        y += ROW;
      }
      if (one.style() != Series.Style.OPTIMUM) {
        curves.add(new Line(List.of(new At(x, y), new At(x + SAMPLE, y)), one.pen(), null));
      }
      if (one.style() != Series.Style.BOUND && one.style() != Series.Style.BOUND_SO_FAR) {
        curves.add(one.marker(new At(x + SAMPLE / 2, y), one.name()));
      }
      for (int i = 0; i < name.size(); i++) {
        y += i == 0 ? 0 : ROW;
        At start = new At(x + SAMPLE + 3, y + 2.8);
        labels.add(new Figure.Label(name.get(i), start, false, isRightToLeft(one.name())));
      }
      x += width + 8;
    }
    return y + 7;
  }

  private void rule(Pen pen, double x1, double y1, double x2, double y2) {
    frame.add(new Line(List.of(new At(x1, y1), new At(x2, y2)), pen, null));
  }

  private void centred(String text, double x, double y) {
    String fitted = shown(text, 2 * (Figure.WIDTH - x - 2));
    labels.add(new Figure.Label(fitted, new At(x - Typeface.SANS.width(fitted) / 2, y), false));
  }

  /** Letters that are shown by their numbers are read from the left, whatever their script. */
  private boolean isRightToLeft(String text) {
    return Scripts.isRightToLeft(spelling.apply(Escape.plain(text)));
  }

  private List<String> lines(String text, double room) {
    return Typeface.SANS.wrapped(spelling.apply(Escape.plain(text)), room);
  }

  private String shown(String text, double room) {
    return Typeface.SANS.fitted(spelling.apply(Escape.plain(text)), room);
  }

  private double x(double value) {
    return left + (RIGHT - left) * xs.place(value);
  }

  private double y(double value) {
    return bottom - PLOT_HEIGHT * ys.place(value);
  }
}
