package org.deltaplan.lab.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static Row row(String instance) {
    return new Row(instance, 1, "", Comparison.of(Problem.msr(0), List.of(), List.of()), Map.of());
  }

  /** Student's sleep data (Biometrika, 1908): the published paired test of the ten differences. */
  @Test
  void agreesWithStudentsPairedTest() {
    Sample sample = new Sample(List.of(1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4), 10, 0);
    assertEquals(1.58, Math.log(sample.mean()), 1e-9);
    assertEquals(0.7001142, Math.log(sample.interval(0).low()), 1e-6);
    assertEquals(2.4598858, Math.log(sample.interval(0).high()), 1e-6);
    assertEquals(0.002833, sample.tTest(), 1e-6);
    assertEquals(2.0 / 512, sample.signTest(), 1e-12);
  }

  @Test
  void anInstanceIsOneObservationHoweverManyBudgetsItHas() {
    Iterator<Double> values = List.of(2.0, 8.0, 4.0, Double.POSITIVE_INFINITY, 9.0).iterator();
    Sample sample =
        Sample.of(
            Stream.of("a", "a", "a", "a", "b").map(SampleTest::row).toList(),
            row -> OptionalDouble.of(values.next()));
    assertEquals(6, sample.mean(), 1e-9);
    assertEquals(
        List.of(2, 4, 1), List.of(sample.logs().size(), sample.cases(), sample.unbounded()));
  }

  @Test
  void claimsNothingFromTooLittle() {
    assertNull(new Sample(List.of(), 0, 0).mean());
    assertNull(new Sample(List.of(1.0), 1, 0).interval(0));
    assertNull(new Sample(List.of(0.0, 0.0), 2, 0).tTest());
    assertNull(new Sample(List.of(0.0, 0.0), 2, 0).signTest());
  }

  @Test
  void fewInstancesGiveARangeAndNoTest() {
    Sample three = new Sample(List.of(0.0, Math.log(4), Math.log(2000)), 3, 0);
    assertNull(three.tTest());
    assertNull(three.signTest());
    assertEquals("1 to 2,000", AlgorithmSummary.spread(three, 1, 3).text());
    assertEquals(
        "1 to 2,000 (range of only 3 instances)", AlgorithmSummary.spread(three, 1, 9).text());
  }

  @Test
  void anIntervalStopsAtTheLeastPossibleRatio() {
    Sample skewed = new Sample(List.of(0.0, 0.0, 0.0, 0.0, 0.0, 6.0), 6, 0);
    // The mean is 1 and so is its standard error; t at 5 degrees of freedom is 2.5706.
    assertEquals(1 - 2.5706, Math.log(skewed.interval(0).low()), 1e-4);
    assertEquals(1, skewed.interval(1).low());
  }
}
