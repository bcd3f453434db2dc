package org.deltaplan.algorithm.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.sum.benders.Coarseness;
import org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.planner.MaxPlanner;
import org.deltaplan.algorithm.auto.planner.SumPlanner;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.mip.CoverModel;
import org.deltaplan.algorithm.treewidth.PricedPasses;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Budgets;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each method of {@code auto} alone, from the crudest plans, since on small graphs it needs few.
 */
class MethodsTest {
  private static final Limits LIMITS = Limits.seconds(60);

  private static Consumer<Search> flows(int heavy, int flows) {
    // With no hints the plan stays poor, so a bound that is too high cannot hide behind it.
    return search ->
        Claims.take(
            search.network().versions() <= 7 ? Integer.MAX_VALUE : 400,
            search,
            new BranchAndBound(
                search,
                new FlowRelaxation(search, new Coarseness(heavy, flows), new FractionalHints()),
                Endgame.NONE));
  }

  static Stream<Arguments> methods() {
    Stream<Arguments> sums =
        Stream.of(Problem.Kind.MSR, Problem.Kind.BSR)
            .flatMap(
                kind ->
                    Stream.of(
                        Arguments.of("flows", kind, flows(100, 100), 100),
                        Arguments.of("light arcs", kind, flows(2, 100), 100),
                        Arguments.of("shared flows", kind, flows(1, 2), 100),
                        Arguments.of(
                            "planner",
                            kind,
                            (Consumer<Search>)
                                search ->
                                    Claims.take(
                                        8, search, new SumPlanner(search, new FractionalHints())),
                            40),
                        Arguments.of(
                            "pricing",
                            kind,
                            (Consumer<Search>)
                                search -> new PricedPasses(search, 0, (plan, price) -> {}).finish(),
                            40)));
    return Stream.concat(
        Stream.concat(
            sums,
            Stream.of(
                Arguments.of("cover", Problem.Kind.BMR, (Consumer<Search>) CoverModel::bound, 25))),
        Stream.of(Problem.Kind.BMR, Problem.Kind.MMR)
            .map(
                kind ->
                    Arguments.of(
                        "planner",
                        kind,
                        (Consumer<Search>)
                            search ->
                                Claims.take(
                                    20, search, new MaxPlanner(search, new FractionalHints())),
                        90)));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("methods")
  void holdsAgainstBruteForceAndOftenReachesTheOptimum(
      String name, Problem.Kind kind, Consumer<Search> method, int percent) {
    int tried = 0;
    int reached = 0;
    for (int seed = 0; seed < Samples.seeds(150); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Problem problem = Samples.problem(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      Result result =
          Claims.check(
              Claims.cold(Guarantee.NONE, method), graph, problem, LIMITS, optimum, "seed " + seed);
      if (optimum.isPresent()
          && Claims.cold(Guarantee.NONE, search -> {}).solve(graph, problem, LIMITS).status()
              != Status.OPTIMAL) {
        tried++;
        reached +=
            (name.equals("planner") ? result.objective() : result.lowerBound())
                    == optimum.getAsLong()
                ? 1
                : 0;
      }
    }
    assertTrue(100 * reached >= percent * tried, reached + " of " + tried);
  }

  private static Consumer<Search> strategy(Problem.Kind kind) {
    return switch (kind) {
      case MSR, BSR -> SumStrategy::run;
      case BMR -> MaxStrategy::leastStorage;
      case MMR -> MaxStrategy::leastMax;
    };
  }

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void theStrategiesEqualBruteForce(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(80); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Claims.check(
          Claims.cold(Guarantee.EXACT, strategy(kind)),
          graph,
          Samples.problem(random, graph, kind),
          LIMITS.withThreads(1 + seed % 2),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void theStrategiesAreExactBeyondBruteForce(Problem.Kind kind) {
    Consumer<Search> strategy = strategy(kind);
    for (int seed = 0; seed < Samples.seeds(24); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 12 + random.nextInt(8), 1 + seed % 3);
      Problem problem = Samples.between(random, graph, kind);
      Result exact = new TreewidthDp().solve(graph, problem, LIMITS.withEpsilon(0));
      assertEquals(Status.OPTIMAL, exact.status());
      OptionalLong optimum = OptionalLong.of(exact.objective());
      Claims.check(
          Claims.cold(Guarantee.EXACT, strategy),
          graph,
          problem,
          LIMITS.withThreads(1 + seed % 2),
          optimum,
          "seed " + seed);
      if (kind.sumsRetrieval()) {
        Claims.check(
            Claims.cold(Guarantee.NONE, flows(seed % 2 == 0 ? 100 : 5, 5)),
            graph,
            problem,
            LIMITS,
            optimum,
            "seed " + seed);
      }
    }
  }

  @Test
  void stopsAtTheGapAndSaysWhoDidWhat() {
    VersionGraph graph = Generators.generate("history", Map.of("versions", "400"), 3);
    Problem problem = Budgets.parse(Problem.Kind.MSR, "1.5x", graph);
    Result result = new Auto().solve(graph, problem, LIMITS.withGap(0.2));
    assertNull(result.message());
    assertTrue(result.objective() <= 1.2 * result.lowerBound(), result.toString());
    assertNotEquals("auto", result.planBy());
    assertNotEquals("auto", result.boundBy());
  }
}
