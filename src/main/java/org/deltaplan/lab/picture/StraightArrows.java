package org.deltaplan.lab.picture;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.model.Delta;
import org.jspecify.annotations.Nullable;

/** Joins boxes by straight arrows, and finds a free place for each arrow's costs. */
final class StraightArrows {
  /** How far each of two opposite arrows keeps to its own side. */
  private static final double APART = 2.5;

  private static final double CLEARANCE = 2.5;
  private static final double TIP = 4.5;
  private static final double[] ALONG = {0.45, 0.3, 0.6};

  private final List<Delta> deltas;
  private final double room;
  private final boolean[] twoWay;
  private final double[] widths;
  private final double[] heights;

  /** Labels stay between 0 and {@code room}. */
  StraightArrows(Wording wording, List<Delta> deltas, double room) {
    this.room = room;
    this.deltas = deltas;
    twoWay = new boolean[deltas.size()];
    widths = new double[deltas.size()];
    heights = new double[deltas.size()];
    for (int i = 0; i < deltas.size(); i++) {
      Delta delta = deltas.get(i);
      twoWay[i] =
          deltas.stream().anyMatch(back -> back.from() == delta.to() && back.to() == delta.from());
      widths[i] = wording.width(wording.arrow(delta)) + 2.5;
      heights[i] = wording.height(wording.arrow(delta));
    }
  }

  /** A line for each delta, from the edge of one box to the edge of the other. */
  Line2D[] lines(Rectangle2D[] boxes) {
    Line2D[] lines = new Line2D[deltas.size()];
    for (int i = 0; i < lines.length; i++) {
      Rectangle2D from = boxes[deltas.get(i).from()];
      Rectangle2D to = boxes[deltas.get(i).to()];
      double dx = to.getCenterX() - from.getCenterX();
      double dy = to.getCenterY() - from.getCenterY();
      double aside = twoWay[i] ? APART / Math.sqrt(dx * dx + dy * dy) : 0;
      lines[i] =
          new Line2D.Double(
              exit(from, aside * dy, -aside * dx, dx, dy),
              exit(to, aside * dy, -aside * dx, -dx, -dy));
    }
    return lines;
  }

  /** Where a ray leaves a box, if it starts at (x, y) from the centre. */
  private static Point2D exit(Rectangle2D box, double x, double y, double dx, double dy) {
    double share =
        Math.min(
            (box.getWidth() / 2 - Math.signum(dx) * x) / Math.abs(dx),
            (box.getHeight() / 2 - Math.signum(dy) * y) / Math.abs(dy));
    return Layout.point(box.getCenterX() + x + share * dx, box.getCenterY() + y + share * dy);
  }

  /** How often an arrow touches a box that is not its own. */
  int collisions(Line2D[] lines, Rectangle2D[] boxes) {
    int count = 0;
    for (int v = 0; v < boxes.length; v++) {
      Rectangle2D near = Layout.grown(boxes[v], CLEARANCE);
      for (int i = 0; i < lines.length; i++) {
        if (deltas.get(i).from() != v && deltas.get(i).to() != v && touches(lines[i], near)) {
          count++;
        }
      }
    }
    return count;
  }

  private static boolean touches(Line2D line, Rectangle2D box) {
    return Math.max(line.getY1(), line.getY2()) >= box.getMinY()
        && Math.min(line.getY1(), line.getY2()) <= box.getMaxY()
        && box.intersectsLine(line);
  }

  static int crossings(Line2D[] lines) {
    int count = 0;
    for (int i = 0; i < lines.length; i++) {
      for (int j = 0; j < i; j++) {
        count += lines[i].intersectsLine(lines[j]) ? 1 : 0;
      }
    }
    return count;
  }

  /** The arrows whose costs found a place that touches no box, no other arrow and no other cost. */
  List<Layout.Arrow> labelled(Line2D[] lines, Rectangle2D[] boxes) {
    List<Rectangle2D> taken = new ArrayList<>(List.of(boxes));
    List<Layout.Arrow> arrows = new ArrayList<>();
    for (int i = 0; i < lines.length; i++) {
      Rectangle2D label = place(i, lines, taken);
      if (label != null) {
        taken.add(label);
        arrows.add(
            new Layout.Arrow(deltas.get(i), List.of(lines[i].getP1(), lines[i].getP2()), label));
      }
    }
    return arrows;
  }

  /** On its arrow if that leaves both ends in view, where it cannot be misread; else beside it. */
  private @Nullable Rectangle2D place(int i, Line2D[] lines, List<Rectangle2D> taken) {
    Line2D line = lines[i];
    double length = line.getP1().distance(line.getP2());
    double dx = (line.getX2() - line.getX1()) / length;
    double dy = (line.getY2() - line.getY1()) / length;
    double beside = (widths[i] * Math.abs(dy) + heights[i] * Math.abs(dx)) / 2 + 1.2;
    double hidden = Math.min(widths[i] / Math.abs(dx), heights[i] / Math.abs(dy)) / 2;
    for (double aside : twoWay[i] ? new double[] {beside} : new double[] {0, beside, -beside}) {
      for (double share : ALONG) {
        double along = share * length;
        if (aside == 0 && (along - hidden < 3 || length - along - hidden < TIP + 2)) {
          continue;
        }
        Rectangle2D label =
            Layout.around(
                line.getX1() + along * dx + aside * dy,
                line.getY1() + along * dy - aside * dx,
                widths[i],
                heights[i]);
        if (isFree(label, aside == 0 ? 1 : 3, line, lines, taken)) {
          return label;
        }
      }
    }
    return null;
  }

  private boolean isFree(
      Rectangle2D label, double margin, Line2D own, Line2D[] lines, List<Rectangle2D> taken) {
    Rectangle2D near = Layout.grown(label, 1);
    for (Rectangle2D other : taken) {
      if (other.intersects(near)) {
        return false;
      }
    }
    near = Layout.grown(label, margin);
    for (Line2D line : lines) {
      if (!line.equals(own) && touches(line, near)) {
        return false;
      }
    }
    return label.getMinX() >= 0 && label.getMaxX() <= room;
  }
}
