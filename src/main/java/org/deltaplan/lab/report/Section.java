package org.deltaplan.lab.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.experiment.Outcome;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.Study;
import org.deltaplan.model.Numbers;

/** What a report says about one study. */
record Section(Study study, List<Row> rows, AnytimeRuns anytime) {
  /**
   * Scores a study's finished runs.
   *
   * @param comparisons for each case, over every run of the experiment on that graph and problem
   */
  static Section of(
      Study study,
      Map<Run, Outcome> outcomes,
      Set<Run> stale,
      Function<Run, Comparison> comparisons,
      Function<Run, Certification> certifications) {
    List<Row> rows = new ArrayList<>();
    for (Study.Case one : study.cases()) {
      Map<String, Score> scores = new HashMap<>();
      one.runs().stream()
          .filter(outcomes::containsKey)
          .collect(Collectors.groupingBy(Run::label))
          .forEach(
              (label, runs) ->
                  scores.put(
                      label,
                      new Score(
                          runs.stream()
                              .map(run -> Objects.requireNonNull(outcomes.get(run)).result())
                              .toList(),
                          runs.stream().anyMatch(stale::contains))));
      rows.add(
          new Row(
              one.instance(),
              one.versions(),
              one.budget(),
              comparisons.apply(one.runs().get(0)),
              scores,
              certifications.apply(one.runs().get(0)),
              one.recorded()));
    }
    return new Section(study, rows, new AnytimeRuns(study, outcomes));
  }

  String title() {
    return (study.title().isEmpty() ? "" : study.title() + ": ") + study.kind().name();
  }

  List<AlgorithmSummary> standings() {
    return study.labels().stream().map(label -> AlgorithmSummary.of(label, rows)).toList();
  }

  List<PairedComparison> pairedComparisons() {
    List<String> labels = study.labels();
    List<PairedComparison> pairedComparisons = new ArrayList<>();
    for (int a = 0; a < labels.size(); a++) {
      for (int b = a + 1; b < labels.size(); b++) {
        pairedComparisons.add(PairedComparison.of(labels.get(a), labels.get(b), rows));
      }
    }
    return pairedComparisons;
  }

  Map<String, List<Row>> byInstance() {
    return rows.stream()
        .collect(Collectors.groupingBy(Row::instance, LinkedHashMap::new, Collectors.toList()));
  }

  /** The tables over all instances. */
  List<ReportTable> overview() {
    long proven = rows.stream().filter(row -> row.comparison().proven()).count();
    int instances = byInstance().size();
    String tooFew =
        instances >= Sample.FEWEST
            ? ""
            : " Intervals and tests take at least "
                + Sample.FEWEST
                + " instances, so "
                + (instances == 1
                    ? "there are none."
                    : "the range over the instances is given instead.");
    List<AlgorithmSummary> summaries = standings();
    return Stream.of(
            new ReportTable(
                "summary",
                "Geometric means over "
                    + instances
                    + (instances == 1 ? " instance" : " instances")
                    + ".",
                "The optimum is proven in "
                    + proven
                    + " of "
                    + rows.size()
                    + " cases."
                    + Recorded.remark(rows)
                    + certifiedNote()
                    + tooFew
                    + startUpNote(),
                1,
                AlgorithmSummary.headings(instances),
                summaries.stream().map(summary -> summary.cells(summaries, instances)).toList()),
            new ReportTable(
                "pairs",
                "Pairs, on the cases in which both have a plan.",
                "Counts read A better/tied/B better."
                    + " The tests count instances, each by its geometric mean over the budgets."
                    + tooFew
                    + startUpNote(),
                2,
                PairedComparison.headings(instances),
                pairedComparisons().stream().map(pair -> pair.cells(rows, instances)).toList()))
        .filter(sheet -> !sheet.rows().isEmpty())
        .toList();
  }

  /** The charts over all instances. */
  List<Chart> overviewCharts() {
    List<String> labels = study.labels();
    List<Chart> charts = new ArrayList<>();
    charts.add(
        Plots.profile(
            "Performance profile: " + MeasureNames.objective(study.kind()),
            labels,
            rows,
            Score::objective));
    charts.add(Plots.profile("Performance profile: run time", labels, rows, Score::seconds));
    if (rows.stream().mapToInt(Row::versions).distinct().count() > 1) {
      charts.add(Plots.timesBySize("Run time by size", labels, rows));
    }
    return charts;
  }

  /** The charts of one instance. */
  List<Chart> detailCharts(List<Row> own) {
    return Stream.concat(
            Stream.of(
                Plots.objectives("Trade-off", study.kind(), study.labels(), own),
                Plots.times("Run time", study.kind(), study.labels(), own)),
            anytime.charts(own.get(0).instance()).stream())
        .toList();
  }

  /** The tables of one instance. */
  List<ReportTable> details(List<Row> own) {
    boolean marks = hasProofs();
    return Stream.of(
            sheet(
                "ratios",
                "Ratio of " + MeasureNames.objective(study.kind()) + " to the optimum.",
                "",
                Stream.of(new Cell("budget"), new Cell("optimum"), new Cell("proof", "certified"))
                    .limit(marks ? 3 : 2)
                    .toList(),
                own,
                row ->
                    Stream.of(new Cell(row.budget()), CaseCells.optimum(row), CaseCells.proof(row))
                        .limit(marks ? 3 : 2)
                        .toList(),
                CaseCells::ratio),
            sheet(
                "times",
                "Run time in seconds.",
                startUpNote(),
                List.of(new Cell("budget")),
                own,
                row -> List.of(new Cell(row.budget())),
                CaseCells::seconds),
            new ReportTable(
                "uncertified",
                "Optima and bounds that are not certified.",
                2,
                List.of("budget", "reason"),
                own.stream()
                    .filter(row -> marks && !row.certification().certified())
                    .map(
                        row ->
                            ReportTable.cells(
                                List.of(
                                    row.budget(), String.valueOf(row.certification().whyNot()))))
                    .toList()))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private boolean hasProofs() {
    return rows.stream().anyMatch(row -> !row.certification().equals(Certification.NONE));
  }

  private String certifiedNote() {
    if (!hasProofs()) {
      return rows.stream().anyMatch(row -> row.recorded() != null)
          ? ""
          : " No proofs were kept, so nothing is certified.";
    }
    List<Row> bounded = certifying(Certification.Subject.BOUND);
    int infeasible = certifying(Certification.Subject.INFEASIBILITY).size();
    String gaps =
        bounded.stream()
            .map(row -> row.certification().gap(row.comparison()))
            .filter(Objects::nonNull)
            .max(Double::compare)
            .map(widest -> ", where the widest gap is " + Numbers.percentUp(widest))
            .orElse("");
    return " The optimum is certified in "
        + certifying(Certification.Subject.OPTIMUM).size()
        + (infeasible == 0 ? "" : ", infeasibility in " + infeasible)
        + (bounded.isEmpty() ? "" : ", and only a lower bound in " + bounded.size() + gaps)
        + ".";
  }

  private List<Row> certifying(Certification.Subject subject) {
    return rows.stream()
        .filter(row -> row.certification().subject(row.comparison()) == subject)
        .toList();
  }

  private String startUpNote() {
    return MeasureNames.startUpNote(
            rows.stream()
                .flatMap(row -> row.scores().values().stream())
                .flatMap(score -> score.results().stream()))
        .map(note -> " " + note)
        .orElse("");
  }

  private ReportTable sheet(
      String name,
      String caption,
      String remarks,
      List<Cell> headings,
      List<Row> own,
      Function<Row, List<Cell>> lead,
      BiFunction<Row, String, Cell> cell) {
    return new ReportTable(
        name,
        caption,
        remarks,
        1,
        Stream.concat(headings.stream(), study.labels().stream().map(Cell::new)).toList(),
        own.stream()
            .map(
                row ->
                    Stream.concat(
                            lead.apply(row).stream(),
                            study.labels().stream().map(label -> cell.apply(row, label)))
                        .toList())
            .toList());
  }
}
