package org.deltaplan.algorithm.assisted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.Shared;
import org.deltaplan.algorithm.mip.GroupedModel;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MipTest {
  private static final Limits LIMITS = Limits.seconds(60);

  /**
   * With no warm start, so that the model does all the work; the small sizes force each fallback.
   */
  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void everyModelIsExactOnBothBackends(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(60); seed++) {
      int size = new int[] {0, 40, GroupedModel.SIZE}[seed % 3];
      Limits limits =
          LIMITS.withBackend(seed % 4 == 0 ? Limits.Backend.SCIP : Limits.Backend.CP_SAT);
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Claims.check(
          Claims.solver(Guarantee.EXACT, search -> Mip.prove(search, size)),
          graph,
          Samples.problem(random, graph, kind),
          limits,
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void theModelOfTheCoreIsExact(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Claims.check(
          Claims.cold(Guarantee.EXACT, Mip::proveOnCore),
          graph,
          Samples.problem(random, graph, kind),
          LIMITS,
          "seed " + seed);
    }
  }

  /**
   * Floating-point solvers go over such budgets, and stop short of the optimum at their default
   * gap.
   */
  @ParameterizedTest
  @EnumSource(Limits.Backend.class)
  void tightKnapsacksNearABillionAreRightToTheUnit(Limits.Backend backend) {
    for (int seed = 0; seed < Samples.seeds(10); seed++) {
      Random random = Samples.random(seed);
      VersionGraph.Builder star = VersionGraph.builder();
      star.version("hub", 0);
      long budget = -1;
      for (int v = 1; v <= 12; v++) {
        long size = 1_000_000_000 + random.nextLong(1000);
        star.delta(0, star.version("v" + v, size), 0, size + random.nextInt(3));
        budget += v % 2 * size;
      }
      Claims.check(
          new Mip(),
          star.build(),
          Problem.msr(budget),
          LIMITS.withBackend(backend),
          "seed " + seed);
    }
  }

  @Test
  void provesTheReferenceOptimaOfDatasharing() throws IOException {
    List<List<String>> rows =
        Shared.reference("optima").stream()
            .filter(row -> row.get(0).startsWith("datasharing"))
            .toList();
    assertEquals(12, rows.size());
    for (List<String> row : rows) {
      Problem problem = new Problem(Problem.Kind.named(row.get(1)), Long.parseLong(row.get(2)));
      Claims.check(
          new Mip(),
          Shared.graph(row.get(0)),
          problem,
          LIMITS,
          OptionalLong.of(Long.parseLong(row.get(3))),
          row.toString());
    }
  }
}
