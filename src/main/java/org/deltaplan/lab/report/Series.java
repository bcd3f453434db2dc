package org.deltaplan.lab.report;

import java.util.List;

/**
 * One curve of a chart, with its points by rising x.
 *
 * @param number picks the colour and the marker
 */
record Series(String name, int number, Style style, List<Point> points) {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#d55e00", "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#7f7f7f");

  /** Outlines around the origin: square, triangle, diamond, cross and saltire. */
  private static final List<String> MARKERS =
      List.of(
          "m-3-3h6v6h-6z",
          "m0-4l4 7h-8z",
          "m0-4l4 4l-4 4l-4-4z",
          "m-4 0h8m-4-4v8",
          "m-3-3l6 6m0-6l-6 6");

  private static final String RING = "m-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0";

  record Point(double x, double y) {}

  enum Style {
    /** Marked points, joined. */
    LINE,
    /** Each value holds until the next point. */
    STEPS,
    /** Rings, not joined: nothing is proven between them. */
    OPTIMUM,
    /** Dashed. Each value holds back to the point before, as a bound holds for smaller budgets. */
    BOUND
  }

  String colour() {
    return style == Style.OPTIMUM || style == Style.BOUND
        ? "#222222"
        : COLOURS.get(number % COLOURS.size());
  }

  String marker() {
    return switch (style) {
      case OPTIMUM -> RING;
      case BOUND -> "m-4 0h8";
      case LINE, STEPS -> MARKERS.get(number % MARKERS.size());
    };
  }

  /** The path command that leads on to a point. */
  String segment(String x, String y) {
    return switch (style) {
      case LINE -> "L" + x + " " + y;
      case STEPS -> "H" + x + "V" + y;
      case BOUND -> "V" + y + "H" + x;
      case OPTIMUM -> "M" + x + " " + y;
    };
  }
}
