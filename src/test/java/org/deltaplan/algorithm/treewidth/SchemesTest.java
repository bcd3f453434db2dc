package org.deltaplan.algorithm.treewidth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.Shared;
import org.deltaplan.algorithm.assisted.Mip;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Decomposition;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The schemes against brute force, from the crudest plans, so that the tables do all the work. */
class SchemesTest {
  private static final double[] EPSILONS = {0, 0.01, 0.1, 1};
  private static final Limits LIMITS = Limits.seconds(60);

  private static Solver cold(Problem.Kind kind, Consumer<Search> scheme) {
    return Claims.cold(new TreewidthDp().guarantee(kind), scheme);
  }

  private static int[] shuffled(Random random, int n) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(v -> v).toArray();
  }

  /** With {@code -Deffort=10} this is 10,000 instances, each under four ε and two orders. */
  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void guaranteesHoldUnderAnyOrder(Problem.Kind kind) {
    int rounded = 0;
    for (int seed = 0; seed < Samples.seeds(250); seed++) {
      Random random = Samples.random(seed + 1_000_000L * kind.name().hashCode());
      int width = 1 + seed % 4;
      VersionGraph graph = Samples.graph(random, 4 + random.nextInt(8 - width), width);
      Problem problem = Samples.problem(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      int n = graph.versions();
      Decomposition other =
          Decomposition.of(
              Elimination.inOrder(Neighbours.of(graph.network()), shuffled(random, n), n), n);
      for (double epsilon : EPSILONS) {
        for (Limits limits : List.of(LIMITS, LIMITS.withDecomposition(other))) {
          Result result =
              Claims.check(
                  cold(kind, search -> TreewidthDp.improve(search, epsilon)),
                  graph,
                  problem,
                  limits.withEpsilon(epsilon),
                  optimum,
                  "seed " + seed + ", epsilon " + epsilon);
          assertTrue(epsilon > 0 || optimum.isEmpty() || result.status() == Status.OPTIMAL);
          rounded += (optimum.isPresent() && result.objective() != optimum.getAsLong()) ? 1 : 0;
        }
      }
    }
    assertTrue(rounded > 0, "rounding never changed a result");
  }

  /** Far coarser passes than the schemes use, on graphs large enough for every rule to fire. */
  @Test
  void everyPassBoundsTheOptimumFromBelow() {
    int strict = 0;
    for (int seed = 0; seed < Samples.seeds(50); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 10 + random.nextInt(8), 1 + seed % 3);
      Network net = graph.network();
      Problem problem = Samples.between(random, graph, Problem.Kind.MSR);
      long optimum = new Mip().solve(graph, problem, LIMITS).objective();
      Claims.check(
          cold(problem.kind(), search -> TreewidthDp.improve(search, 0)),
          graph,
          problem,
          LIMITS.withEpsilon(0),
          OptionalLong.of(optimum),
          "seed " + seed);
      CostLimits box = CostLimits.of(problem, optimum);
      int[] order = Elimination.best(Neighbours.of(net), 9).order();
      for (int trial = 0; trial < 6; trial++) {
        double rate =
            trial == 0
                ? 0
                : Math.pow(10, 2 * random.nextDouble() - 1) * optimum / (problem.budget() + 1.0);
        Pass pass =
            Pass.priced(
                net,
                box,
                rate,
                1 + (problem.budget() >> random.nextInt(12)),
                (8 * optimum) >> random.nextInt(12));
        long[] low = {Long.MAX_VALUE};
        Claims.solver(
                Guarantee.NONE,
                search ->
                    BucketElimination.run(pass, order, search)
                        .forEach(outcome -> low[0] = Math.min(low[0], outcome.low())))
            .solve(graph, problem, LIMITS);
        long bound = low[0] - Numbers.times(box.storage(), pass.price);
        assertTrue(bound <= optimum, "seed " + seed + ": " + bound + " > " + optimum);
        strict += bound < optimum ? 1 : 0;
      }
    }
    assertTrue(strict > 0);
  }

  /**
   * Without cells or error, a priced pass must find the cheapest plan within the budget, copies or
   * not.
   */
  @Test
  void wholeCopiesNeverUndercutARealPlan() {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Network net = graph.network();
      Problem problem = Samples.between(random, graph, Problem.Kind.MSR);
      int rate = 1 + random.nextInt(3);
      ToLongFunction<Costs> priced = costs -> costs.sumRetrieval() + rate * costs.storage();
      long[] least = {Long.MAX_VALUE};
      BruteForce.forEachPlan(
          net,
          (arcs, costs) -> {
            least[0] =
                problem.allows(costs) ? Math.min(least[0], priced.applyAsLong(costs)) : least[0];
            return true;
          });
      Pass pass = Pass.priced(net, CostLimits.of(problem, least[0]), rate, 1, 0);
      int[] order = shuffled(random, net.versions());
      List<BucketElimination.Outcome> outcomes = new ArrayList<>();
      Claims.solver(
              Guarantee.NONE, search -> outcomes.addAll(BucketElimination.run(pass, order, search)))
          .solve(graph, problem, LIMITS);
      BucketElimination.Outcome best =
          Collections.min(outcomes, Comparator.comparingLong(BucketElimination.Outcome::low));
      assertEquals(least[0], best.low(), "seed " + seed);
      assertEquals(
          least[0],
          priced.applyAsLong(Checker.check(graph, Plan.ofArcs(net, best.arcs(net)), problem)),
          "seed " + seed);
    }
  }

  @Test
  void pricedBoundsHoldWhereTablesAreLarge() {
    for (int seed = 0; seed < Samples.seeds(6); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 22, 3);
      Problem problem = Samples.between(random, graph, Problem.Kind.MSR);
      Result proven = Solvers.named("mip").solve(graph, problem, LIMITS);
      assertEquals(Status.OPTIMAL, proven.status());
      Claims.check(
          cold(problem.kind(), search -> TreewidthDp.improve(search, 0.002)),
          graph,
          problem,
          LIMITS.withEpsilon(0.002),
          OptionalLong.of(proven.objective()),
          "seed " + seed);
    }
  }

  @Test
  void theLastResortKeepsTheFactorWhenOneDeltaDwarfsTheOptimum() {
    for (int seed = 0; seed < Samples.seeds(200); seed++) {
      Random random = Samples.random(seed);
      VersionGraph.Builder tree = VersionGraph.builder();
      for (int v = 0; v < 9; v++) {
        tree.version("v" + v, 500 + random.nextInt(500));
        if (v > 0) {
          int parent = random.nextInt(v);
          tree.delta(
              parent,
              v,
              random.nextInt(50),
              v == 4 ? 1_000_000_000_000_000L : random.nextInt(5000));
          tree.delta(v, parent, random.nextInt(50), random.nextInt(5000));
        }
      }
      VersionGraph graph = tree.build();
      Claims.check(
          cold(Problem.Kind.MSR, search -> SumScheme.leastSumUnpriced(search, 0.1)),
          graph,
          Samples.problem(random, graph, Problem.Kind.MSR),
          LIMITS.withEpsilon(0.1),
          "seed " + seed);
    }
  }

  @Test
  void saysWhenTheWidthIsTooMuch() {
    Random random = Samples.random(1);
    VersionGraph.Builder complete = VersionGraph.builder();
    for (int v = 0; v < 20; v++) {
      complete.version("v" + v, 1000);
      for (int u = 0; u < v; u++) {
        complete
            .delta(u, v, 1 + random.nextInt(9), 5 + random.nextInt(5))
            .delta(v, u, 1 + random.nextInt(9), 5 + random.nextInt(5));
      }
    }
    VersionGraph graph = complete.build();
    Result result = new TreewidthDp().solve(graph, Problem.msr(2500), LIMITS.withEpsilon(0));
    assertEquals(Status.FEASIBLE, result.status());
    assertTrue(result.message().contains("width"), result.message());
    assertTrue(new Fptas().solve(graph, Problem.msr(2500), LIMITS).message().contains("dp-btw"));
  }

  @Test
  void provesThePublishedOptima() throws IOException {
    for (List<String> row : Shared.reference("optima")) {
      if (row.get(4).contains("dp")
          && (Samples.seeds(1) > 1 || !row.get(0).startsWith("freeCodeCamp"))) {
        Problem problem = new Problem(Problem.Kind.named(row.get(1)), Long.parseLong(row.get(2)));
        Claims.check(
            Claims.solver(Guarantee.EXACT, new TreewidthDp()::search),
            Shared.graph(row.get(0)),
            problem,
            LIMITS.withEpsilon(0),
            OptionalLong.of(Long.parseLong(row.get(3))),
            row.toString());
      }
    }
  }
}
