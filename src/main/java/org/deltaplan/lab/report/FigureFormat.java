package org.deltaplan.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;

/** The formats of a picture, each named after its file's extension. */
public enum FigureFormat {
  SVG,
  PDF,
  TEX;

  public static Optional<FigureFormat> named(String extension) {
    return Arrays.stream(values())
        .filter(each -> each.name().equalsIgnoreCase(extension))
        .findAny();
  }

  /** The text, with its number in place of each character that this format cannot show. */
  String spell(String text) {
    String plain = Escape.plain(text);
    return switch (this) {
      case SVG -> plain;
      case PDF -> Typeface.SANS.spell(plain);
      case TEX -> Tikz.spell(plain);
    };
  }

  byte[] write(Figure figure) {
    return switch (this) {
      case SVG -> Svg.of(figure).getBytes(UTF_8);
      case PDF -> Pdf.of(figure);
      case TEX -> Tikz.of(figure).getBytes(UTF_8);
    };
  }
}
