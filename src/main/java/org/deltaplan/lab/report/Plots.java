package org.deltaplan.lab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;

/** The trade-off charts. */
public final class Plots {
  private static final int WIDE_RANGE = 30;
  private static final int MOST_SIZES_MARKED = 8;

  private Plots() {}

  /** A frontier's plans, with its lower bounds. */
  public static Chart frontier(
      String name, String algorithm, Problem.Kind kind, Frontier frontier) {
    List<Series.Point> plans =
        frontier.points().stream().map(point -> point(point.storage(), point.retrieval())).toList();
    List<Series.Point> bounds = new ArrayList<>();
    if (!plans.isEmpty()) {
      long first = frontier.points().get(0).storage();
      long last = frontier.points().get(plans.size() - 1).storage();
      // A bound at a larger storage holds at the last plan's too, so the axis need go no further.
      LongStream.concat(
              LongStream.of(first, last),
              frontier.bounds().stream().mapToLong(Frontier.Bound::storage))
          .filter(storage -> storage >= first && storage <= last)
          .sorted()
          .distinct()
          .forEach(
              storage ->
                  Optional.ofNullable(frontier.boundAt(storage))
                      .ifPresent(bound -> bounds.add(point(storage, bound))));
    }
    return new Chart(
        name,
        across("storage", plans.stream().mapToDouble(Series.Point::x).toArray()),
        new Chart.Scale(MeasureNames.retrieval(kind), true),
        List.of(
            new Series(
                algorithm + (frontier.complete() ? "" : " (incomplete)"),
                0,
                Series.Style.STEPS,
                plans),
            new Series("lower bound", 0, Series.Style.BOUND, bounds)));
  }

  /**
   * Each algorithm's objective by budget, with the optimum or its bound.
   *
   * @param labels one for each result of a comparison
   * @param budgets as they were given, one for each comparison
   */
  public static Chart comparison(
      String name,
      Problem.Kind kind,
      List<String> labels,
      List<String> budgets,
      List<Comparison> comparisons) {
    List<Row> rows = new ArrayList<>();
    for (int b = 0; b < comparisons.size(); b++) {
      Map<String, Score> scores = new HashMap<>();
      for (int a = 0; a < labels.size(); a++) {
        scores.put(labels.get(a), new Score(List.of(comparisons.get(b).results().get(a))));
      }
      rows.add(new Row(name, 0, budgets.get(b), comparisons.get(b), scores));
    }
    rows.sort(Comparator.comparingLong(row -> row.problem().budget()));
    return objectives(name, kind, labels.stream().distinct().toList(), rows);
  }

  static Chart objectives(String name, Problem.Kind kind, List<String> labels, List<Row> rows) {
    List<Series> series = curves(labels, rows, Score::objective);
    List<Series.Point> optima = new ArrayList<>();
    List<Series.Point> bounds = new ArrayList<>();
    for (Row row : rows) {
      Long bound = row.bound();
      if (bound != null) {
        bounds.add(point(row.problem().budget(), bound));
        if (row.comparison().proven()) {
          optima.add(point(row.problem().budget(), bound));
        }
      }
    }
    series.add(new Series("proven optimum", 0, Series.Style.OPTIMUM, optima));
    series.add(
        new Series(
            "lower bound",
            0,
            Series.Style.BOUND,
            bounds.size() > optima.size() ? bounds : List.of()));
    return new Chart(
        name, budgets(kind, rows), new Chart.Scale(MeasureNames.objective(kind), true), series);
  }

  static Chart times(String name, Problem.Kind kind, List<String> labels, List<Row> rows) {
    return new Chart(
        name,
        budgets(kind, rows),
        new Chart.Scale("seconds", true),
        curves(labels, rows, Score::seconds));
  }

  /** Each algorithm's time against the number of versions: the geometric mean at each size. */
  static Chart timesBySize(String name, List<String> labels, List<Row> rows) {
    Map<Integer, List<Row>> bySize =
        rows.stream()
            .collect(Collectors.groupingBy(Row::versions, TreeMap::new, Collectors.toList()));
    List<Series> series = new ArrayList<>();
    for (String label : labels) {
      List<Series.Point> points = new ArrayList<>();
      bySize.forEach(
          (versions, own) ->
              Optional.ofNullable(Sample.of(own, row -> row.score(label).seconds()).mean())
                  .ifPresent(seconds -> points.add(new Series.Point(versions, seconds))));
      series.add(new Series(label, series.size(), Series.Style.LINE, points));
    }
    Map<Double, String> ticks = new HashMap<>();
    if (bySize.size() <= MOST_SIZES_MARKED) {
      bySize.keySet().forEach(versions -> ticks.put((double) versions, Numbers.grouped(versions)));
    }
    return new Chart(
        name, new Chart.Scale("versions", true, ticks), new Chart.Scale("seconds", true), series);
  }

  /**
   * Dolan and Moré's performance profile: how often each algorithm is within a factor of the best.
   */
  static Chart profile(
      String name, List<String> labels, List<Row> rows, Function<Score, OptionalDouble> measure) {
    List<Row> solved = rows.stream().filter(row -> row.best(measure).isPresent()).toList();
    List<double[]> factors =
        labels.stream()
            .map(
                label ->
                    solved.stream()
                        .flatMapToDouble(row -> row.toBest(label, measure).stream())
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
            .toList();
    double end = 1.05 * factors.stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    List<Series> series = new ArrayList<>();
    for (int a = 0; a < labels.size() && !solved.isEmpty(); a++) {
      TreeMap<Double, Double> shares = new TreeMap<>(Map.of(1.0, 0.0));
      double[] own = factors.get(a);
      for (int i = 0; i < own.length; i++) {
        shares.put(own[i], 100.0 * (i + 1) / solved.size());
      }
      shares.put(end, shares.lastEntry().getValue());
      series.add(
          new Series(
              labels.get(a),
              a,
              Series.Style.STEPS,
              shares.entrySet().stream()
                  .map(share -> new Series.Point(share.getKey(), share.getValue()))
                  .toList()));
    }
    return new Chart(
        name,
        new Chart.Scale("factor over the best", true),
        new Chart.Scale("% of cases within that factor", false),
        series);
  }

  private static List<Series> curves(
      List<String> labels, List<Row> rows, Function<Score, OptionalDouble> measure) {
    List<Series> series = new ArrayList<>();
    for (String label : labels) {
      List<Series.Point> points = new ArrayList<>();
      for (Row row : rows) {
        measure
            .apply(row.score(label))
            .ifPresent(
                value -> points.add(new Series.Point((double) row.problem().budget(), value)));
      }
      series.add(new Series(label, series.size(), Series.Style.LINE, points));
    }
    return series;
  }

  /** Budgets that were given as multiples or with units are marked in those words. */
  private static Chart.Scale budgets(Problem.Kind kind, List<Row> rows) {
    Chart.Scale scale =
        across(
            MeasureNames.budget(kind),
            rows.stream().mapToDouble(row -> (double) row.problem().budget()).toArray());
    if (rows.stream().allMatch(row -> row.budget().matches("\\d+"))) {
      return scale;
    }
    Map<Double, String> given = new HashMap<>();
    rows.forEach(row -> given.put((double) row.problem().budget(), row.budget()));
    return new Chart.Scale(scale.label(), scale.log(), given);
  }

  private static Chart.Scale across(String label, double[] rising) {
    double least = Arrays.stream(rising).filter(value -> value > 0).findFirst().orElse(0);
    return new Chart.Scale(label, least > 0 && rising[rising.length - 1] > WIDE_RANGE * least);
  }

  private static Series.Point point(long x, long y) {
    return new Series.Point((double) x, (double) y);
  }
}
