package org.deltaplan.lab.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chart or picture once it is laid out: lines and text on a page, which each format then only
 * spells. Lengths are in points, from the top left corner.
 *
 * @param frame the grid and the axes
 * @param curves the series and their samples in the legend, drawn over the frame
 */
record Figure(
    String title, double height, List<Line> frame, List<Line> curves, List<Label> labels) {
  /** 3.5 inches, which is one column of an IEEE paper. */
  static final double WIDTH = 252;

  static final double FONT_SIZE = 8;
  static final String INK = "#222222";

  /** A position on the page. */
  record At(double x, double y) {}

  /**
   * How a line is drawn.
   *
   * @param dashes the lengths of dashes and gaps in turn; empty for a solid line
   * @param fill the colour inside, if it has one
   */
  record Pen(String colour, double width, List<Double> dashes, @Nullable String fill) {
    static Pen solid(String colour, double width) {
      return new Pen(colour, width, List.of(), null);
    }
  }

  /**
   * Straight segments through the points.
   *
   * @param tip what a browser shows when the pointer is on it
   */
  record Line(List<At> points, Pen pen, @Nullable String tip) {}

  /**
   * One line of text.
   *
   * @param text in the order in which it is typed
   * @param start the left end of its baseline, or the lower end
   * @param upward whether it runs from bottom to top
   * @param rightToLeft whether it is a line of a text that is read from the right
   */
  record Label(
      String text, At start, boolean upward, boolean rightToLeft, Canvas.Lettering lettering) {
    Label(String text, At start, boolean upward, boolean rightToLeft) {
      this(
          text,
          start,
          upward,
          rightToLeft,
          new Canvas.Lettering(FONT_SIZE, INK, Canvas.Align.LEFT));
    }

    Label(String text, At start, boolean upward) {
      this(text, start, upward, false);
    }

    double width() {
      return Canvas.width(text, lettering.size());
    }
  }
}
