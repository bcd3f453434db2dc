package org.deltaplan.lab.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.experiment.Outcome;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.Study;
import org.deltaplan.model.Numbers;

/** What a report says about one study. */
record Section(Study study, List<Row> rows) {
  /**
   * Scores a study's finished runs.
   *
   * @param comparisons for each case, over every run of the experiment on that graph and problem
   */
  static Section of(
      Study study, Map<Run, Outcome> outcomes, Function<Run, Comparison> comparisons) {
    List<Row> rows = new ArrayList<>();
    for (Study.Case one : study.cases()) {
      Map<String, Score> scores =
          one.runs().stream()
              .filter(outcomes::containsKey)
              .collect(
                  Collectors.groupingBy(
                      Run::label,
                      Collectors.collectingAndThen(
                          Collectors.mapping(
                              run -> Objects.requireNonNull(outcomes.get(run)).result(),
                              Collectors.toList()),
                          Score::new)));
      rows.add(new Row(one.instance(), one.budget(), comparisons.apply(one.runs().get(0)), scores));
    }
    return new Section(study, rows);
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
    return Stream.of(
            new ReportTable(
                "Geometric means over "
                    + byInstance().size()
                    + " instance(s). The optimum is proven in "
                    + proven
                    + " of "
                    + rows.size()
                    + " cases.",
                1,
                AlgorithmSummary.HEADINGS,
                standings().stream().map(AlgorithmSummary::cells).toList()),
            new ReportTable(
                "Pairs, on the cases in which both have a plan.",
                2,
                PairedComparison.HEADINGS,
                pairedComparisons().stream().map(PairedComparison::cells).toList()))
        .filter(sheet -> !sheet.rows().isEmpty())
        .toList();
  }

  /** The tables of one instance. */
  List<ReportTable> details(List<Row> own) {
    return List.of(
        sheet(
            "Ratio of " + MeasureNames.objective(study.kind()) + " to the optimum.",
            List.of("budget", "optimum"),
            own,
            row -> List.of(row.budget(), optimum(row)),
            Section::ratio),
        sheet(
            "Run time in seconds.",
            List.of("budget"),
            own,
            row -> List.of(row.budget()),
            (row, label) -> row.score(label).shown(Score::seconds, MeasureNames::rough)));
  }

  private ReportTable sheet(
      String caption,
      List<String> headings,
      List<Row> own,
      Function<Row, List<String>> lead,
      BiFunction<Row, String, String> cell) {
    return new ReportTable(
        caption,
        1,
        Stream.concat(headings.stream(), study.labels().stream()).toList(),
        own.stream()
            .map(
                row ->
                    Stream.concat(
                            lead.apply(row).stream(),
                            study.labels().stream().map(label -> cell.apply(row, label)))
                        .toList())
            .toList());
  }

  private static String optimum(Row row) {
    Comparison comparison = row.comparison();
    Long bound = comparison.bound();
    return comparison.infeasible()
        ? "infeasible"
        : bound == null
            ? "unknown"
            : (comparison.proven() ? "" : "at least ") + Numbers.grouped(bound);
  }

  private static String ratio(Row row, String label) {
    OptionalDouble ratio = row.toBound(label);
    return row.score(label)
        .shown(
            Score::objective,
            objective ->
                ratio.isEmpty()
                    ? "value " + Numbers.grouped(Math.round(objective))
                    : Double.isInfinite(ratio.getAsDouble())
                        ? "infinite"
                        : MeasureNames.ratio(ratio.getAsDouble(), row.comparison().proven(), 3));
  }
}
