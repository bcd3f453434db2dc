package org.deltaplan.lab.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Distinct labels stay distinct, and read as they were typed. */
class LabelsTest {
  @TempDir Path folder;

  private static Chart chart(List<String> names) {
    List<Series.Point> points = List.of(new Series.Point(1, 1), new Series.Point(2, 2));
    return new Chart(
        "title",
        new Chart.Scale("x", false),
        new Chart.Scale("y", false),
        names.stream().map(name -> new Series(name, 0, Series.Style.LINE, points)).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"基于贪心的算法", "a long label with spaces ", "אלגוריתם ", "e\u0301😀"})
  void aLegendShowsAllOfEveryLabelWithinThePage(String part) {
    List<String> names =
        Stream.of("1", "2").map(middle -> part.repeat(4) + middle + part.repeat(4)).toList();
    for (UnaryOperator<String> spelling :
        List.<UnaryOperator<String>>of(text -> text, Typeface.SANS::spell)) {
      Figure figure = ChartLayout.of(chart(names), true, spelling);
      String all = figure.labels().stream().map(Figure.Label::text).collect(Collectors.joining());
      assertTrue(all.endsWith(spelling.apply(String.join("", names))), all);
      for (Figure.Label label : figure.labels()) {
        assertTrue(label.start().x() + Typeface.SANS.width(label.text()) <= Figure.WIDTH);
        assertTrue(label.start().y() < figure.height());
        assertFalse(label.text().matches(".*\\[[^]]*|\\p{M}.*"), label.text());
      }
    }
  }

  @Test
  void hebrewIsDrawnFromTheRight() throws IOException {
    Path file = folder.resolve("chart.pdf");
    chart(List.of("אב (ג) 12", "lmg דה")).write(file);
    StringBuilder drawn = new StringBuilder();
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      new PDFTextStripper() {
        @Override
        protected void processTextPosition(TextPosition glyph) {
          drawn.append(glyph.getUnicode());
        }
      }.getText(document);
    }
    // From left to right: "12 (gimel) bet alef", then "lmg he dalet".
    assertTrue(
        drawn.toString().endsWith("12 (\u05d2) \u05d1\u05d0lmg \u05d4\u05d3"), drawn::toString);
    assertTrue(chart(List.of("אב!")).svg(true).contains("direction='rtl'"));
  }

  @Test
  void pdflatexSetsPunctuationAsItWasTyped() throws Exception {
    String typed = "\"q\" 'r' ``s'' !` ?` !‘ ?“ a,,b c--d ~e^";
    Files.writeString(
        folder.resolve("t.tex"),
        "\\documentclass{article}\\begin{document}" + Latex.text(typed) + "\\end{document}");
    Programs.run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "t.tex");
    try (PDDocument document = Loader.loadPDF(folder.resolve("t.pdf").toFile())) {
      assertEquals(
          typed, new PDFTextStripper().getText(document).lines().findFirst().orElseThrow());
    }
  }

  @Test
  void latexHasTheLettersOfTheLatinAlphabets() {
    // Europe's, then the commas of Romanian and the marks of Vietnamese.
    String numbered =
        Stream.of("À-ž", "Ș-ț", "Ơ-ơ", "Ư-ư", "Ạ-ỹ")
            .flatMapToInt(range -> IntStream.rangeClosed(range.charAt(0), range.charAt(2)))
            .mapToObj(Character::toString)
            .filter(letter -> Latex.text(letter).contains("[U+"))
            .collect(Collectors.joining());
    assertEquals("ĸŉŦŧ", numbered);
    assertEquals("Bucure\\textcommabelow{s}ti R\\={\\i}ga", Latex.text("București Rīga"));
  }

  @Test
  void aTableKeepsQuotesAndLinesUpWideCharacters() {
    List<String> lines =
        Cli.run(
                "compare",
                "instances/lmg-trap.txt",
                "--problem",
                "msr",
                "--budget",
                "2x",
                "--algorithms",
                "lmg,lmg-all",
                "--labels",
                "贪心算法,the \"q\" way")
            .exits(0)
            .out()
            .lines()
            .toList();
    assertTrue(lines.get(1).contains("贪心算法     feasible"), lines::toString);
    assertTrue(lines.get(2).contains("the \"q\" way  feasible"), lines::toString);
  }
}
