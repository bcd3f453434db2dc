package org.deltaplan.lab.report;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
    Sample seconds,
    boolean stale) {
  static List<Cell> headings(int instances) {
    return List.of(
        new Cell("algorithm"),
        new Cell("plans"),
        new Cell("optimal", "opt."),
        new Cell("ratio to best plan", "ratio to best"),
        spreadHeading(instances),
        new Cell("ratio to optimum", "ratio to opt."),
        new Cell("seconds", "time (s)"));
  }

  static Cell spreadHeading(int instances) {
    return new Cell(instances < Sample.FEWEST ? "range" : "95% interval");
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
        Sample.of(rows, row -> row.toBestPlan(label)),
        Sample.of(rows, row -> row.toBound(label)),
        rows.stream().allMatch(row -> row.toBound(label).isEmpty() || row.comparison().proven()),
        Sample.of(rows, row -> row.score(label).seconds()),
        Row.anyStale(all, label));
  }

  List<Cell> cells(List<AlgorithmSummary> all, int instances) {
    return List.of(
        new Cell(label).staleIf(stale),
        new Cell(planned + " of " + cases, planned + "/" + cases),
        new Cell(Long.toString(optimal)),
        mean(toBest, true, planned).bold(isBest(all, AlgorithmSummary::toBest)),
        spread(toBest, 1, instances),
        mean(toBound, proven, planned).bold(isBest(all, AlgorithmSummary::toBound)),
        rough(seconds.mean()).bold(isBest(all, AlgorithmSummary::seconds)));
  }

  static Cell rough(@Nullable Double value) {
    return value == null ? Cell.NOTHING : new Cell(MeasureNames.rough(value));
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
  static Cell mean(Sample sample, boolean exact, long cases) {
    Double mean = sample.mean();
    Cell cell = mean == null ? Cell.NOTHING : Cell.ratio(mean, exact);
    if (sample.unbounded() > 0) {
      cell =
          cell.qualified(
              sample.unbounded() + " unbounded left out",
              "Without " + counted(sample.unbounded()) + " in which the ratio is unbounded.");
    }
    return mean != null && sample.cases() + sample.unbounded() < cases
        ? cell.qualified(
            "on " + sample.cases() + " cases",
            "On the " + counted(sample.cases()) + " with a positive bound.")
        : cell;
  }

  private static String counted(int cases) {
    return cases + (cases == 1 ? " case" : " cases");
  }

  /** The interval or, where there are too few instances, the range. */
  static Cell spread(Sample sample, double least, int instances) {
    Sample.Interval spread = sample.tooFew() ? sample.range() : sample.interval(least);
    if (spread == null || sample.logs().size() == 1) {
      return Cell.NOTHING;
    }
    String low = MeasureNames.rough(spread.low());
    String high = MeasureNames.rough(spread.high());
    Cell cell = new Cell(low + " to " + high, low + Cell.DASH + high);
    String few = "range of only " + sample.logs().size() + " instances";
    return sample.tooFew() && instances >= Sample.FEWEST
        ? cell.qualified(few, "The " + few + ".")
        : cell;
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
