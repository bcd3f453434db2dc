package org.deltaplan.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tables for a paper, in type of 8 points that is never scaled. A table takes one column of a
 * two-column page if it fits, and both otherwise. One that is too wide or too long even for that is
 * continued in another, which repeats the leading columns and the headings.
 */
final class LatexTables {
  /** Without booktabs, its rules become plain ones. */
  private static final String PREAMBLE =
      """
      % Tables to \\input or to copy from. They look best with \\usepackage{booktabs}.
      \\providecommand{\\toprule}{\\hline}
      \\providecommand{\\midrule}{\\hline}
      \\providecommand{\\bottomrule}{\\hline}

      """;

  /** In points: a column of LaTeX's own article class, which is narrower than IEEE's and ACM's. */
  private static final double COLUMN = 229;

  /** Less than both columns, so that a page of one column has room in its margins for the rest. */
  private static final double PAGE = 420;

  /** The same class's page of one column. */
  private static final double NARROW_PAGE = 345;

  /** What is added between columns where there is room. */
  private static final double MOST_SPARE = 6;

  private static final int MOST_LINES = 36;

  /** LaTeX holds 52 floats that wait for their place, and then fails. */
  private static final int MOST_WAITING = 40;

  private final StringBuilder out = new StringBuilder(PREAMBLE);
  private final Slugs labels = new Slugs();
  private int floats;

  void comment(String text) {
    out.append("% " + Latex.text(text) + "\n\n");
  }

  /** Adds a table, whose caption and label start with the context. */
  void add(String context, ReportTable table) {
    List<LatexColumn> columns =
        IntStream.range(0, table.headings().size()).mapToObj(i -> column(table, i)).toList();
    boolean continued = false;
    for (List<LatexColumn> group : groups(columns, table.words())) {
      for (int from = 0, to; from < table.rows().size(); from = to) {
        to = endOfPage(group, from);
        List<LatexColumn> part = new ArrayList<>();
        for (LatexColumn column : group) {
          part.add(column.rows(from, to));
        }
        write(context, table, part, continued);
        continued = true;
      }
    }
  }

  private static LatexColumn column(ReportTable table, int index) {
    boolean sentences = index == table.words() - 1 && table.words() == table.headings().size();
    return new LatexColumn(
        table.headings().get(index),
        table.rows().stream().map(row -> row.get(index)).toList(),
        index < table.words(),
        sentences ? LatexColumn.SENTENCE : LatexColumn.LABEL);
  }

  /** The columns of each table across the page. Each starts with the leading ones. */
  private static List<List<LatexColumn>> groups(List<LatexColumn> columns, int leading) {
    List<List<LatexColumn>> groups = new ArrayList<>();
    List<LatexColumn> group = new ArrayList<>(columns.subList(0, leading));
    for (LatexColumn column : columns.subList(leading, columns.size())) {
      if (group.size() > leading && width(group) + column.width() > PAGE) {
        groups.add(group);
        group = new ArrayList<>(columns.subList(0, leading));
      }
      group.add(column);
    }
    groups.add(group);
    return groups;
  }

  private static double width(List<LatexColumn> columns) {
    return columns.stream().mapToDouble(LatexColumn::width).sum();
  }

  private static int endOfPage(List<LatexColumn> columns, int from) {
    int to = from;
    for (int lines = 0; to < columns.get(0).cells().size() && lines < MOST_LINES; to++) {
      int row = to;
      lines += columns.stream().mapToInt(column -> column.height(row)).max().orElse(1);
    }
    return to;
  }

  private void write(
      String context, ReportTable table, List<LatexColumn> columns, boolean continued) {
    if (floats > 0 && floats % MOST_WAITING == 0) {
      out.append("\\clearpage\n\n");
    }
    floats++;
    int rows = columns.get(0).cells().size();
    List<Cell.Note> notes =
        IntStream.range(0, rows)
            .boxed()
            .flatMap(row -> columns.stream().map(column -> column.cells().get(row)))
            .flatMap(cell -> cell.notes().stream())
            .distinct()
            .toList();
    List<Cell.Note> lettered = notes.stream().filter(note -> note.sign().isEmpty()).toList();
    boolean wide = width(columns) > COLUMN;
    double room = (wide ? NARROW_PAGE : COLUMN) - width(columns);
    double spare = Math.max(0, Math.min(MOST_SPARE, Math.floor(room / columns.size())));
    out.append(wide ? "\\begin{table*}[!tp]\n" : "\\begin{table}[!htbp]\n")
        .append("\\caption{")
        .append(Latex.text(context + ". " + table.caption()))
        .append(continued ? " Continued." : "")
        .append(notes.contains(Cell.STALE) ? " Some results are stale." : "")
        .append("}\n\\label{tab:" + labels.of(context + " " + table.name()) + "}\n")
        .append("\\smallskip\\fontsize{8}{9.5}\\selectfont\n")
        .append("\\noindent\\makebox[\\linewidth]{\\begin{tabular}{@{}");
    for (int i = 0; i < columns.size(); i++) {
      out.append(columns.get(i).format(i == columns.size() - 1, spare));
    }
    out.append("}\n\\toprule\n")
        .append(line(columns.stream().map(LatexColumn::headingLatex)))
        .append("\\midrule\n");
    IntStream.range(0, rows)
        .forEach(
            row -> out.append(line(columns.stream().map(column -> column.latex(row, lettered)))));
    out.append("\\bottomrule\n\\end{tabular}}\n");
    String under =
        Stream.concat(
                Stream.of(Latex.text(table.remarks().strip())).filter(text -> !text.isEmpty()),
                notes.stream().map(note -> explained(note, lettered)))
            .collect(Collectors.joining("\n"));
    if (!under.isEmpty()) {
      out.append(
          "\\par\\smallskip\\centering\\parbox{"
              + (wide ? "0.7" : "")
              + "\\linewidth}{\\raggedright "
              + under
              + "}\n");
    }
    out.append(wide ? "\\end{table*}\n\n" : "\\end{table}\n\n");
  }

  private static String explained(Cell.Note note, List<Cell.Note> lettered) {
    return (note.sign().isEmpty()
            ? "\\textsuperscript{" + LatexColumn.letter(lettered.indexOf(note)) + "}"
            : Latex.text(note.sign()) + "~")
        + Latex.text(note.text());
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
