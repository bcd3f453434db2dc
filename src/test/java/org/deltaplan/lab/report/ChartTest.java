package org.deltaplan.lab.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.deltaplan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ChartTest {
  @TempDir Path folder;

  private static String text(Path svg) throws Exception {
    Document document =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    return document.getDocumentElement().getTextContent();
  }

  @Test
  void aLogAxisSpacesFactorsEvenlyAndHasAPlaceForZero() {
    Axis axis = new Axis(true, new double[] {0, 10, 100_000});
    assertEquals(axis.place(100) - axis.place(10), axis.place(100_000) - axis.place(10_000), 1e-9);
    assertEquals(
        List.of("0", "10", "100", "1k", "10k", "100k"),
        axis.ticks().stream().map(MeasureNames::brief).toList());
  }

  @Test
  void anyValuesFitAndGetTicks() {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      double base = Math.pow(10, 24 * random.nextDouble() - 6);
      double spread = random.nextBoolean() ? 0 : Math.pow(10, 18 * random.nextDouble() - 14);
      double[] values = {random.nextInt(4) == 0 ? 0 : base, base, base * (1 + spread)};
      Axis axis = new Axis(random.nextBoolean(), values);
      List<BigDecimal> ticks = axis.ticks();
      assertTrue(ticks.size() >= 2 && ticks.size() <= 11, Arrays.toString(values) + ticks);
      Stream.concat(Arrays.stream(values).boxed(), ticks.stream().map(BigDecimal::doubleValue))
          .forEach(value -> assertEquals(0.5, axis.place(value), 0.501, Arrays.toString(values)));
    }
  }

  @Test
  void compareAndFrontierDrawWellFormedCharts() throws Exception {
    Path graph = Files.writeString(folder.resolve("a&'b.txt"), "0 1 100 0\n0 2 110 0\n1 2 20 20\n");
    Path plot = folder.resolve("plot.svg");
    assertTrue(
        Cli.line(
                "compare {} --problem msr --budget 2x,1x --algorithms lmg,brute-force --json --plot {}",
                graph,
                plot)
            .exits(0)
            .json()
            .has("results"));
    for (String part :
        List.of(
            "a&'b.txt",
            "lmg: 20 at 1x",
            "proven optimum: 0 at 2x",
            "sum of retrieval (log scale)")) {
      assertTrue(text(plot).contains(part), part);
    }
    Cli.line(
            "compare {} --problem msr --budget 1x --algorithms lmg --no-reference --plot {}",
            graph,
            plot)
        .exits(0);
    assertFalse(text(plot).contains("optimum"));
    Cli.line("frontier {} --retrieval max --algorithm brute-force --plot {}", graph, plot).exits(0);
    assertTrue(
        text(plot).contains("lower bound: 20 at 120")
            && text(plot).contains("brute-force: 0 at 210"),
        text(plot));
    Cli.line("frontier {} --retrieval max --plot {}", graph, folder.resolve("plot.png"))
        .exits(2)
        .says(".pdf, .svg or .html");
  }

  @Test
  void aPdfIsOneColumnWideAndKeepsItsTextAndFont() throws Exception {
    Path file = folder.resolve("chart.pdf");
    List<Series.Point> points = List.of(new Series.Point(100, 0), new Series.Point(150, 7));
    Chart chart =
        new Chart(
            "a) Tj \\ (b",
            new Chart.Scale("budget", false, Map.of(150.0, "1.5x")),
            new Chart.Scale("cost", true),
            List.of(new Series("ε=0.1 中", 0, Series.Style.LINE, points)));
    chart.write(file);
    byte[] first = Files.readAllBytes(file);
    chart.write(file);
    assertArrayEquals(first, Files.readAllBytes(file));
    try (PDDocument document = Loader.loadPDF(first)) {
      PDPage page = document.getPage(0);
      assertEquals(3.5 * 72, page.getMediaBox().getWidth());
      assertTrue(
          page.getResources()
              .getFont(page.getResources().getFontNames().iterator().next())
              .isEmbedded());
      String text = new PDFTextStripper().getText(document);
      Stream.of("a) Tj \\ (b", "1.5x", "ε=0.1 [U+4E2D]")
          .forEach(part -> assertTrue(text.contains(part), text));
    }
  }

  @Test
  void seriesDifferWithoutTheirColours() {
    List<Series> series =
        IntStream.range(0, 40)
            .mapToObj(i -> new Series("", i, Series.Style.LINE, List.of()))
            .toList();
    Function<Series, Object> dashes = one -> one.pen().dashes();
    Function<Series, Object> outline = one -> one.marker(new Figure.At(0, 0), "").points();
    assertEquals(5, series.stream().limit(5).map(dashes).distinct().count());
    assertEquals(8, series.stream().limit(8).map(outline).distinct().count());
    assertEquals(
        40,
        series.stream()
            .map(one -> List.of(dashes.apply(one), outline.apply(one)))
            .distinct()
            .count());
  }
}
