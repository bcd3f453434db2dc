package org.deltaplan.algorithm.auto.bound.sum.benders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.treewidth.path.PathScheme;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Budgets;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.certificate.Proof;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No planner runs, so a bound that is too high cannot hide behind an optimal plan. */
class FlowBoundsTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private static FlowRelaxation relaxation(Search search, int heavy, int flows) {
    return new FlowRelaxation(search, new Coarseness(heavy, flows), new FractionalHints());
  }

  private static long bound(Relaxation relaxation, int rounds) {
    return IntStream.range(0, rounds)
        .mapToObj(round -> relaxation.round(0, 1).leaf())
        .filter(Objects::nonNull)
        .mapToLong(Proof.Leaf::bound)
        .max()
        .orElse(0);
  }

  /** Versions that grow, so that a delta costs more forwards than backwards. */
  private static VersionGraph growing(Random random, int versions) {
    VersionGraph.Builder graph = VersionGraph.builder();
    long size = 300;
    graph.version("v0", size);
    for (int v = 1; v < versions; v++) {
      long back = 1 + random.nextLong(4);
      long forward = back + 1 + random.nextInt(8);
      size += forward - back;
      graph.version("v" + v, size);
      graph.delta(v - 1, v, forward, forward);
      graph.delta(v, v - 1, back, back);
    }
    return graph.build();
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void entryPricesAndGroupsStayBelowThePathProgram(Problem.Kind kind) {
    AtomicInteger priced = new AtomicInteger();
    for (int seed = 0; seed < Samples.seeds(4); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = growing(random, 60);
      Problem problem = Budgets.parse(Problem.Kind.MSR, 2 + seed % 3 + "x", graph);
      Solver path =
          Claims.cold(
              Guarantee.EXACT,
              search -> Claims.finish(search, PathScheme.of(search).orElseThrow()));
      if (kind == Problem.Kind.BSR) {
        problem = new Problem(kind, path.solve(graph, problem, LIMITS).objective());
      }
      Result exact = path.solve(graph, problem, LIMITS);
      assertEquals(Status.OPTIMAL, exact.status());
      Solver flows =
          Claims.cold(
              Guarantee.NONE,
              search -> {
                LocalMoveGreedy.overAllArcs().search(search);
                FlowRelaxation relaxation = relaxation(search, 6, 12);
                assertTrue(bound(relaxation, 8) <= exact.objective());
                relaxation
                    .master()
                    .cuts()
                    .forEach(
                        cut ->
                            cut.lightEntries((set, price) -> priced.addAndGet(price > 0 ? 1 : 0)));
                Claims.take(150, search, new BranchAndBound(search, relaxation, Endgame.NONE));
              });
      Result result =
          Claims.check(
              flows, graph, problem, LIMITS, OptionalLong.of(exact.objective()), "seed " + seed);
      assertTrue(result.lowerBound() > 0.7 * exact.objective(), result + " against " + exact);
    }
    assertTrue(priced.get() > 50, priced + " entry prices");
  }

  @Test
  void aForkLeavesItsOriginAsItWas() {
    VersionGraph graph = Generators.generate("history", Map.of("versions", "80"), 1);
    List<Long> bounds = new ArrayList<>();
    Claims.cold(
            Guarantee.NONE,
            search -> {
              FlowRelaxation origin = relaxation(search, 20, 30);
              bounds.add(bound(origin, 2));
              bounds.add(bound(origin.fork(), 5));
              bounds.add(bound(origin.fork(), 5));
            })
        .solve(graph, Budgets.parse(Problem.Kind.MSR, "3x", graph), LIMITS);
    assertTrue(bounds.get(1) > bounds.get(0), bounds.toString());
    assertEquals(bounds.get(1), bounds.get(2));
  }

  @Test
  void theCutsOfAnotherBudgetGiveABetterFirstBound() {
    VersionGraph graph = Generators.generate("partial-k-tree", Map.of("versions", "60"), 1);
    Limits sharing = new OtherBudgets(graph.network()).sharedIn(LIMITS);
    Solvers.named("auto")
        .solve(graph, Budgets.parse(Problem.Kind.MSR, "1.6x", graph), sharing.withGap(0.01));
    Problem problem = Budgets.parse(Problem.Kind.MSR, "1.5x", graph);
    List<Long> bounds = new ArrayList<>();
    Claims.cold(
            Guarantee.NONE,
            search -> {
              FlowRelaxation warm = relaxation(search, 60, 60);
              warm.addCutsAt(OtherBudgets.of(search).solution().orElseThrow());
              bounds.add(bound(relaxation(search, 60, 60), 1));
              bounds.add(bound(warm, 1));
            })
        .solve(graph, problem, sharing);
    assertTrue(bounds.get(0) < bounds.get(1), bounds.toString());
    assertTrue(bounds.get(1) <= Solvers.named("auto").solve(graph, problem, LIMITS).objective());
  }

  @Test
  void theSkeletonKeepsDistances() {
    int bypassed = 0;
    for (int seed = 0; seed < Samples.seeds(200); seed++) {
      Random random = Samples.random(seed);
      Network net = Samples.graph(random, 40).network();
      double[] share = new double[net.arcs()];
      Arrays.setAll(
          share,
          arc -> random.nextInt(12) == 0 ? 1 : net.materialises(arc) ? 0 : Skeleton.UNLIMITED);
      int sink = random.nextInt(net.versions());
      Skeleton skeleton = new Skeleton(net, share, new int[] {sink}, arc -> -1);
      bypassed += net.versions() - skeleton.kept.length;
      long limit = Network.MAX_TOTAL / 4;
      int[] sinks = {skeleton.number(sink)};
      CheapestFlow flow = new CheapestFlow(skeleton);
      flow.run(sinks, limit, v -> 0);
      ResidualDistances distances = new ResidualDistances(flow, net.versions());
      distances.update(sinks, limit);
      // Whole arcs keep some room, so the flow changes no distance.
      long[] expected =
          ShortestPaths.fromRoot(Subnetwork.keeping(net, arc -> share[arc] > 0).network());
      for (int v = 0; v < net.versions(); v++) {
        assertEquals(Math.min(limit, expected[v]), distances.of(v), "seed " + seed);
      }
    }
    assertTrue(bypassed > 1000, bypassed + " bypassed");
  }
}
