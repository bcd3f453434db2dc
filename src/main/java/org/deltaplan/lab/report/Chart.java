package org.deltaplan.lab.report;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.model.InputException;

/** A line chart, one column of a journal wide, as SVG, as PDF, or as its data in CSV. */
public final class Chart {
  /**
   * What an axis shows, and whether on a logarithmic scale.
   *
   * @param ticks the values to mark, with their words; if there are none, round values are marked
   */
  record Scale(String label, boolean log, Map<Double, String> ticks) {
    Scale(String label, boolean log) {
      this(label, log, Map.of());
    }

    String caption() {
      return label + (log ? " (log scale)" : "");
    }
  }

  /** The values that the vertical axis is fitted to. A step from beyond them comes from its end. */
  record Window(double least, double most) {
    static final Window ALL = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    boolean holds(double value) {
      return value >= least && value <= most;
    }
  }

  final String title;
  final Scale across;
  final Scale up;
  final List<Series> series;
  final Window window;

  Chart(String title, Scale across, Scale up, List<Series> series) {
    this(title, across, up, series, Window.ALL);
  }

  Chart(String title, Scale across, Scale up, List<Series> series, Window window) {
    this.window = window;
    this.title = title;
    this.across = across;
    this.up = up;
    this.series = series.stream().filter(one -> !one.points().isEmpty()).toList();
  }

  /** Fails now, before a long run, unless {@link #write} takes this kind of file. */
  public static void requireFormat(Path file) {
    if (!List.of("pdf", "svg", "html", "htm").contains(AtomicFile.extension(file))) {
      throw new InputException(file + ": a chart is written as .pdf, .svg or .html.");
    }
  }

  /** Writes PDF, SVG, or a page that holds it, by the file's extension. */
  public void write(Path file) {
    requireFormat(file);
    switch (AtomicFile.extension(file)) {
      case "pdf" -> AtomicFile.writeBytes(file, pdf(true));
      case "svg" -> AtomicFile.write(file, out -> out.write(svg(true)));
      default -> AtomicFile.write(file, out -> out.write(HtmlReport.around(title, svg(true))));
    }
  }

  /**
   * Writes the chart for a paper: as SVG and PDF without the title, which a caption replaces there,
   * and its data as CSV. Gives the three files.
   */
  public List<Path> writeForPaper(Path folder, String stem) {
    List<Path> files = filesForPaper(folder, stem);
    AtomicFile.write(files.get(0), out -> out.write(svg(false)));
    AtomicFile.writeBytes(files.get(1), pdf(false));
    AtomicFile.write(files.get(2), out -> out.write(csv()));
    return files;
  }

  /** The files of {@link #writeForPaper}. */
  public static List<Path> filesForPaper(Path folder, String stem) {
    return Stream.of(".svg", ".pdf", ".csv").map(end -> folder.resolve(stem + end)).toList();
  }

  String svg(boolean titled) {
    return Svg.of(ChartLayout.of(this, titled, UnaryOperator.identity()));
  }

  private byte[] pdf(boolean titled) {
    return Pdf.of(ChartLayout.of(this, titled, Typeface.SANS::spell));
  }

  /** A row for each point. Where the ticks have words of their own, the last column holds them. */
  String csv() {
    boolean worded = !across.ticks.isEmpty();
    StringBuilder out = new StringBuilder("series,");
    out.append(Escape.csv(across.label) + "," + Escape.csv(up.label));
    out.append(worded ? ",as given\n" : "\n");
    for (Series one : series) {
      for (Series.Point point : one.points()) {
        out.append(Escape.csv(one.name()) + "," + plain(point.x()) + "," + plain(point.y()));
        out.append(worded ? "," + Escape.csv(across.ticks.getOrDefault(point.x(), "")) : "");
        out.append('\n');
      }
    }
    return out.toString();
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
