package org.deltaplan.algorithm.treewidth;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComponentFrontiersTest {
  private static VersionGraph sideBySide(Random random) {
    VersionGraph.Builder whole = VersionGraph.builder();
    for (int p = 0, first = 0; p < 3; p++) {
      VersionGraph part = Samples.graph(random, 3);
      for (int v = 0; v < part.versions(); v++) {
        whole.version(p + "." + v, part.size(v), part.readCost(v), part.weight(v));
      }
      for (Delta delta : part.allDeltas()) {
        whole.delta(first + delta.from(), first + delta.to(), delta.storage(), delta.retrieval());
      }
      first += part.versions();
    }
    return whole.build();
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void equalsBruteForceFromTheCrudestPlans(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(200); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = sideBySide(random);
      assertTrue(ComponentFrontiers.suits(graph.network()));
      Claims.check(
          Claims.cold(Guarantee.EXACT, ComponentFrontiers::solve),
          graph,
          Samples.problem(random, graph, kind),
          Limits.seconds(120),
          "seed " + seed);
    }
  }
}
