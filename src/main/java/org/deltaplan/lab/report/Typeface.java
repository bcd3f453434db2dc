package org.deltaplan.lab.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.HorizontalMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which comes with PDFBox, so that no font need be installed. It covers Latin,
 * Greek and Cyrillic, and its letters are as wide as those of Arial and Helvetica.
 */
final class Typeface {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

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

  /** In points. A character that the font lacks is taken to be as wide as it is high. */
  double width(String text) {
    return text.codePoints()
            .map(glyphs::getGlyphId)
            .mapToDouble(glyph -> glyph == 0 ? unitsPerEm : metrics.getAdvanceWidth(glyph))
            .sum()
        * Figure.FONT_SIZE
        / unitsPerEm;
  }

  /** The text, with its number in place of each character that the font lacks. */
  String spell(String text) {
    return text.codePoints()
        .mapToObj(c -> glyphs.getGlyphId(c) == 0 ? Escape.numbered(c) : Character.toString(c))
        .collect(Collectors.joining());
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
