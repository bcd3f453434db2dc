package org.deltaplan.algorithm.treewidth;

import java.util.Random;
import org.deltaplan.Gadgets;
import org.deltaplan.Samples;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BandedPassesTest {
  private static final Limits LIMITS = Limits.seconds(120);

  /** From the crudest plans, and at a price that is up to 100 times off. */
  private static Solver banded(Random random) {
    return Claims.cold(
        Guarantee.EXACT,
        search -> {
          Costs costs = Trees.costs(search.network(), search.best().orElseThrow());
          double price = (costs.sumRetrieval() + 1.0) / (costs.storage() + 1.0);
          BandedPasses.solve(search, price * Math.pow(100, random.nextDouble(-1, 1)));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void equalsBruteForceAndTheFrontiersOfGadgets(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = seed % 5 == 0 ? Samples.inflated(random) : Samples.graph(random, 7);
      Claims.check(
          banded(random), graph, Samples.problem(random, graph, kind), LIMITS, "seed " + seed);
    }
    for (int seed = 0; seed < Samples.seeds(5); seed++) {
      Random random = Samples.random(seed);
      Gadgets gadgets = Gadgets.of(random, 4, kind, 1000);
      Problem problem = gadgets.problem(random, kind);
      Claims.check(
          banded(random),
          gadgets.graph(),
          problem,
          LIMITS,
          gadgets.optimum(problem),
          "seed " + seed);
    }
  }
}
