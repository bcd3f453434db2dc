package org.deltaplan.lab.report;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One curve of a chart, with its points by rising x. Neighbouring numbers differ in lightness,
 * dashes and marker as well as in hue, so that they stay apart in grey print.
 *
 * @param number picks the colour, the dashes and the marker
 */
record Series(String name, int number, Style style, List<Point> points) {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, dark and light in turn. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#7f7f7f");

  private static final List<List<Double>> DASHES =
      List.of(
          List.of(),
          List.of(3.0, 1.5),
          List.of(1.0, 1.2),
          List.of(5.0, 1.5, 1.0, 1.5),
          List.of(4.0, 1.2, 1.0, 1.2, 1.0, 1.2));

  /** A regular polygon, turned by a share of the angle between two of its corners. */
  private record Marker(int corners, double turn, double radius, boolean filled) {}

  private static final List<Marker> MARKERS =
      List.of(
          new Marker(4, 0.5, 2.1, true),
          new Marker(3, 0, 2.9, false),
          new Marker(4, 0, 2.0, true),
          new Marker(3, 0.5, 2.9, false),
          new Marker(12, 0, 1.5, true),
          new Marker(4, 0.5, 2.8, false),
          new Marker(3, 0, 2.0, true),
          new Marker(4, 0, 2.8, false));

  private static final Marker RING = new Marker(24, 0, 3.8, false);
  private static final Marker DASH = new Marker(2, 0.5, 2.2, false);

  record Point(double x, double y) {}

  enum Style {
    /** Marked points, joined. */
    LINE,
    /** Each value holds until the next point. */
    STEPS,
    /** Rings, not joined: nothing is proven between them. */
    OPTIMUM,
    /** Dashed. Each value holds back to the point before, as a bound holds for smaller budgets. */
    BOUND,
    /** Steps over time. The last point is where the run ends, and has no marker. */
    PLAN_SO_FAR,
    /** The same, thin and dashed. */
    BOUND_SO_FAR
  }

  /** Whether a point may have a marker. A bound has one at its end, as it may be a moment old. */
  boolean marks(int point) {
    boolean last = point == points.size() - 1;
    return style == Style.BOUND_SO_FAR ? last : style != Style.PLAN_SO_FAR || !last;
  }

  private String colour() {
    return style == Style.OPTIMUM || style == Style.BOUND
        ? Figure.INK
        : COLOURS.get(number % COLOURS.size());
  }

  Figure.Pen pen() {
    return style == Style.BOUND || style == Style.BOUND_SO_FAR
        ? new Figure.Pen(colour(), 0.6, List.of(6.0, 2.0), null)
        : new Figure.Pen(colour(), 1, DASHES.get(number % DASHES.size()), null);
  }

  Figure.Line marker(Figure.At centre, String tip) {
    Marker marker =
        switch (style) {
          case OPTIMUM -> RING;
          case BOUND, BOUND_SO_FAR -> DASH;
          case LINE, STEPS, PLAN_SO_FAR -> MARKERS.get(number % MARKERS.size());
        };
    List<Figure.At> outline =
        IntStream.rangeClosed(0, marker.corners)
            .mapToDouble(corner -> 2 * Math.PI * (corner + marker.turn) / marker.corners)
            .mapToObj(
                angle ->
                    new Figure.At(
                        centre.x() + marker.radius * StrictMath.sin(angle),
                        centre.y() - marker.radius * StrictMath.cos(angle)))
            .toList();
    return new Figure.Line(
        outline, new Figure.Pen(colour(), 0.7, List.of(), marker.filled ? colour() : null), tip);
  }

  /** The corners of the line from one point to the next, after the first. */
  List<Figure.At> leadingOn(Figure.At from, Figure.At to) {
    return switch (style) {
      case LINE -> List.of(to);
      case STEPS, PLAN_SO_FAR, BOUND_SO_FAR -> List.of(new Figure.At(to.x(), from.y()), to);
      case BOUND -> List.of(new Figure.At(from.x(), to.y()), to);
      case OPTIMUM -> List.of();
    };
  }
}
