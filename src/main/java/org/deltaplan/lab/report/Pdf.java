package org.deltaplan.lab.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.util.Matrix;

/** A figure as a PDF of one page and its own size, with its font embedded as publishers ask. */
final class Pdf {
  private static final int ROUND_JOINS = 1;

  private Pdf() {}

  /** One at a time, since all documents read the same font. */
  static synchronized byte[] of(Figure figure) {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle((float) Figure.WIDTH, (float) figure.height()));
      document.addPage(page);
      document.getDocumentInformation().setTitle(figure.title());
      document.setDocumentId(0L); // Otherwise the time of day makes equal figures differ.
      PDFont font = PDType0Font.load(document, Typeface.SANS.font, true);
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.setLineJoinStyle(ROUND_JOINS);
        draw(out, figure.frame(), figure.height());
        draw(out, figure.curves(), figure.height());
        out.beginText();
        for (Figure.Label label : figure.labels()) {
          out.setNonStrokingColor(colour(label.lettering().colour()));
          out.setFont(font, (float) label.lettering().size());
          out.setTextMatrix(
              Matrix.getRotateInstance(
                  label.upward() ? Math.PI / 2 : 0,
                  (float) label.start().x(),
                  (float) (figure.height() - label.start().y())));
          out.showText(Scripts.visualOrder(label.text(), label.rightToLeft()));
        }
        out.endText();
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Object streams need PDF 1.6, which pdflatex warns about.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void draw(PDPageContentStream out, List<Figure.Line> lines, double height)
      throws IOException {
    for (Figure.Line line : lines) {
      Figure.Pen pen = line.pen();
      float[] dashes = new float[pen.dashes().size()];
      for (int i = 0; i < dashes.length; i++) {
        dashes[i] = pen.dashes().get(i).floatValue();
      }
      out.setLineDashPattern(dashes, 0);
      out.setLineWidth((float) pen.width());
      out.setStrokingColor(colour(pen.colour()));
      if (pen.fill() != null) {
        out.setNonStrokingColor(colour(pen.fill()));
      }
      Figure.At first = line.points().get(0);
      out.moveTo((float) first.x(), (float) (height - first.y()));
      for (Figure.At point : line.points().subList(1, line.points().size())) {
        out.lineTo((float) point.x(), (float) (height - point.y()));
      }
      if (pen.fill() == null) {
        out.stroke();
      } else {
        out.closeAndFillAndStroke();
      }
    }
  }

  private static PDColor colour(String hex) {
    int rgb = HexFormat.fromHexDigits(hex.substring(1));
    return new PDColor(
        new float[] {(rgb >> 16) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f},
        PDDeviceRGB.INSTANCE);
  }
}
