package org.deltaplan.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table for people. This gives its HTML, and {@link LatexTables} its LaTeX.
 *
 * @param name a word for what it holds, which ends its LaTeX label
 * @param remarks sentences that follow the caption on the page, and go under the table in a paper
 * @param words how many columns, from the left, hold words; the rest hold numbers
 */
record ReportTable(
    String name,
    String caption,
    String remarks,
    int words,
    List<Cell> headings,
    List<List<Cell>> rows) {
  ReportTable(
      String name, String caption, int words, List<String> headings, List<List<Cell>> rows) {
    this(name, caption, "", words, cells(headings), rows);
  }

  static List<Cell> cells(List<String> texts) {
    return texts.stream().map(Cell::new).toList();
  }

  String html() {
    StringBuilder out =
        new StringBuilder(
            "<div class='sheet'><table>\n<caption>"
                + Escape.xml((caption + " " + remarks.strip()).strip())
                + "</caption>\n");
    out.append("<thead>" + html(headings, "th") + "</thead>\n<tbody>\n");
    rows.forEach(row -> out.append(html(row, "td")));
    return out.append("</tbody></table></div>\n").toString();
  }

  private String html(List<Cell> row, String tag) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                "<"
                    + tag
                    + (i < words ? " class='words'>" : row.get(i).best() ? " class='best'>" : ">")
                    + Escape.xml(row.get(i).text())
                    + "</"
                    + tag
                    + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }
}
