package org.deltaplan.lab.report;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.Function;
import org.deltaplan.lab.report.ReportTable.Cell;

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
  static List<String> headings(int instances) {
    return List.of(
        "algorithm",
        "plans",
        "optimal",
        "ratio to best plan",
        spreadHeading(instances),
        "ratio to optimum",
        "seconds");
  }

  static String spreadHeading(int instances) {
    return instances < Sample.FEWEST ? "range" : "95% interval";
  }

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

  List<Cell> cells(List<AlgorithmSummary> all, int instances) {
    Double time = seconds.mean();
    return List.of(
        new Cell(label),
        new Cell(planned + " of " + cases),
        new Cell(Long.toString(optimal)),
        new Cell(mean(toBest, true, planned), isBest(all, AlgorithmSummary::toBest)),
        new Cell(spread(toBest, 1, instances)),
        new Cell(mean(toBound, proven, planned), isBest(all, AlgorithmSummary::toBound)),
        new Cell(
            time == null ? "-" : MeasureNames.rough(time), isBest(all, AlgorithmSummary::seconds)));
  }

  /** Only means over the most cases compete: one that leaves the hard cases out is not the best. */
  private boolean isBest(List<AlgorithmSummary> all, Function<AlgorithmSummary, Sample> measure) {
    Sample own = measure.apply(this);
    Double mean = own.mean();
    return all.size() > 1
        && mean != null
        && all.stream()
            .map(measure)
            .allMatch(
                other ->
                    other.cases() < own.cases()
                        || (other.cases() == own.cases() && requireNonNull(other.mean()) >= mean));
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

  /** The interval or, where there are too few instances, the range. */
  static String spread(Sample sample, double least, int instances) {
    Sample.Interval spread = sample.tooFew() ? sample.range() : sample.interval(least);
    if (spread == null || sample.logs().size() == 1) {
      return "-";
    }
    return MeasureNames.rough(spread.low())
        + " to "
        + MeasureNames.rough(spread.high())
        + (sample.tooFew() && instances >= Sample.FEWEST
            ? " (range of only " + sample.logs().size() + " instances)"
            : "");
  }

  /** {@code least} is the least value that the mean can have. */
  static void addMean(JsonObject json, String key, Sample sample, double least) {
    Sample.Interval interval = sample.interval(least);
    json.addProperty(key, sample.mean());
    json.addProperty(key + "Low", interval == null ? null : interval.low());
    json.addProperty(key + "High", interval == null ? null : interval.high());
    json.addProperty(key + "Cases", sample.cases());
  }

  static void addRange(JsonObject json, String key, Sample sample) {
    Sample.Interval range = sample.range();
    json.addProperty(key + "Min", range == null ? null : range.low());
    json.addProperty(key + "Max", range == null ? null : range.high());
  }

  void addTo(JsonObject json) {
    json.addProperty("label", label);
    json.addProperty("cases", cases);
    json.addProperty("plans", planned);
    json.addProperty("optimal", optimal);
    addMean(json, "ratioToBest", toBest, 1);
    addMean(json, "ratio", toBound, 1);
    json.addProperty("ratioTo", toBound.mean() == null ? null : proven ? "optimum" : "bound");
    addMean(json, "seconds", seconds, 0);
    json.addProperty("instances", seconds.logs().size());
    addRange(json, "ratioToBest", toBest);
    addRange(json, "ratio", toBound);
    addRange(json, "seconds", seconds);
  }
}
