package org.deltaplan.lab.report;

import java.util.Locale;
import java.util.stream.Collectors;

/** A figure as SVG that needs no script, font file or network. */
final class Svg {
  private Svg() {}

  static String of(Figure figure) {
    StringBuilder out = new StringBuilder();
    out.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$.0fpt' height='%2$.0fpt'"
                + " viewBox='0 0 %1$.0f %2$.0f' font-family='Liberation Sans, Arial, Helvetica,"
                + " sans-serif' font-size='%3$.0f' fill='%4$s' stroke-linejoin='round'"
                + " aria-label='%5$s'>\n<rect width='100%%' height='100%%' fill='white'/>\n",
            Figure.WIDTH,
            figure.height(),
            Figure.FONT_SIZE,
            Figure.INK,
            Escape.xml(figure.title())));
    figure.frame().forEach(line -> out.append(path(line)));
    out.append("<g>\n");
    figure.curves().forEach(line -> out.append(path(line)));
    out.append("</g>\n");
    figure.labels().forEach(label -> out.append(text(label)));
    return out.append("</svg>\n").toString();
  }

  private static String path(Figure.Line line) {
    Figure.Pen pen = line.pen();
    return "<path d='M"
        + line.points().stream().map(Svg::pair).collect(Collectors.joining("L"))
        + "' stroke='"
        + pen.colour()
        + "' stroke-width='"
        + pen.width()
        + "' fill='"
        + (pen.fill() == null ? "none" : pen.fill())
        + (pen.dashes().isEmpty()
            ? ""
            : pen.dashes().stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" ", "' stroke-dasharray='", "")))
        + (line.tip() == null
            ? "'/>\n"
            : "' pointer-events='all'><title>" + Escape.xml(line.tip()) + "</title></path>\n");
  }

  /** The stated length keeps the layout where a viewer has to use another font. */
  private static String text(Figure.Label label) {
    return String.format(
        Locale.ROOT,
        "<text transform='translate(%s)%s' textLength='%.2f'"
            + " lengthAdjust='spacingAndGlyphs'%s>%s</text>\n",
        pair(label.start()),
        label.upward() ? " rotate(-90)" : "",
        label.width(),
        (label.lettering().size() == Figure.FONT_SIZE
                ? ""
                : " font-size='" + label.lettering().size() + "'")
            + (label.lettering().colour().equals(Figure.INK)
                ? ""
                : " fill='" + label.lettering().colour() + "'")
            + (label.rightToLeft() ? " direction='rtl' text-anchor='end'" : "")
            + (label.text().matches("(?s) .*|.* |.*  .*") ? " xml:space='preserve'" : ""),
        Escape.xml(label.text()));
  }

  private static String pair(Figure.At point) {
    return Math.round(point.x() * 100) / 100.0 + " " + Math.round(point.y() * 100) / 100.0;
  }
}
