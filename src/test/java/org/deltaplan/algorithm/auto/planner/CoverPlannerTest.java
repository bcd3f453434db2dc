package org.deltaplan.algorithm.auto.planner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineStages;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.graph.Covering;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.api.Test;

class CoverPlannerTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  @Test
  void theSweepTakesTheFewestCopiesOfATree() {
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      VersionGraph.Builder tree = VersionGraph.builder();
      IntStream.range(0, 60).forEach(v -> tree.version("v" + v, 1, 0, 1));
      for (int v = 1; v < 60; v++) {
        int parent = v - 1 - random.nextInt(Math.min(v, 3));
        int length = 1 + random.nextInt(500);
        tree.delta(parent, v, 0, length).delta(v, parent, 0, length);
      }
      VersionGraph graph = tree.build();
      long radius = random.nextInt(2000);
      BitSet copies = new SweepCover(graph.network(), random.nextInt(60), () -> {}).evenly(radius);
      Result exact = new TreeBmr().solve(graph, Problem.bmr(radius), LIMITS);
      assertEquals(exact.objective(), copies.cardinality(), "seed " + seed);
      int[] quickest = Covering.plan(graph.network(), copies::get);
      assertTrue(Trees.costs(graph.network(), quickest).maxRetrieval() <= radius, "seed " + seed);
    }
  }

  /**
   * A delta over k of 1,005 versions in a line costs 9 + k, up to k = 10. Within 190 a copy reaches
   * 100 versions on either side, and only by 10 of the longest deltas. So 5 copies are the fewest,
   * and their 100 long deltas add 900 to what 1,000 short ones store.
   */
  @Test
  void aDenseLineGetsTheFewestCopiesAndLittleMoreThanTheirSpines() {
    VersionGraph.Builder line = VersionGraph.builder();
    IntStream.range(0, 1005).forEach(v -> line.version("v" + v, 100_000, 0, 1));
    for (int v = 0; v < 1005; v++) {
      for (int k = 1; k <= 10 && v + k < 1005; k++) {
        line.delta(v, v + k, 9 + k, 9 + k).delta(v + k, v, 9 + k, 9 + k);
      }
    }
    Result result =
        Claims.cold(
                Guarantee.NONE,
                search ->
                    Claims.take(12, search, new CoverPlanner(search, new SpineStages(search))))
            .solve(line.build(), Problem.bmr(190), LIMITS);
    long least = 5 * 100_000 + 1000 * 10 + 900;
    assertTrue(result.objective() >= least && result.objective() < least + 1000, result.toString());
  }
}
