package org.deltaplan.algorithm.auto.planner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;

class SumMovesTest {
  private static double cost(Network net, int[] plan, double price) {
    Costs costs = Trees.costs(net, plan);
    return costs.sumRetrieval() + price * costs.storage();
  }

  private static Set<Long> edges(Network net, int[] plan) {
    return Arrays.stream(plan)
        .filter(arc -> !net.materialises(arc))
        .mapToObj(arc -> Neighbours.edge(net, arc))
        .collect(Collectors.toSet());
  }

  private static double least(Network net, double price, Predicate<int[]> allowed) {
    double[] least = {Double.POSITIVE_INFINITY};
    BruteForce.forEachPlan(
        net,
        (arcs, costs) -> {
          least[0] = allowed.test(arcs) ? Math.min(least[0], cost(net, arcs, price)) : least[0];
          return true;
        });
    return least[0];
  }

  @Test
  void recentringFindsTheBestPlanOnTheSameEdges() {
    for (int seed = 0; seed < Samples.seeds(200); seed++) {
      Random random = Samples.random(seed);
      Network net = Samples.graph(random, 6).network();
      double price = random.nextInt(5);
      int[] plan = Arborescence.ofStorage(net).arcs();
      double best = least(net, price, arcs -> edges(net, arcs).equals(edges(net, plan)));
      assertEquals(best, cost(net, Recentring.of(net, plan, price), price), "seed " + seed);
    }
  }

  @Test
  void thePricedTreeProgramIsNearTheBestPlanOfATree() {
    for (int seed = 0; seed < Samples.seeds(200); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 1 + random.nextInt(7), 1);
      Network net = graph.network();
      double price = 1 + random.nextInt(5);
      int[] plan = Arborescence.ofStorage(net).arcs();
      List<int[]> found = new ArrayList<>();
      Claims.solver(
              Guarantee.NONE,
              search ->
                  found.add(
                      TreeMsr.atPrice(
                          Forest.around(net, plan, net::storage),
                          search,
                          price,
                          plan,
                          Long.MAX_VALUE)))
          .solve(graph, Problem.msr(0), Limits.seconds(60));
      assertTrue(
          cost(net, found.get(0), price) <= 1.03 * least(net, price, arcs -> true), "seed " + seed);
    }
  }
}
