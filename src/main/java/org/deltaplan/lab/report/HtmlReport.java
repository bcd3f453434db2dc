package org.deltaplan.lab.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.model.Numbers;

/** The report as one HTML file. It has no script, and its policy lets it load nothing. */
final class HtmlReport {
  private static final String STYLE =
      """
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: white;
             max-width: 1160px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
      h2 { margin-top: 2em; border-bottom: 2px solid #222; }
      h3 { margin: 2em 0 .5em; }
      svg { width: 480px; max-width: 100%; height: auto; }
      .row { display: flex; flex-wrap: wrap; gap: 0 2em; align-items: start; }
      .sheet { max-width: 100%; overflow-x: auto; margin: .6em 0 1.2em; }
      table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
      caption { text-align: left; color: #555; padding-bottom: .3em; }
      th, td { padding: .2em .7em; text-align: right; white-space: pre; }
      h1, h2, h3 { text-align: left; white-space: pre-wrap; }
      h1, h2, h3, th, td { unicode-bidi: plaintext; }
      .words { text-align: left; white-space: pre-wrap; overflow-wrap: break-word; }
      .best { font-weight: bold; }
      th { border-bottom: 1px solid #888; }
      tbody tr:nth-child(even) { background: #f4f4f4; }
      .alert { background: #fdecea; border-left: 4px solid #d55e00; padding: .5em 1em; }
      @media print { svg, table { break-inside: avoid; } }
      """;

  private static final String METHOD =
      """
      <h2 id='method'>How to read this</h2>
      <ul>
      <li>A <em>case</em> is one instance at one budget. Every plan was checked again for this report.
      <li>A plain ratio is to a proven optimum. <em>At most</em> marks a ratio to a lower bound.
      Where there is no bound, the table gives the objective's <em>value</em>. Bounds and plans found
      at one budget serve the other budgets and the dual problem too, wherever they hold.
      <li><em>Certified</em> means that the proof checker derived the optimum, the bound or
      infeasibility from a kept proof, for this report and at that very budget. Anything else rests
      on the solver. A <em>certified bound</em> is not an optimum: its <em>gap</em> is the share by which
      the best plan exceeds it.
      <li>The best value of a row, or of a column of means, is in bold.
      <li>Over repetitions, the objective is the mean and the time the median. Time is the solver's
      own, in a fresh JVM, without start-up and parsing. It includes the start of an <code>exec:</code>
      program, but not that of a <code>serve:</code> program.
      <li>Means are geometric, first over an instance's cases and then over instances. They cover
      only plans within the budget, so algorithms with different numbers of plans are better compared
      in pairs. A ratio to zero is <em>unbounded</em>, and is left out.
      <li>Intervals (Student's t) and the two-sided paired tests take each instance as one
      observation. They suppose that the instances are independent, and no p is corrected for
      the number of pairs. With fewer than six instances there are neither, and the range is given.
      </ul>
      """;

  private HtmlReport() {}

  static String around(String title, String body) {
    return "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
        + "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
        + "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        + "<title>"
        + Escape.xml(title)
        + "</title>\n<style>\n"
        + STYLE
        + "</style>\n</head>\n<body>\n"
        + body
        + "</body>\n</html>\n";
  }

  static String of(
      String title,
      RunCounts counts,
      List<Section> sections,
      List<String> alerts,
      List<String> unchecked) {
    StringBuilder out = new StringBuilder(element("h1", title));
    out.append(
        element(
            "p",
            String.format(
                Locale.ROOT,
                "Runs: %,d done, %,d failed, %,d pending.",
                counts.done().size(),
                counts.failed().size(),
                counts.pending().size())));
    if (!counts.pending().isEmpty()) {
      out.append(
          alert(
              "The experiment is not finished. The figures cover only the runs that have ended."));
    }
    if (counts.defective()) {
      out.append(
          alert(
              "Some results failed their check. They are listed under Failures, and count as no plan."));
    }
    counts.staleness().ifPresent(words -> out.append(alert(words)));
    alerts.forEach(words -> out.append(alert(words)));
    out.append("<ul>\n");
    for (int s = 0; s < sections.size(); s++) {
      out.append("<li><a href='#s" + s + "'>" + Escape.xml(sections.get(s).title()) + "</a>\n");
    }
    out.append(
        "<li><a href='#failures'>Failures</a>\n<li><a href='#method'>How to read this</a>\n</ul>\n");
    for (int s = 0; s < sections.size(); s++) {
      out.append("<h2 id='s" + s + "'>" + Escape.xml(sections.get(s).title()) + "</h2>\n");
      section(out, sections.get(s));
    }
    out.append("<h2 id='failures'>Failures</h2>\n")
        .append(
            counts.failed().isEmpty() ? element("p", "None.") : failures(counts, sections).html());
    out.append(METHOD);
    unchecked.forEach(what -> out.append(element("p", "Not checked: " + what)));
    return around(title, out.append(machines(counts).html()).toString());
  }

  private static void section(StringBuilder out, Section section) {
    section.overview().forEach(sheet -> out.append(sheet.html()));
    out.append(row(section.overviewCharts().stream().map(chart -> chart.svg(true))));
    section
        .byInstance()
        .forEach(
            (instance, rows) -> {
              out.append(element("h3", instance));
              out.append(row(section.detailCharts(rows).stream().map(chart -> chart.svg(true))));
              out.append(row(section.details(rows).stream().map(ReportTable::html)));
            });
  }

  private static ReportTable failures(RunCounts counts, List<Section> sections) {
    Map<Run, String> budgets = new HashMap<>();
    sections.stream()
        .flatMap(section -> section.study().cases().stream())
        .forEach(one -> one.runs().forEach(run -> budgets.put(run, one.budget())));
    return new ReportTable(
        "failures",
        "Runs that ended in a fault.",
        7,
        List.of("instance", "problem", "budget", "algorithm", "repetition", "fault", "message"),
        counts.failed().stream()
            .map(
                outcome -> {
                  Run run = outcome.run();
                  return List.of(
                      run.instance(),
                      run.problem().kind().toString(),
                      Objects.requireNonNull(budgets.get(run)),
                      run.label(),
                      Integer.toString(run.repetition()),
                      outcome.verdict(),
                      Objects.toString(outcome.result().message(), ""));
                })
            .map(ReportTable::cells)
            .toList());
  }

  private static ReportTable machines(RunCounts counts) {
    Map<List<String>, Long> runs =
        counts.ended().stream()
            .collect(
                Collectors.groupingBy(
                    outcome -> List.of(outcome.build(), outcome.machine()),
                    LinkedHashMap::new,
                    Collectors.counting()));
    return new ReportTable(
        "machines",
        "Where the runs were made.",
        2,
        List.of("build", "machine", "runs"),
        runs.entrySet().stream()
            .map(
                entry ->
                    List.of(
                        entry.getKey().get(0),
                        entry.getKey().get(1),
                        Numbers.grouped(entry.getValue())))
            .map(ReportTable::cells)
            .toList());
  }

  private static String row(Stream<String> parts) {
    return parts.collect(Collectors.joining("", "<div class='row'>\n", "</div>\n"));
  }

  private static String alert(String text) {
    return "<p class='alert'>" + Escape.xml(text) + "</p>\n";
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + Escape.xml(text) + "</" + tag + ">\n";
  }
}
