package org.deltaplan.lab.report;

import com.google.gson.JsonObject;
import java.util.List;

/**
 * One algorithm over a study.
 *
 * @param cases those that it has run, less any that are infeasible
 * @param planned those in which it has a plan within the budget
 * @param proven whether every ratio in {@code toBound} is to a proven optimum
 */
record AlgorithmSummary(
    String label,
    long cases,
    long planned,
    long optimal,
    Sample toBest,
    Sample toBound,
    boolean proven,
    Sample seconds) {
  static final List<String> HEADINGS =
      List.of(
          "algorithm",
          "plans",
          "optimal",
          "ratio to best plan",
          "95% interval",
          "ratio to optimum",
          "seconds");

  static AlgorithmSummary of(String label, List<Row> all) {
    List<Row> rows =
        all.stream()
            .filter(row -> !row.comparison().infeasible() && !row.score(label).results().isEmpty())
            .toList();
    return new AlgorithmSummary(
        label,
        rows.size(),
        rows.stream().filter(row -> row.score(label).objective().isPresent()).count(),
        rows.stream().filter(row -> row.isOptimal(label)).count(),
        Sample.of(rows, row -> row.toBest(label, Score::objective)),
        Sample.of(rows, row -> row.toBound(label)),
        rows.stream().allMatch(row -> row.toBound(label).isEmpty() || row.comparison().proven()),
        Sample.of(rows, row -> row.score(label).seconds()));
  }

  List<String> cells() {
    Double time = seconds.mean();
    return List.of(
        label,
        planned + " of " + cases,
        Long.toString(optimal),
        mean(toBest, true, planned),
        interval(toBest),
        mean(toBound, proven, planned),
        time == null ? "-" : MeasureNames.rough(time));
  }

  /** A mean ratio, saying what it leaves out of so many cases. */
  static String mean(Sample sample, boolean exact, long cases) {
    Double mean = sample.mean();
    return (mean == null ? "-" : MeasureNames.ratio(mean, exact, 3))
        + (sample.unbounded() > 0 ? " (" + sample.unbounded() + " unbounded left out)" : "")
        + (mean != null && sample.cases() + sample.unbounded() < cases
            ? " (on " + sample.cases() + " cases)"
            : "");
  }

  static String interval(Sample sample) {
    Sample.Interval interval = sample.interval();
    return interval == null
        ? "-"
        : MeasureNames.rough(interval.low()) + " to " + MeasureNames.rough(interval.high());
  }

  static void addMean(JsonObject json, String key, Sample sample) {
    Sample.Interval interval = sample.interval();
    json.addProperty(key, sample.mean());
    json.addProperty(key + "Low", interval == null ? null : interval.low());
    json.addProperty(key + "High", interval == null ? null : interval.high());
    json.addProperty(key + "Cases", sample.cases());
  }

  void addTo(JsonObject json) {
    json.addProperty("label", label);
    json.addProperty("cases", cases);
    json.addProperty("plans", planned);
    json.addProperty("optimal", optimal);
    addMean(json, "ratioToBest", toBest);
    addMean(json, "ratio", toBound);
    json.addProperty("ratioTo", toBound.mean() == null ? null : proven ? "optimum" : "bound");
    addMean(json, "seconds", seconds);
  }
}
