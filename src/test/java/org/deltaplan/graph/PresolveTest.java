package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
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

  @Test
  void onALargeGraphARoundThatRemovesLittleIsTheLast() {
    Network net = Generators.generate("er", 5000, 1).network();
    CostLimits box = CostLimits.of(Problem.msr(Long.MAX_VALUE), Long.MAX_VALUE);
    List<Integer> sizes = new ArrayList<>();
    Network reduced =
        Presolve.of(net, box, round -> sizes.add(round.before().network().arcs()))
            .orElseThrow()
            .network();
    int last = sizes.get(sizes.size() - 1);
    assertTrue(
        last > reduced.arcs() && reduced.arcs() > Math.max(20_000, 0.95 * last),
        sizes + " " + reduced.arcs());
    assertEquals(Arborescence.ofStorage(net).total(), Arborescence.ofStorage(reduced).total());
    assertArrayEquals(ShortestPaths.fromRoot(net), ShortestPaths.fromRoot(reduced));
  }
}
