package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.deltaplan.lab.report.Canvas.Align;
import org.deltaplan.lab.report.Canvas.Lettering;
import org.deltaplan.lab.report.Figure.At;
import org.deltaplan.lab.report.Figure.Pen;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One value for each version along the history, in panels that share both scales. Neighbouring
 * versions share a column, so the size of the file does not grow with the graph.
 */
public final class HistoryChart {
  private static final int MOST_COLUMNS = 200;
  private static final double LEFT = 36;
  private static final double RIGHT = Canvas.WIDTH - 4;
  private static final double PLOT_HEIGHT = 62;
  private static final double STRIP_HEIGHT = 12;
  private static final double SIZE = 7;

  /** The scale is logarithmic if the highest column is so many times a panel's median column. */
  private static final double WIDE_RANGE = 30;

  private static final Pen GRID = Pen.solid("#e4e4e4", 0.4);
  private static final Pen AXIS = Pen.solid("#666666", 0.6);
  private static final Pen SHADE = new Pen("#bdbdbd", 0.2, List.of(), "#bdbdbd");
  private static final Pen MEAN = Pen.solid(Figure.INK, 0.6);
  private static final Pen BAR = new Pen(Figure.INK, 0.1, List.of(), Figure.INK);
  private static final Pen LIMIT = new Pen(Figure.INK, 0.6, List.of(4.0, 2.0), null);
  private static final Lettering PLAIN = new Lettering(SIZE, Figure.INK, Align.LEFT);
  private static final Lettering TICK = new Lettering(SIZE, Figure.INK, Align.RIGHT);
  private static final Lettering CENTRED = new Lettering(SIZE, Figure.INK, Align.CENTRE);

  /**
   * One plan's values, or the graph's own.
   *
   * @param whole the versions that are stored whole; null if there is no plan
   */
  public record Panel(String name, String totals, List<Long> values, @Nullable BitSet whole) {}

  private final Canvas canvas;
  private final String quantity;
  private final List<Panel> panels;
  private final @Nullable Long limit;
  private final int versions;
  private final int perColumn;
  private final int columns;
  private final boolean log;
  private final Axis ys;
  private final int mostWhole;

  /** {@code limit} is a budget on every value, to be drawn as a line. */
  public HistoryChart(Canvas canvas, String quantity, List<Panel> panels, @Nullable Long limit) {
    this.canvas = canvas;
    this.quantity = quantity;
    this.panels = panels;
    versions = panels.get(0).values.size();
    perColumn = (versions + MOST_COLUMNS - 1) / MOST_COLUMNS;
    columns = (versions + perColumn - 1) / perColumn;
    double highest = panels.stream().flatMapToDouble(this::peaks).max().orElse(0);
    // A budget far above every value would flatten them all.
    this.limit = limit != null && limit <= 2 * highest ? limit : null;
    log = panels.stream().anyMatch(panel -> highest > WIDE_RANGE * medianPeak(panel, highest));
    DoubleStream means =
        panels.stream()
            .flatMapToDouble(
                panel -> IntStream.range(0, columns).mapToDouble(column -> mean(panel, column)));
    double top = Math.max(Math.max(1, highest), this.limit == null ? 0 : (double) this.limit);
    ys = new Axis(log, DoubleStream.concat(means, DoubleStream.of(0, top)).toArray());
    mostWhole =
        panels.stream()
            .flatMapToInt(panel -> IntStream.range(0, columns).map(column -> whole(panel, column)))
            .max()
            .orElse(0);
  }

  private int first(int column) {
    return Math.min(versions, column * perColumn);
  }

  private DoubleStream values(Panel panel, int column) {
    return panel.values.subList(first(column), first(column + 1)).stream()
        .mapToDouble(Long::doubleValue);
  }

  private double peak(Panel panel, int column) {
    return values(panel, column).max().orElse(0);
  }

  private DoubleStream peaks(Panel panel) {
    return IntStream.range(0, columns).mapToDouble(column -> peak(panel, column));
  }

  private double medianPeak(Panel panel, double otherwise) {
    double[] positive = peaks(panel).filter(peak -> peak > 0).sorted().toArray();
    return positive.length == 0 ? otherwise : positive[positive.length / 2];
  }

  private double mean(Panel panel, int column) {
    return values(panel, column).average().orElse(0);
  }

  private int whole(Panel panel, int column) {
    return panel.whole == null
        ? 0
        : panel.whole.get(first(column), first(column + 1)).cardinality();
  }

  /** Draws the chart below {@code top}, and gives its bottom. */
  public double draw(double top) {
    double y = top;
    for (Panel panel : panels) {
      String name = canvas.fitted(panel.name, SIZE + 1, RIGHT - 2);
      y = canvas.paragraph(name, 2, y + 2, RIGHT, new Lettering(SIZE + 1, Figure.INK, Align.LEFT));
      y = plot(panel, canvas.paragraph(panel.totals, 2, y, RIGHT - 2, PLAIN) + 3);
      y = panel.whole == null ? y : strip(panel, y + 3);
      ticksAcross(y);
      y += 11;
    }
    canvas.text("version (position in the history)", (LEFT + RIGHT) / 2, y + SIZE, CENTRED);
    return legend(y + 2 * SIZE);
  }

  private double plot(Panel panel, double top) {
    double bottom = top + PLOT_HEIGHT;
    double taken = Double.POSITIVE_INFINITY;
    for (BigDecimal tick : ys.ticks()) {
      double y = y(tick.doubleValue(), bottom);
      if (y < taken && (tick.stripTrailingZeros().scale() <= 0)) {
        rule(GRID, LEFT, y, RIGHT, y);
        canvas.text(MeasureNames.brief(tick), LEFT - 3, y + 2.5, TICK);
        taken = y - SIZE;
      }
    }
    canvas.upward(quantity + (log ? " (log)" : ""), 8, (top + bottom) / 2, SIZE);
    canvas.add(area(column -> y(peak(panel, column), bottom), y(0, bottom)), SHADE);
    canvas.add(steps(column -> y(mean(panel, column), bottom)), MEAN);
    if (limit != null) {
      double y = y((double) limit, bottom);
      rule(LIMIT, LEFT, y, RIGHT, y);
    }
    rule(AXIS, LEFT, top, LEFT, bottom);
    rule(AXIS, LEFT, bottom, RIGHT, bottom);
    return bottom;
  }

  /** A bar for each column that has whole copies. Even one among many is high enough to see. */
  private double strip(Panel panel, double top) {
    double bottom = top + STRIP_HEIGHT;
    IntToDoubleFunction height =
        column ->
            whole(panel, column) == 0
                ? 0
                : Math.max(STRIP_HEIGHT / 3, STRIP_HEIGHT * whole(panel, column) / mostWhole);
    canvas.add(area(column -> bottom - height.applyAsDouble(column), bottom), BAR);
    canvas.text("whole", LEFT - 3, bottom - 2, TICK);
    rule(AXIS, LEFT, bottom, RIGHT, bottom);
    return bottom;
  }

  private void ticksAcross(double y) {
    for (BigDecimal tick : new Axis(false, new double[] {0, versions}).ticks()) {
      double version = tick.doubleValue();
      if (version >= 1 && version <= versions && version == Math.rint(version)) {
        String text = MeasureNames.brief(tick);
        double x = x(version - 0.5);
        rule(AXIS, x, y, x, y + 2);
        canvas.text(
            text, Math.min(x, Canvas.WIDTH - 1 - Canvas.width(text, SIZE) / 2), y + 9, CENTRED);
      }
    }
  }

  private double legend(double top) {
    List<String> sentences = new ArrayList<>();
    if (perColumn > 1) {
      sentences.add(
          "Each column has "
              + Numbers.grouped(perColumn)
              + " versions. Shade: their largest "
              + quantity
              + ". Line: their mean.");
    }
    if (mostWhole > 0) {
      sentences.add(
          "Bars: versions stored whole"
              + (mostWhole > 1 ? ", up to " + Numbers.grouped(mostWhole) + " in a column." : "."));
    }
    if (limit != null) {
      sentences.add("Dashes: the budget.");
    }
    return sentences.isEmpty()
        ? top
        : canvas.paragraph(String.join(" ", sentences), 2, top, RIGHT - 2, PLAIN);
  }

  /** A level line over each column, with no corner between columns of one height. */
  private List<At> steps(IntToDoubleFunction height) {
    List<At> corners = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      double y = height.applyAsDouble(column);
      if (column > 0 && corners.get(corners.size() - 1).y() == y) {
        corners.remove(corners.size() - 1);
      } else {
        corners.add(new At(x(first(column)), y));
      }
      corners.add(new At(x(first(column + 1)), y));
    }
    return corners;
  }

  private List<At> area(IntToDoubleFunction height, double base) {
    List<At> outline = steps(height);
    outline.addAll(List.of(new At(RIGHT, base), new At(LEFT, base), outline.get(0)));
    return outline;
  }

  private void rule(Pen pen, double x1, double y1, double x2, double y2) {
    canvas.add(List.of(new At(x1, y1), new At(x2, y2)), pen);
  }

  private double x(double version) {
    return LEFT + (RIGHT - LEFT) * version / versions;
  }

  private double y(double value, double bottom) {
    return bottom - PLOT_HEIGHT * ys.place(value);
  }
}
