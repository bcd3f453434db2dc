package org.deltaplan.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table for people, as HTML or LaTeX.
 *
 * @param words how many columns, from the left, hold words; the rest hold numbers
 */
record ReportTable(String caption, int words, List<String> headings, List<List<String>> rows) {
  String html() {
    StringBuilder out =
        new StringBuilder(
            "<div class='sheet'><table>\n<caption>" + Escape.xml(caption) + "</caption>\n");
    out.append("<thead>" + html(headings, "th") + "</thead>\n<tbody>\n");
    rows.forEach(row -> out.append(html(row, "td")));
    return out.append("</tbody></table></div>\n").toString();
  }

  private String html(List<String> row, String tag) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                "<"
                    + tag
                    + (i < words ? " class='words'>" : ">")
                    + Escape.xml(row.get(i))
                    + "</"
                    + tag
                    + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  /** A float that is shrunk if it is wider than the page. Needs graphicx. */
  String latex(String context) {
    return "\\begin{table}[!htbp]\n\\centering\n\\caption{"
        + Escape.latex(context + ". " + caption)
        + "}\n"
        + "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
        + "\\begin{tabular}{"
        + "l".repeat(words)
        + "r".repeat(headings.size() - words)
        + "}\n\\hline\n"
        + line(headings)
        + "\\hline\n"
        + rows.stream().map(ReportTable::line).collect(Collectors.joining())
        + "\\hline\n\\end{tabular}}\n\\end{table}\n\n";
  }

  private static String line(List<String> row) {
    return row.stream().map(Escape::latex).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}
