package org.deltaplan.lab.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.HorizontalMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which comes with PDFBox, so that no font need be installed. It covers Latin,
 * Greek, Cyrillic and Hebrew, and its letters are as wide as those of Arial and Helvetica.
 */
final class Typeface {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** What no line break may part: a character's number, or a letter with its accents. */
  private static final Pattern LETTER = Pattern.compile("\\[U\\+\\p{XDigit}{4,6}]|\\X");

  static final Typeface SANS = new Typeface();

  final TrueTypeFont font;
  private final CmapLookup glyphs;
  private final HorizontalMetricsTable metrics;
  private final int unitsPerEm;

  private Typeface() {
    try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(RESOURCE))) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      font.setEnableGsub(false); // Ligatures would make the text of a PDF harder to search.
      glyphs = font.getUnicodeCmapLookup();
      metrics = font.getHorizontalMetrics();
      unitsPerEm = font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In points. */
  double width(String text) {
    return text.codePoints().mapToDouble(this::ems).sum() * Figure.FONT_SIZE;
  }

  /** A character that the font lacks is taken to be half an em for each column of a terminal. */
  private double ems(int character) {
    int glyph = glyphs.getGlyphId(character);
    return glyph == 0
        ? Scripts.columns(Character.toString(character)) / 2.0
        : (double) metrics.getAdvanceWidth(glyph) / unitsPerEm;
  }

  /** The text, with its number in place of each character that the font lacks or does not show. */
  String spell(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                glyphs.getGlyphId(c) == 0 || Character.getType(c) == Character.FORMAT
                    ? Escape.numbered(c)
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** The whole text in lines that fit, each broken after a space if it has one. */
  List<String> wrapped(String text, double room) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    Matcher letter = LETTER.matcher(text);
    while (letter.find()) {
      while (letter.start() > start && width(text.substring(start, letter.end())) > room) {
        int afterSpace = text.lastIndexOf(' ', letter.start() - 1) + 1;
        int end = afterSpace > start ? afterSpace : letter.start();
        lines.add(text.substring(start, end));
        start = end;
      }
    }
    lines.add(text.substring(start));
    return lines;
  }

  /** Text that is too wide loses its middle, since names tend to differ at their ends. */
  String fitted(String text, double room) {
    int[] letters = text.codePoints().toArray();
    String shown = text;
    for (int kept = Math.min(letters.length / 2, (int) room); width(shown) > room; kept--) {
      shown =
          new String(letters, 0, kept)
              + "\u2026"
              + new String(letters, letters.length - kept, kept);
    }
    return shown;
  }
}
