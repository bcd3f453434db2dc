package org.deltaplan.lab.report;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page one column wide, on which a picture is drawn for one format. Lengths are in points, from
 * the top left corner. Each line covers those before it, and text covers all lines.
 */
public final class Canvas {
  public static final double WIDTH = Figure.WIDTH;
  public static final String INK = Figure.INK;

  /** Which part of a text is at the place given for it. */
  public enum Align {
    LEFT(0),
    CENTRE(0.5),
    RIGHT(1);

    final double share;

    Align(double share) {
      this.share = share;
    }
  }

  /** How text is set. */
  public record Lettering(double size, String colour, Align align) {
    /** The distance between two baselines. */
    public double leading() {
      return size + 1.5;
    }
  }

  private final FigureFormat format;
  private final List<Figure.Line> lines = new ArrayList<>();
  private final List<Figure.Label> labels = new ArrayList<>();

  public Canvas(FigureFormat format) {
    this.format = format;
  }

  public static double width(String text, double size) {
    return Typeface.SANS.width(text) * size / Figure.FONT_SIZE;
  }

  /** Any text as this format can show it, without its middle if it is wider than the room. */
  public String fitted(String text, double size, double room) {
    return Typeface.SANS.fitted(format.spell(text), room * Figure.FONT_SIZE / size);
  }

  /** One line of text, on the baseline {@code y}. */
  public void text(String text, double x, double y, Lettering lettering) {
    String shown = format.spell(text);
    Figure.At start = new Figure.At(x - lettering.align.share * width(shown, lettering.size), y);
    labels.add(new Figure.Label(shown, start, false, Scripts.isRightToLeft(shown), lettering));
  }

  /** Text below {@code top}, in as many lines as the room's width takes. Gives its bottom. */
  public double paragraph(String text, double x, double top, double room, Lettering lettering) {
    double y = top;
    for (String line :
        Typeface.SANS.wrapped(format.spell(text), room * Figure.FONT_SIZE / lettering.size)) {
      text(line.strip(), x, y + lettering.size, lettering);
      y += lettering.leading();
    }
    return y;
  }

  /** Text that runs from bottom to top, with its middle at {@code y}. */
  void upward(String text, double x, double y, double size) {
    Figure.At start = new Figure.At(x, y + width(text, size) / 2);
    labels.add(new Figure.Label(text, start, true, false, new Lettering(size, INK, Align.CENTRE)));
  }

  /** Straight segments through the points; with a fill, a closed shape. */
  public void path(List<Point2D> points, String colour, double width, @Nullable String fill) {
    add(
        points.stream().map(point -> new Figure.At(point.getX(), point.getY())).toList(),
        new Figure.Pen(colour, width, List.of(), fill));
  }

  void add(List<Figure.At> points, Figure.Pen pen) {
    lines.add(new Figure.Line(points, pen, null));
  }

  /** The file's bytes. The title is for screen readers and a PDF's properties. */
  public byte[] finish(String title, double height) {
    return format.write(new Figure(title, Math.ceil(height), List.of(), lines, labels));
  }
}
