package org.deltaplan.lab.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.deltaplan.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexTablesTest {
  /** Makes TeX itself report a table that is wider than its float. */
  private static final String PAPER =
      """
      \\documentclass[twocolumn]{article}
      \\renewcommand{\\makebox}[2][]{\\hbox to #1{\\hfil#2\\hfil}}
      \\begin{document}\\input{tables}\\end{document}
      """;

  private static ReportTable table(int columns, int rows) {
    return new ReportTable(
        "t",
        "Ratios.",
        1,
        IntStream.rangeClosed(0, columns).mapToObj(c -> "lmg-all epsilon=0." + c).toList(),
        IntStream.range(0, rows).mapToObj(r -> row(r, columns)).toList());
  }

  private static List<Cell> row(int number, int columns) {
    List<Cell> cells = new ArrayList<>();
    cells.add(
        new Cell(number == 1 ? "serve:python3 experiments/my_heuristic_中文.py" : "r" + number));
    for (int c = 0; c < columns; c++) {
      cells.add(
          Cell.ratio(100 + number + c / 100.0, number % 2 == 0).bold(c == 0).staleIf(number == 2));
    }
    return cells;
  }

  @Test
  void everyTableFitsATwoColumnPaperWithEveryNumberAtFullSize(@TempDir Path folder)
      throws Exception {
    LatexTables tables = new LatexTables();
    tables.add("Large", table(20, 70));
    for (int copy = 0; copy < 60; copy++) {
      tables.add("Small", table(1 + copy % 12, 3));
    }
    Files.writeString(folder.resolve("tables.tex"), tables.toString());
    Files.writeString(folder.resolve("paper.tex"), PAPER);
    String log =
        Programs.run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex");
    assertFalse(log.matches("(?s).*(Overfull|too large|multiply.defined).*"), log);

    List<Float> sizes = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            if (letter.getUnicode().matches("\\d")) {
              sizes.add(letter.getFontSize());
            }
            super.processTextPosition(letter);
          }
        };
    try (PDDocument paper = Loader.loadPDF(folder.resolve("paper.pdf").toFile())) {
      String text = reader.getText(paper);
      for (int number = 0; number < 70; number += 2) {
        for (int c = 0; c < 20; c++) {
          String value = MeasureNames.ratio(100 + number + c / 100.0, true, 3);
          assertTrue(text.contains(value), value);
        }
      }
      assertTrue(text.contains("Stale: the program has changed"));
    }
    assertEquals(8, sizes.stream().min(Float::compare).orElseThrow(), 0.1);
  }

  @Test
  void aCharacterThatLatexLacksIsMeasuredAsItsNumber() {
    assertEquals("é[U+4E2D]2", Latex.shown("e\u0301中2"));
  }
}
