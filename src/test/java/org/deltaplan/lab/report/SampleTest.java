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
    return new Row(instance, "", Comparison.of(Problem.msr(0), List.of(), List.of()), Map.of());
  }

  /** Student's sleep data (Biometrika, 1908): the published paired test of the ten differences. */
  @Test
  void agreesWithStudentsPairedTest() {
    Sample sample = new Sample(List.of(1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4), 10, 0);
    assertEquals(1.58, Math.log(sample.mean()), 1e-9);
    assertEquals(0.7001142, Math.log(sample.interval().low()), 1e-6);
    assertEquals(2.4598858, Math.log(sample.interval().high()), 1e-6);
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
    assertNull(new Sample(List.of(1.0), 1, 0).interval());
    assertNull(new Sample(List.of(0.0, 0.0), 2, 0).tTest());
    assertNull(new Sample(List.of(0.0, 0.0), 2, 0).signTest());
  }
}
