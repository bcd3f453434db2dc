package org.deltaplan.algorithm.auto.bound.max.ascent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.radius.RadiusSearch;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Totals;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The ascent sees no plan, so a bound that is too high cannot hide behind one. */
class DualAscentTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  @Test
  void noOrderOrCoarsenessOrLocalSearchPassesTheOptimum() {
    int tight = 0;
    int seeds = Samples.seeds(400);
    for (int seed = 0; seed < seeds; seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = seed % 4 == 0 ? Samples.inflated(random) : Samples.graph(random, 7);
      Network net = graph.network();
      Problem problem = Samples.problem(random, graph, Problem.Kind.BMR);
      long optimum = BruteForce.optimum(net, problem).orElse(Long.MAX_VALUE);
      long radius = Math.min(problem.budget(), Totals.longestChain(net));
      long negligible = seed % 3 == 0 ? 1 + net.storage(random.nextInt(net.arcs())) / 3 : 1;
      DualAscent ascent =
          new DualAscent(
              Arcs.of(net),
              radius,
              new Unpaid.Accuracy(negligible, seed % 7 == 0 ? random.nextInt(200) : 10_000),
              true,
              () -> {});
      if (random.nextBoolean()) {
        ascent.paySmallestFirst(seed % 5 == 0 ? 100 : 1e9);
      } else {
        ascent.sweep(SweepOrder.towards(net, random.nextInt(net.versions())).versions());
      }
      for (int step = 0; step < 5; step++) {
        assertTrue(ascent.leaf().bound() <= optimum, "seed " + seed);
        ascent.reascend();
      }
      tight += ascent.leaf().bound() == optimum ? 1 : 0;
    }
    assertTrue(tight > 0.8 * seeds, tight + " of " + seeds);
  }

  /** With deltas that store nothing, this is Kolen's covering problem, whose dual is greedy. */
  @Test
  void aSweepIsExactOnTreesWhoseDeltasAreFree() {
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      VersionGraph.Builder tree = VersionGraph.builder();
      for (int v = 0; v < 60; v++) {
        tree.version("v" + v, 1 + random.nextInt(1000), 0, 1);
      }
      for (int v = 1; v < 60; v++) {
        int parent = v - 1 - random.nextInt(Math.min(v, 3));
        int length = 1 + random.nextInt(500);
        tree.delta(parent, v, 0, length).delta(v, parent, 0, length);
      }
      VersionGraph graph = tree.build();
      long radius = random.nextInt(2000);
      DualAscent ascent =
          new DualAscent(
              Arcs.of(graph.network()), radius, new Unpaid.Accuracy(1, 1000), false, () -> {});
      ascent.sweep(SweepOrder.towards(graph.network(), 0).versions());
      Result exact = new TreeBmr().solve(graph, Problem.bmr(radius), LIMITS);
      assertEquals(exact.objective(), ascent.leaf().bound(), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BMR", "MMR"})
  void theCheckerConfirmsTheBoundsOfTheStages(Problem.Kind kind) {
    int credited = 0;
    for (int seed = 0; seed < Samples.seeds(60); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = BruteForce.optimum(graph.network(), problem).orElseThrow();
      Solver stages =
          Claims.certifying(
              Guarantee.NONE,
              search ->
                  Claims.take(
                      6,
                      search,
                      new RadiusSearch(
                          search.by("ascent"), new AscentStages(search.by("ascent")))));
      Proofs.Certified run = Proofs.solve(stages, graph, problem, LIMITS);
      assertEquals(null, run.result().fault());
      assertTrue(
          run.result().lowerBound() <= run.bound() && run.bound() <= optimum, "seed " + seed);
      credited += run.result().boundBy().equals("ascent") ? 1 : 0;
    }
    assertTrue(credited > 10, credited + " bounds");
  }
}
