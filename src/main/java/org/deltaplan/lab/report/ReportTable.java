package org.deltaplan.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table for people, as HTML or LaTeX.
 *
 * @param name a word for what it holds, which ends its LaTeX label
 * @param words how many columns, from the left, hold words; the rest hold numbers
 */
record ReportTable(
    String name, String caption, int words, List<String> headings, List<List<Cell>> rows) {
  /** Without booktabs, its rules become plain ones. */
  static final String LATEX_PREAMBLE =
      """
      % Tables to \\input or to copy from. They need \\usepackage{graphicx,booktabs}.
      \\providecommand{\\toprule}{\\hline}
      \\providecommand{\\midrule}{\\hline}
      \\providecommand{\\bottomrule}{\\hline}

      """;

  /** The best of the values that are compared is shown in bold. */
  record Cell(String text, boolean best) {
    Cell(String text) {
      this(text, false);
    }
  }

  static List<Cell> cells(List<String> texts) {
    return texts.stream().map(Cell::new).toList();
  }

  String html() {
    StringBuilder out =
        new StringBuilder(
            "<div class='sheet'><table>\n<caption>" + Escape.xml(caption) + "</caption>\n");
    out.append("<thead>" + html(cells(headings), "th") + "</thead>\n<tbody>\n");
    rows.forEach(row -> out.append(html(row, "td")));
    return out.append("</tbody></table></div>\n").toString();
  }

  private String html(List<Cell> row, String tag) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                "<"
                    + tag
                    + (i < words ? " class='words'>" : row.get(i).best ? " class='best'>" : ">")
                    + Escape.xml(row.get(i).text)
                    + "</"
                    + tag
                    + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  /** A float that is shrunk if it is wider than the page. */
  String latex(String context, Slugs labels) {
    return "\\begin{table}[!htbp]\n\\centering\n\\caption{"
        + Latex.text(context + ". " + caption)
        + "}\n\\label{tab:"
        + labels.of(context + " " + name)
        + "}\n\\smallskip\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
        + "\\begin{tabular}{"
        + "l".repeat(words)
        + "r".repeat(headings.size() - words)
        + "}\n\\toprule\n"
        + line(cells(headings))
        + "\\midrule\n"
        + rows.stream().map(ReportTable::line).collect(Collectors.joining())
        + "\\bottomrule\n\\end{tabular}}\n\\end{table}\n\n";
  }

  private static String line(List<Cell> row) {
    return row.stream()
        .map(cell -> cell.best ? "\\textbf{" + Latex.cell(cell.text) + "}" : Latex.cell(cell.text))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}
