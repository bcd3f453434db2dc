package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;

class ArborescenceTest {
  @Test
  void findsBothEndsOfTheFrontier() {
    for (int seed = 0; seed < Samples.seeds(500); seed++) {
      VersionGraph graph = Samples.graph(Samples.random(seed), 7);
      Network net = graph.network();
      NavigableMap<Long, Long> truth = Samples.frontier(graph, Problem.Kind.MSR);
      Arborescence smallest = Arborescence.ofStorage(net);
      assertEquals(truth.firstKey(), smallest.total(), "seed " + seed);
      assertEquals(
          truth.firstKey(), Checker.check(graph, Plan.ofArcs(net, smallest.arcs())).storage());
      int[] quickest = ShortestPaths.plan(net);
      long[] least = Trees.retrievals(net, quickest);
      Costs costs = Trees.costs(net, quickest);
      BruteForce.forEachPlan(
          net,
          (arcs, other) -> {
            long[] retrieval = Trees.retrievals(net, arcs);
            assertTrue(IntStream.range(0, arcs.length).allMatch(v -> retrieval[v] >= least[v]));
            assertTrue(!Arrays.equals(retrieval, least) || other.storage() >= costs.storage());
            return true;
          });
    }
  }

  @Test
  void reducedCostsNeverOverstateWhatAPlanPays() {
    for (int seed = 0; seed < Samples.seeds(500); seed++) {
      Network net = Samples.graph(Samples.random(seed), 7).network();
      Arborescence smallest = Arborescence.ofStorage(net);
      long[] reduced = smallest.reducedCosts();
      assertTrue(Arrays.stream(reduced).allMatch(cost -> cost >= 0));
      BruteForce.forEachPlan(
          net,
          (arcs, costs) -> {
            assertTrue(
                smallest.total() + Arrays.stream(arcs).mapToLong(arc -> reduced[arc]).sum()
                    <= costs.storage());
            return true;
          });
    }
  }
}
