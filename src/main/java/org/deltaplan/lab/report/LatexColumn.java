package org.deltaplan.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One column of a paper's table: its cells broken into lines, and the room that they take. Widths
 * are in points at a size of 8, estimated for Computer Modern, which is wider than Times.
 *
 * @param words whether it is set flush left; a column of numbers is flush right
 * @param room the width at which a cell's text is broken
 */
record LatexColumn(Cell heading, List<Cell> cells, boolean words, double room) {
  /** For an algorithm's label, and for a column of sentences. */
  static final double LABEL = 64;

  static final double SENTENCE = 270;

  private static final double GAP = 5;
  private static final double MARK = 3;
  private static final double NARROWEST_HEADING = 30;

  /** Computer Modern's letters, and its bold digits, over those of {@link Typeface#SANS}. */
  private static final double WIDER = 1.1;

  /** The width of the column, with the gap after it. */
  double width() {
    return Math.max(
            cellWidth(),
            headingLines().stream().mapToDouble(line -> width(line, false)).max().orElse(0))
        + gap();
  }

  /** Marks hang into the gap, so that digits stay in line. */
  private double gap() {
    long marks = cells.stream().mapToLong(cell -> raised(cell).count()).max().orElse(0);
    return GAP + MARK * Math.max(0, 2 * marks - 1);
  }

  private double cellWidth() {
    return cells.stream()
        .flatMapToDouble(cell -> lines(cell).stream().mapToDouble(line -> width(line, cell.best())))
        .max()
        .orElse(0);
  }

  private static double width(String line, boolean bold) {
    return Typeface.SANS.width(line) * (bold || line.matches(".*[\\pL≤≥].*") ? WIDER : 1);
  }

  private static Stream<Cell.Note> raised(Cell cell) {
    return cell.notes().stream().filter(note -> note.sign().isEmpty());
  }

  private List<String> lines(Cell cell) {
    return words ? broken(cell.brief(), room) : List.of(cell.brief());
  }

  /** A heading takes more lines before it widens its column. */
  private List<String> headingLines() {
    double longestWord =
        Stream.of(Latex.shown(heading.brief()).split(" "))
            .mapToDouble(word -> Typeface.SANS.width(word + " "))
            .max()
            .orElse(0);
    return broken(
        heading.brief(),
        Math.max(Math.max(cellWidth() / WIDER, NARROWEST_HEADING), Math.min(longestWord, LABEL)));
  }

  private static List<String> broken(String text, double room) {
    return Typeface.SANS.wrapped(Latex.shown(text), room).stream().map(String::strip).toList();
  }

  /**
   * Its part of the argument of {@code tabular}, with some more space after it unless it is last.
   */
  String format(boolean last, double spare) {
    return (words ? "l" : "r") + "@{\\hspace{" + Math.round(gap() + (last ? -GAP : spare)) + "pt}}";
  }

  String headingLatex() {
    return stacked(headingLines(), "b", "");
  }

  /**
   * One of its cells.
   *
   * @param lettered the table's notes that have raised letters, in order
   */
  String latex(int row, List<Cell.Note> lettered) {
    Cell cell = cells.get(row);
    String marks =
        raised(cell).map(note -> letter(lettered.indexOf(note))).collect(Collectors.joining(","));
    String text =
        stacked(
            lines(cell), "t", marks.isEmpty() ? "" : "\\rlap{\\textsuperscript{" + marks + "}}");
    return cell.best() ? "\\textbf{" + text + "}" : text;
  }

  /** a to z, then aa, bb and so on. */
  static String letter(int index) {
    return Character.toString('a' + index % 26).repeat(1 + index / 26);
  }

  private String stacked(List<String> lines, String level, String after) {
    String text = lines.stream().map(Latex::text).collect(Collectors.joining("\\\\")) + after;
    return lines.size() == 1
        ? text
        : "\\begin{tabular}[%s]{@{}%s@{}}%s\\end{tabular}"
            .formatted(level, words ? "l" : "r", text);
  }

  int height(int row) {
    return lines(cells.get(row)).size();
  }

  /** The same column, with only some of its rows. */
  LatexColumn rows(int from, int to) {
    return new LatexColumn(heading, cells.subList(from, to), words, room);
  }
}
