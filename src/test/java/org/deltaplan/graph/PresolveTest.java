package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PresolveTest {
  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void keepsTheOptimumAndLiftsEveryPlan(Problem.Kind kind) {
    int merged = 0;
    for (int seed = 0; seed < Samples.seeds(400); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Network net = graph.network();
      Problem problem = Samples.problem(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(net, problem);
      Optional<Subnetwork> reduction =
          Presolve.of(net, CostLimits.of(problem, optimum.orElse(Long.MAX_VALUE)));
      assertEquals(
          optimum,
          reduction.map(r -> BruteForce.optimum(r.network(), problem)).orElse(OptionalLong.empty()),
          "seed " + seed);
      if (reduction.isPresent()) {
        merged += net.versions() - reduction.get().network().versions();
        BruteForce.forEachPlan(
            reduction.get().network(),
            (arcs, costs) -> {
              assertEquals(
                  costs, Checker.check(graph, Plan.ofArcs(net, reduction.get().lift(arcs))));
              return true;
            });
      }
    }
    assertTrue(merged > 0);
  }
}
