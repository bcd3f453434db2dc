package org.deltaplan.lab.picture;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.lab.report.Canvas;
import org.deltaplan.model.Plan;
import org.jspecify.annotations.Nullable;

/** Draws one panel of a diagram, shifted by (dx, dy). It uses only greys. */
record Painter(Canvas canvas, double dx, double dy) {
  private static final String WHITE = "#ffffff";
  private static final String WHOLE = "#cfcfcf";

  /** A repeated version's name, the number of its copy, and the rest of the line. */
  private static final Pattern COPY = Pattern.compile("(.+)_([12k])(|: .*)");

  /** How much a delta or a whole copy stands out, from the least. */
  enum Weight {
    UNUSED("#a0a0a0", "#707070", 0.5),
    STORED(Canvas.INK, Canvas.INK, 0.6),
    ONLY_HERE(Canvas.INK, Canvas.INK, 1.3);

    private final String line;
    private final String text;
    private final double width;

    Weight(String line, String text, double width) {
      this.line = line;
      this.text = text;
      this.width = width;
    }
  }

  /** The weight of storing a version against a parent, or whole. */
  interface Weights {
    Weight of(int parent, int version);
  }

  void paint(Layout layout, Weights weights) {
    Wording wording = layout.wording();
    // Arrows may share a lane, so the heavier ones are drawn over the lighter.
    for (Weight weight : Weight.values()) {
      for (Layout.Arrow arrow : layout.arrows()) {
        if (weights.of(arrow.delta().from(), arrow.delta().to()) == weight) {
          arrow(arrow.points(), weight);
          path(corners(arrow.label()), WHITE, 0.1, WHITE);
          text(wording.arrow(arrow.delta()), arrow.label(), wording, weight.text);
        }
      }
    }
    for (int v = 0; v < layout.boxes().size(); v++) {
      if (wording.symbols().isDots(v)) {
        dots(layout.boxes().get(v));
      } else {
        box(layout.boxes().get(v), weights.of(Plan.MATERIALISED, v));
        inscribe(wording.box(v), layout.boxes().get(v), wording);
      }
    }
  }

  private void dots(Rectangle2D box) {
    for (int dot = -1; dot <= 1; dot++) {
      Rectangle2D square = Layout.around(box.getCenterX(), box.getCenterY() + 3 * dot, 0.3, 0.3);
      path(corners(square), Canvas.INK, 1, Canvas.INK);
    }
  }

  private void inscribe(List<String> lines, Rectangle2D box, Wording wording) {
    if (wording.isFlat()) {
      text(lines, box, wording, Canvas.INK);
      return;
    }
    double name = wording.leading() + (3 + Wording.RULE) / 2;
    double y = box.getY() + name;
    text(
        lines.subList(0, 1),
        new Rectangle2D.Double(box.getX(), box.getY(), box.getWidth(), name),
        wording,
        Canvas.INK);
    path(
        List.of(Layout.point(box.getMinX(), y), Layout.point(box.getMaxX(), y)),
        Canvas.INK,
        0.25,
        null);
    text(
        lines.subList(1, lines.size()),
        new Rectangle2D.Double(box.getX(), y, box.getWidth(), box.getHeight() - name),
        wording,
        Canvas.INK);
  }

  void box(Rectangle2D box, Weight weight) {
    path(corners(box), Canvas.INK, weight.width, weight == Weight.UNUSED ? WHITE : WHOLE);
  }

  void arrow(List<Point2D> points, Weight weight) {
    Point2D tip = points.get(points.size() - 1);
    Point2D before = points.get(points.size() - 2);
    double x = (before.getX() - tip.getX()) / tip.distance(before);
    double y = (before.getY() - tip.getY()) / tip.distance(before);
    double length = 3.6 + weight.width;
    double half = 1 + 0.7 * weight.width;
    Point2D base = Layout.point(tip.getX() + length * x, tip.getY() + length * y);
    List<Point2D> shaft = new ArrayList<>(points);
    shaft.set(shaft.size() - 1, base);
    path(shaft, weight.line, weight.width, null);
    path(
        List.of(
            tip,
            Layout.point(base.getX() + half * y, base.getY() - half * x),
            Layout.point(base.getX() - half * y, base.getY() + half * x),
            tip),
        weight.line,
        0.2,
        weight.line);
  }

  private void text(List<String> lines, Rectangle2D box, Wording wording, String colour) {
    Canvas.Lettering lettering = new Canvas.Lettering(wording.size(), colour, Canvas.Align.CENTRE);
    double y =
        box.getCenterY() - (lines.size() - 1) * wording.leading() / 2 + 0.35 * lettering.size();
    for (String line : lines) {
      Matcher copy = COPY.matcher(line);
      if (wording.symbols().part() > 0 && copy.matches()) {
        subscripted(copy, dx + box.getCenterX(), dy + y, lettering);
      } else {
        canvas.text(line, dx + box.getCenterX(), dy + y, lettering);
      }
      y += wording.leading();
    }
  }

  /** The name is held at its end, so that the subscript follows it in a font of any width. */
  private void subscripted(Matcher copy, double centre, double y, Canvas.Lettering lettering) {
    double size = lettering.size();
    double small = 0.75 * size;
    double subscript = Canvas.width(copy.group(2), small);
    double x =
        centre
            + (Canvas.width(copy.group(1), size) - subscript - Canvas.width(copy.group(3), size))
                / 2;
    String ink = lettering.colour();
    canvas.text(copy.group(1), x, y, new Canvas.Lettering(size, ink, Canvas.Align.RIGHT));
    canvas.text(
        copy.group(2), x, y + 0.18 * size, new Canvas.Lettering(small, ink, Canvas.Align.LEFT));
    if (!copy.group(3).isEmpty()) {
      canvas.text(
          copy.group(3), x + subscript, y, new Canvas.Lettering(size, ink, Canvas.Align.LEFT));
    }
  }

  /** The first corner is passed twice, so that it is joined like the others. */
  private static List<Point2D> corners(Rectangle2D box) {
    Point2D first = Layout.point(box.getMinX(), box.getMinY());
    Point2D second = Layout.point(box.getMaxX(), box.getMinY());
    return List.of(
        first,
        second,
        Layout.point(box.getMaxX(), box.getMaxY()),
        Layout.point(box.getMinX(), box.getMaxY()),
        first,
        second);
  }

  private void path(List<Point2D> points, String colour, double width, @Nullable String fill) {
    canvas.path(
        points.stream().map(point -> Layout.point(dx + point.getX(), dy + point.getY())).toList(),
        colour,
        width,
        fill);
  }
}
