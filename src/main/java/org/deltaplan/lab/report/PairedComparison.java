package org.deltaplan.lab.report;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Two algorithms on the cases in which both have a plan. The ratios are the first's over the
 * second's. {@code better}, {@code tied} and {@code worse} count cases, and the samples count
 * instances.
 */
record PairedComparison(
    String first,
    String second,
    int better,
    int tied,
    int worse,
    Sample objective,
    Sample seconds) {
  static List<Cell> headings(int instances) {
    return List.of(
        new Cell("A"),
        new Cell("B"),
        new Cell("cases"),
        new Cell("instances"),
        new Cell("objective A/B"),
        AlgorithmSummary.spreadHeading(instances),
        new Cell("p (t-test)"),
        new Cell("p (sign test)"),
        new Cell("time A/B"));
  }

  static PairedComparison of(String first, String second, List<Row> rows) {
    Function<Row, OptionalDouble> ratio =
        row -> Row.quotient(row.score(first).objective(), row.score(second).objective());
    int[] counts = new int[3];
    rows.forEach(
        row ->
            ratio
                .apply(row)
                .ifPresent(value -> counts[1 + Integer.signum(Double.compare(value, 1))]++));
    return new PairedComparison(
        first,
        second,
        counts[0],
        counts[1],
        counts[2],
        Sample.of(rows, ratio),
        Sample.of(
            rows, row -> Row.quotient(row.score(first).seconds(), row.score(second).seconds())));
  }

  List<Cell> cells(List<Row> rows, int instances) {
    return List.of(
        new Cell(first).staleIf(Row.anyStale(rows, first)),
        new Cell(second).staleIf(Row.anyStale(rows, second)),
        new Cell(better + "/" + tied + "/" + worse),
        new Cell(objective.below() + "/" + objective.level() + "/" + objective.above()),
        AlgorithmSummary.mean(objective, true, 0),
        AlgorithmSummary.spread(objective, 0, instances),
        AlgorithmSummary.rough(objective.tTest()),
        AlgorithmSummary.rough(objective.signTest()),
        AlgorithmSummary.rough(seconds.mean()));
  }

  void addTo(JsonObject json) {
    json.addProperty("a", first);
    json.addProperty("b", second);
    json.addProperty("aBetter", better);
    json.addProperty("tied", tied);
    json.addProperty("bBetter", worse);
    json.addProperty("instances", objective.logs().size());
    AlgorithmSummary.addMean(json, "ratio", objective, 0);
    json.addProperty("pTTest", objective.tTest());
    json.addProperty("pSignTest", objective.signTest());
    AlgorithmSummary.addMean(json, "timeRatio", seconds, 0);
    AlgorithmSummary.addRange(json, "ratio", objective);
    AlgorithmSummary.addRange(json, "timeRatio", seconds);
    json.addProperty("aBetterInstances", objective.below());
    json.addProperty("tiedInstances", objective.level());
    json.addProperty("bBetterInstances", objective.above());
  }
}
