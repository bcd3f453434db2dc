package org.deltaplan.lab.picture;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.deltaplan.model.Delta;

/**
 * Where a diagram's boxes and arrows are, in one panel. Every plan is drawn on the same.
 *
 * @param boxes one for each version
 */
record Layout(Wording wording, List<Rectangle2D> boxes, List<Arrow> arrows) {
  /** With a heading and a legend, this fills a column of a page. */
  static final double TALLEST = 580;

  /** A delta's line, from its tail to its tip, and the place of its costs. */
  record Arrow(Delta delta, List<Point2D> points, Rectangle2D label) {}

  Rectangle2D bounds() {
    Rectangle2D bounds = boxes.get(0).getBounds2D();
    boxes.forEach(bounds::add);
    for (Arrow arrow : arrows) {
      arrow.points.forEach(bounds::add);
      bounds.add(arrow.label);
    }
    return bounds;
  }

  static Point2D point(double x, double y) {
    return new Point2D.Double(x, y);
  }

  static Rectangle2D around(double x, double y, double width, double height) {
    return new Rectangle2D.Double(x - width / 2, y - height / 2, width, height);
  }

  static Rectangle2D grown(Rectangle2D box, double margin) {
    return around(
        box.getCenterX(),
        box.getCenterY(),
        box.getWidth() + 2 * margin,
        box.getHeight() + 2 * margin);
  }
}
