package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.deltaplan.io.AtomicFile;
import org.deltaplan.model.InputException;

/** A line chart, drawn as SVG that needs no script, font file or network. */
public final class Chart {
  private static final int WIDTH = 560;
  private static final int LEFT = 72;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 36;
  private static final int BOTTOM = 300;
  private static final int LETTER = 7;
  private static final int LEGEND_ROW = 18;
  private static final int MOST_MARKED = 80;

  /** What an axis shows, and whether on a logarithmic scale. */
  record Scale(String label, boolean log) {
    String caption() {
      return label + (log ? " (log scale)" : "");
    }
  }

  private final String title;
  private final Scale across;
  private final Scale up;
  private final List<Series> series;
  private final Axis xs;
  private final Axis ys;

  Chart(String title, Scale across, Scale up, List<Series> series) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.series = series.stream().filter(one -> !one.points().isEmpty()).toList();
    xs = new Axis(across.log, values(series, Series.Point::x));
    ys = new Axis(up.log, values(series, Series.Point::y));
  }

  private static double[] values(List<Series> series, ToDoubleFunction<Series.Point> value) {
    return series.stream().flatMap(one -> one.points().stream()).mapToDouble(value).toArray();
  }

  /** Fails now, before a long run, unless {@link #write} takes this kind of file. */
  public static void requireFormat(Path file) {
    if (!List.of("svg", "html", "htm").contains(AtomicFile.extension(file))) {
      throw new InputException(file + ": a chart is written as .svg or .html.");
    }
  }

  /** Writes SVG, or a page that holds it, by the file's extension. */
  public void write(Path file) {
    requireFormat(file);
    String text =
        AtomicFile.extension(file).equals("svg") ? svg() : HtmlReport.around(title, svg());
    AtomicFile.write(file, out -> out.write(text));
  }

  String svg() {
    StringBuilder body = new StringBuilder();
    body.append(text(WIDTH / 2.0, 20, "text-anchor='middle' font-weight='bold'", title, 64));
    if (series.isEmpty()) {
      body.append(text(WIDTH / 2.0, BOTTOM / 2.0, "text-anchor='middle'", "no plans to show", 64));
    } else {
      grid(body);
      series.forEach(one -> curve(body, one));
    }
    int height = legend(body);
    return "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='"
        + WIDTH
        + "' height='"
        + height
        + "' viewBox='0 0 "
        + WIDTH
        + " "
        + height
        + "' font-family='sans-serif' font-size='12' fill='#222222' aria-label='"
        + Escape.xml(title)
        + "'>\n"
        + "<rect width='100%' height='100%' fill='white'/>\n"
        + body
        + "</svg>\n";
  }

  private void grid(StringBuilder out) {
    StringBuilder lines = new StringBuilder();
    double taken = 0;
    for (BigDecimal tick : xs.ticks()) {
      double x = x(tick.doubleValue());
      String label = MeasureNames.brief(tick);
      double half = LETTER * label.length() / 2.0;
      lines.append("M" + number(x) + " " + TOP + "V" + BOTTOM);
      if (x - half > taken && x + half < WIDTH) {
        out.append(text(x, BOTTOM + 18, "text-anchor='middle'", label, 30));
        taken = x + half + LETTER;
      }
    }
    for (BigDecimal tick : ys.ticks()) {
      double y = y(tick.doubleValue());
      String label = MeasureNames.brief(tick);
      String squeezed =
          label.length() > 6 ? " textLength='44' lengthAdjust='spacingAndGlyphs'" : "";
      lines.append("M" + LEFT + " " + number(y) + "H" + RIGHT);
      out.append(text(LEFT - 7, y + 4, "text-anchor='end'" + squeezed, label, 30));
    }
    out.append("<path d='" + lines + "' stroke='#e4e4e4'/>\n");
    out.append(
        "<path d='M"
            + LEFT
            + " "
            + TOP
            + "V"
            + BOTTOM
            + "H"
            + RIGHT
            + "' stroke='#888888' fill='none'/>\n");
    xs.gap()
        .ifPresent(
            at -> out.append(slashes(LEFT + (RIGHT - LEFT) * at, BOTTOM, "m-4 5l4-10m4 0l-4 10")));
    ys.gap()
        .ifPresent(
            at -> out.append(slashes(LEFT, BOTTOM - (BOTTOM - TOP) * at, "m-5 0l10-4m0 4l-10 4")));
    out.append(
        text((LEFT + RIGHT) / 2.0, BOTTOM + 37, "text-anchor='middle'", across.caption(), 70));
    out.append(
        text(
            -(TOP + BOTTOM) / 2.0,
            15,
            "text-anchor='middle' transform='rotate(-90)'",
            up.caption(),
            45));
  }

  private static String slashes(double x, double y, String shape) {
    return "<path d='M" + number(x) + " " + number(y) + shape + "' stroke='#222222'/>\n";
  }

  private void curve(StringBuilder out, Series one) {
    StringBuilder line = new StringBuilder();
    StringBuilder marks = new StringBuilder();
    for (Series.Point point : one.points()) {
      String x = number(x(point.x()));
      String y = number(y(point.y()));
      line.append(line.isEmpty() ? "M" + x + " " + y : one.segment(x, y));
      if (one.points().size() <= MOST_MARKED) {
        String tip =
            one.name()
                + ": "
                + MeasureNames.rough(point.y())
                + " at "
                + MeasureNames.rough(point.x());
        marks.append(
            "<path class='point' d='M"
                + x
                + " "
                + y
                + one.marker()
                + "'><title>"
                + Escape.xml(tip)
                + "</title></path>\n");
      } else if (one.style() == Series.Style.OPTIMUM) {
        line.append("m-1-1h2v2h-2z");
      }
    }
    out.append(drawn(one, line.toString(), marks.toString()));
  }

  private static String drawn(Series one, String line, String marks) {
    return "<g fill='none' stroke='"
        + one.colour()
        + "' stroke-width='1.5' pointer-events='all'>\n<path pointer-events='none' d='"
        + line
        + "'"
        + (one.style() == Series.Style.BOUND ? " stroke-dasharray='5 3'" : "")
        + "/>\n"
        + marks
        + "</g>\n";
  }

  /** Draws the legend, and gives the height of the whole. */
  private int legend(StringBuilder out) {
    int x = LEFT;
    int y = BOTTOM + 58;
    for (Series one : series) {
      int width = 44 + LETTER * Math.min(56, one.name().length());
      if (x > LEFT && x + width > WIDTH) {
        x = LEFT;
        y += LEGEND_ROW;
      }
      String line = "M" + x + " " + y + one.segment(Integer.toString(x + 24), Integer.toString(y));
      out.append(
          drawn(
              one,
              line,
              one.style() == Series.Style.BOUND
                  ? ""
                  : "<path d='M" + (x + 12) + " " + y + one.marker() + "'/>"));
      out.append(text(x + 29, y + 4, "class='legend'", one.name(), 56));
      x += width;
    }
    return y + LEGEND_ROW;
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * xs.place(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * ys.place(value);
  }

  /** Text that is too long loses its middle, since names tend to differ at their ends. */
  private static String text(double x, double y, String attributes, String text, int most) {
    String shown =
        text.length() <= most
            ? text
            : text.substring(0, most / 2) + "\u2026" + text.substring(text.length() - most / 2 + 1);
    return "<text x='"
        + number(x)
        + "' y='"
        + number(y)
        + "' "
        + attributes
        + ">"
        + Escape.xml(shown)
        + "</text>\n";
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
