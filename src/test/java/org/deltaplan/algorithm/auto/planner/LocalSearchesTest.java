package org.deltaplan.algorithm.auto.planner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineStages;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each search alone, from the crudest plans, against brute force or an exact program. */
class LocalSearchesTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private static Arguments search(
      String name, Problem.Kind kind, int percent, Consumer<Search> run) {
    return Arguments.of(name, kind, percent, run);
  }

  private static Consumer<Search> follow(BiConsumer<SumImprovement, int[]> round) {
    return search ->
        round.accept(
            new SumImprovement(search, new SplittableRandom(0)), search.best().orElseThrow());
  }

  private static void cover(Search search) {
    SpineStages spines = new SpineStages(search);
    Claims.take(8, search, new CoverPlanner(search, spines));
  }

  static Stream<Arguments> searches() {
    Consumer<Search> annealing =
        search -> Claims.take(3, search, new MaxPlanner(search, new FractionalHints())::hotRun);
    Consumer<Search> trees = follow((by, plan) -> by.followPrice(plan, by.price(plan)));
    return Stream.of(
        search("annealing", Problem.Kind.BMR, 90, annealing),
        search("annealing", Problem.Kind.MMR, 70, annealing),
        search("cover", Problem.Kind.BMR, 80, LocalSearchesTest::cover),
        search("cover", Problem.Kind.MMR, 70, LocalSearchesTest::cover),
        search("trees", Problem.Kind.MSR, 50, trees),
        search("trees", Problem.Kind.BSR, 30, trees),
        search(
            "spines",
            Problem.Kind.MSR,
            40,
            follow((by, plan) -> by.followSpines(plan, by.price(plan)))));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("searches")
  void givesValidPlansAndOftenTheOptimum(
      String name, Problem.Kind kind, int percent, Consumer<Search> run) {
    int tried = 0;
    int reached = 0;
    for (int seed = 0; seed < Samples.seeds(150); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 6, 1 + seed % 3);
      Problem problem = Samples.between(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      Result crude = Claims.cold(Guarantee.NONE, search -> {}).solve(graph, problem, LIMITS);
      if (crude.objective() > optimum.orElseThrow()) {
        Result result =
            Claims.check(
                Claims.cold(Guarantee.NONE, run), graph, problem, LIMITS, optimum, "seed " + seed);
        tried++;
        reached += result.objective() == optimum.orElseThrow() ? 1 : 0;
      }
    }
    assertTrue(
        tried > 20 && 100 * reached >= percent * tried, name + ": " + reached + " of " + tried);
  }

  @Test
  void annealedDeadlinesMostlyFindTheBestTreeOfFewHops() {
    int reached = 0;
    for (int seed = 0; seed < Samples.seeds(30); seed++) {
      Random random = Samples.random(seed);
      VersionGraph.Builder complete = VersionGraph.builder();
      IntStream.range(0, 6).forEach(v -> complete.version("v" + v, 60 + random.nextInt(40), 0, 1));
      IntStream.range(0, 36)
          .filter(pair -> pair / 6 != pair % 6)
          .forEach(pair -> complete.delta(pair / 6, pair % 6, 1 + random.nextInt(50), 1));
      Network net = complete.build().network();
      int[] plan =
          new Annealing(net, new SplittableRandom(seed), () -> {})
              .onLevels(ShortestPaths.plan(net), Layers.of(net, 2).orElseThrow(), 20_000, 40);
      Costs costs = Trees.costs(net, plan);
      assertTrue(costs.maxRetrieval() <= 2, "seed " + seed);
      reached += costs.storage() == BruteForce.optimum(net, Problem.bmr(2)).orElseThrow() ? 1 : 0;
    }
    assertTrue(reached > 0.8 * Samples.seeds(30), reached + " reached");
  }

  /** Each search from such a version would cover the whole graph, and find nothing. */
  @Test
  void aSweepPassesOverTheVersionsThatNoCopyReaches() {
    int n = 200_000;
    Network.Builder line = new Network.Builder(new long[n]);
    line.add(n, 0, 1, 0);
    IntStream.range(1, n).forEach(v -> line.add(v - 1, v, 1, 1));
    BitSet copies = new SweepCover(line.build(), 0, () -> {}).evenly(n / 2);
    assertEquals(BitSet.valueOf(new long[] {1}), copies);
  }
}
