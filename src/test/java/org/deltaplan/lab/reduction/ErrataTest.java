package org.deltaplan.lab.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.instance.reduction.Reductions;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.Metric;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.lab.reduction.Failure.Kind;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tester finds the faults of docs/errata.md, and none in the repaired reductions. */
class ErrataTest {
  private static ReductionReport<?> asPrinted(String name) {
    return ReductionCheck.run(
        Reductions.asPrinted().stream().filter(r -> r.name().equals(name)).findAny().orElseThrow(),
        100,
        Limits.seconds(600));
  }

  private static Failure<?> failure(ReductionReport<?> report, Kind kind) {
    return report.failures().stream().filter(each -> each.kind() == kind).findAny().orElseThrow();
  }

  @Test
  void theRepairedOnesPass() {
    assertEquals(6, Reductions.all().size());
    for (Reduction<?, ?> reduction : Reductions.all()) {
      ReductionReport<?> report = ReductionCheck.run(reduction, 50, Limits.seconds(600));
      assertTrue(report.passed(), report::toString);
      assertEquals(50, report.count(Basis.OPTIMA));
    }
  }

  /** One value fits either way, so the plan that takes 1 is as good as the one that takes 2. */
  @Test
  void subsetSumCountsItsValues() {
    Failure<?> failure = failure(asPrinted("subset-sum-to-msr"), Kind.NOT_OPTIMAL);
    assertEquals(new SubsetSum(2, List.of(1L, 2L)), failure.source());
  }

  @ParameterizedTest
  @ValueSource(strings = {"k-median-to-msr", "k-center-to-mmr"})
  void clusteringHasTwoFaults(String name) {
    ReductionReport<?> report = asPrinted(name);

    Failure<?> budget = failure(report, Kind.NO_PLAN);
    assertTrue(budget.description().endsWith("[[0, 3], [3, 0]]"), budget::toString);
    assertTrue(BruteForce.optimum(budget.graph().network(), budget.problem()).isEmpty());

    // Either centre fits the budget here, so only the direction can be at fault.
    Failure<?> direction = failure(report, Kind.NOT_OPTIMAL);
    Metric metric = ((Clustering) direction.source()).metric();
    assertEquals(2, metric.points());
    assertEquals(1, metric.diameter());
    assertNotEquals(metric.distance(0, 1), metric.distance(1, 0));
    assertTrue(direction.graph().size(0) + 1 <= direction.problem().budget());
  }
}
