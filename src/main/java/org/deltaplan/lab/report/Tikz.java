package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;

/** A figure as one {@code tikzpicture}, in the document's sans-serif font. It needs only TikZ. */
final class Tikz {
  /** TeX reads a whole line at once, and has only so much room for it. */
  private static final int POINTS_PER_LINE = 6;

  /**
   * What a language of babel may make active, such as - in Czech, = in Turkish and ; in French.
   * That would break TikZ's syntax, or change a name.
   */
  private static final String SHORTHANDS = "!\"',-./:;<=>?^`|";

  private Tikz() {}

  static String of(Figure figure) {
    StringBuilder out = new StringBuilder();
    out.append("% Load \\usepackage{tikz}, and \\input this file.\n");
    out.append("% The first lines switch off babel's shorthands, for this picture only.\n");
    out.append("\\begingroup");
    SHORTHANDS.chars().forEach(c -> out.append("\\catcode").append(c).append(" 12"));
    out.append("\\relax\n\\ifdefined\\latintext\\latintext\\fi\n");
    out.append("\\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, inner sep=0, outer sep=0]\n");
    out.append("\\useasboundingbox (0,0) rectangle ");
    out.append(pair(Figure.WIDTH, figure.height())).append(";\n");
    figure.frame().forEach(line -> out.append(path(line)));
    figure.curves().forEach(line -> out.append(path(line)));
    figure.labels().forEach(label -> out.append(node(label)));
    return out.append("\\end{tikzpicture}\\endgroup%\n").toString();
  }

  /** The text as it will be typeset, so that a layout can measure it. */
  static String spell(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(
            c ->
                Latex.text(Character.toString(c)).contains(Escape.numbered(c))
                    ? Escape.numbered(c)
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  private static String path(Figure.Line line) {
    Figure.Pen pen = line.pen();
    StringBuilder out = new StringBuilder("\\path[draw=" + colour(pen.colour()));
    out.append(", line width=").append(number(pen.width())).append("pt");
    out.append(pen.fill() == null ? "" : ", fill=" + colour(pen.fill()));
    for (int i = 0; i < pen.dashes().size(); i++) {
      out.append(i == 0 ? ", dash pattern=on " : i % 2 == 0 ? " on " : " off ");
      out.append(number(pen.dashes().get(i))).append("pt");
    }
    out.append("] ");
    for (int i = 0; i < line.points().size(); i++) {
      out.append(i == 0 ? "" : i % POINTS_PER_LINE == 0 ? "\n  -- " : " -- ");
      out.append(pair(line.points().get(i).x(), line.points().get(i).y()));
    }
    return out.append(pen.fill() == null ? ";\n" : " -- cycle;\n").toString();
  }

  /** The font's widths are not known here, so the node is held where the text is aligned. */
  private static String node(Figure.Label label) {
    Canvas.Lettering lettering = label.lettering();
    double along = lettering.align().share * label.width();
    Figure.At start = label.start();
    return String.format(
        Locale.ROOT,
        "\\node[anchor=%s%s, text=%s, font=\\sffamily\\fontsize{%4$s}{%4$s}\\selectfont] at %5$s {%6$s};\n",
        switch (lettering.align()) {
          case LEFT -> "base west";
          case CENTRE -> "base";
          case RIGHT -> "base east";
        },
        label.upward() ? ", rotate=90" : "",
        colour(lettering.colour()),
        number(lettering.size()),
        label.upward() ? pair(start.x(), start.y() - along) : pair(start.x() + along, start.y()),
        searchable(label.text()));
  }

  /** pdflatex builds an accented letter from pieces, so the PDF is told which text they make. */
  private static String searchable(String text) {
    if (text.chars().noneMatch(c -> c > 127 && Character.isLetter(c))) {
      return Latex.text(text);
    }
    String hex = HexFormat.of().formatHex(Escape.plain(text).getBytes(StandardCharsets.UTF_16));
    return inPdf("/Span<</ActualText<" + hex + ">>>BDC") + Latex.text(text) + inPdf("EMC");
  }

  private static String inPdf(String operators) {
    return "\\ifdefined\\pdfliteral\\ifnum\\pdfoutput>0 \\pdfliteral page{"
        + operators
        + "}\\fi\\fi{}";
  }

  private static String colour(String hex) {
    int rgb = HexFormat.fromHexDigits(hex.substring(1));
    return String.format(
        Locale.ROOT, "{rgb,255:red,%d;green,%d;blue,%d}", rgb >> 16, rgb >> 8 & 255, rgb & 255);
  }

  private static String pair(double x, double y) {
    return "(" + number(x) + "," + number(y) + ")";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }
}
