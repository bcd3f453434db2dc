package org.deltaplan.lab.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.AlternativeHypothesis;
import org.apache.commons.math3.stat.inference.BinomialTest;
import org.apache.commons.math3.stat.inference.TTest;
import org.jspecify.annotations.Nullable;

/**
 * Ratios or times over the cases of a study. The budgets of one instance are not independent, so
 * each instance gives one observation: the mean of its cases' logarithms.
 *
 * @param logs one per instance
 * @param cases how many values are behind them
 * @param unbounded how many values were zero or infinite, and so are left out
 */
record Sample(List<Double> logs, int cases, int unbounded) {
  /**
   * The fewest instances for an interval or a test. With fewer, the sign test cannot reach 5%, and
   * Student's interval rests on a guess at the spread.
   */
  static final int FEWEST = 6;

  record Interval(double low, double high) {}

  static Sample of(List<Row> rows, Function<Row, OptionalDouble> measure) {
    Map<String, List<Double>> byInstance = new LinkedHashMap<>();
    int unbounded = 0;
    for (Row row : rows) {
      OptionalDouble value = measure.apply(row);
      if (value.isPresent() && Double.isFinite(Math.log(value.getAsDouble()))) {
        byInstance
            .computeIfAbsent(row.instance(), key -> new ArrayList<>())
            .add(Math.log(value.getAsDouble()));
      } else if (value.isPresent()) {
        unbounded++;
      }
    }
    return new Sample(
        byInstance.values().stream().map(Sample::meanOfLogs).toList(),
        byInstance.values().stream().mapToInt(List::size).sum(),
        unbounded);
  }

  /** Ratios such as 3 and 1/3 make a tie, although their rounded logarithms may not cancel. */
  private static double meanOfLogs(List<Double> logs) {
    double mean = StatUtils.mean(array(logs));
    double largest = logs.stream().mapToDouble(Math::abs).max().orElse(0);
    return Math.abs(mean) <= Math.ulp(1 + largest) ? 0 : mean;
  }

  /** The geometric mean. */
  @Nullable Double mean() {
    return logs.isEmpty()
        ? null
        : StatUtils.geometricMean(logs.stream().mapToDouble(Math::exp).toArray());
  }

  boolean tooFew() {
    return logs.size() < FEWEST;
  }

  /** From the least instance's value to the greatest's. */
  @Nullable Interval range() {
    return logs.isEmpty()
        ? null
        : new Interval(Math.exp(Collections.min(logs)), Math.exp(Collections.max(logs)));
  }

  /**
   * Student's 95% confidence interval for the mean, cut off at the least value that it can have.
   */
  @Nullable Interval interval(double least) {
    if (tooFew()) {
      return null;
    }
    double[] values = array(logs);
    double half =
        new TDistribution(null, values.length - 1).inverseCumulativeProbability(0.975)
            * Math.sqrt(StatUtils.variance(values) / values.length);
    return new Interval(
        Math.max(least, Math.exp(StatUtils.mean(values) - half)),
        Math.min(Double.MAX_VALUE, Math.exp(StatUtils.mean(values) + half)));
  }

  /** For ratios of two algorithms, the two-sided p of the paired t-test on their logarithms. */
  @Nullable Double tTest() {
    return tooFew() || StatUtils.variance(array(logs)) == 0
        ? null
        : new TTest().tTest(0, array(logs));
  }

  /** How many instances have a value below 1. */
  int below() {
    return (int) logs.stream().filter(log -> log < 0).count();
  }

  int above() {
    return (int) logs.stream().filter(log -> log > 0).count();
  }

  int level() {
    return logs.size() - below() - above();
  }

  /** The two-sided p of the exact sign test, ties left out. */
  @Nullable Double signTest() {
    int below = below();
    int above = above();
    return tooFew() || below + above == 0
        ? null
        : Math.min(
            1,
            2
                * new BinomialTest()
                    .binomialTest(
                        below + above,
                        Math.min(below, above),
                        0.5,
                        AlternativeHypothesis.LESS_THAN));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
