package org.deltaplan.lab.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.deltaplan.graph.property.LeastCost;
import org.deltaplan.graph.property.Membership;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GraphSearchTest {
  private static final Limits LIMITS = Limits.seconds(Double.POSITIVE_INFINITY);

  private static Judge ratioOf(Solver solver, Limits limits, Consumer<Instance> watcher) {
    return (runner, instance, toBeat) -> {
      watcher.accept(instance);
      Result result = runner.run(solver, instance, limits);
      return known ->
          result.hasPlan() && known.reference() > 0
              ? Score.of(result, null, result.objective(), known.reference(), 1)
              : Score.nothing(result);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "general, MSR, true",
    "path, BMR, false",
    "tree symmetric triangle, MMR, true",
    "forest single-weight, BSR, false",
    "directed-path triangle, MSR, false",
    "arborescence, BMR, true",
    "bidirectional-tree triangle, BSR, false",
    "dag width-3, MSR, false",
    "series-parallel symmetric, BMR, false",
    "complete triangle, MMR, false",
    "complete symmetric single-weight triangle, BMR, true",
    "width-2 dag triangle, BSR, true"
  })
  void everyInstanceIsInItsClassAndItsPlanIsAsGoodAsItSays(
      String words, Problem.Kind kind, boolean weighted) {
    AtomicInteger seen = new AtomicInteger();
    AtomicInteger largest = new AtomicInteger();
    Solver solver = Solvers.named(kind.sumsRetrieval() ? "lmg" : "mp");
    Judge judge =
        ratioOf(
            solver,
            LIMITS,
            instance -> {
              VersionGraph graph = instance.graph();
              assertTrue(Membership.holds(words, graph), graph.allDeltas()::toString);
              assertTrue(LeastCost.of(graph) >= 2 && GraphSpace.largestCost(graph) <= 500);
              assertTrue(weighted || !GraphSpace.isWeighted(graph));
              if (instance.plan() == null) {
                assertFalse(
                    Solvers.named(kind.budgetsStorage() ? "min-storage" : "shortest-paths")
                        .solve(graph, instance.problem(), LIMITS)
                        .hasPlan());
              } else {
                assertEquals(
                    instance.reference(),
                    instance
                        .problem()
                        .objective(Checker.check(graph, instance.plan(), instance.problem())));
              }
              largest.accumulateAndGet(graph.versions(), Math::max);
              seen.incrementAndGet();
            });
    Arena arena = new Arena(new GraphSpace(Properties.parse(words), weighted, 2, 500), kind, judge);
    try (Crew crew = new Crew(LIMITS, List.of(solver))) {
      GraphSearch search = new GraphSearch(arena, 14, crew, LIMITS, score -> false);
      search.survey(0.1, instance -> instance);
      search.run(1_500, Double.POSITIVE_INFINITY, find -> {});
      assertEquals(List.of(1_500, 14), List.of(seen.get(), largest.get()));
      double height = search.finds().get(0).height();
      Find small =
          new Finish(arena, crew, Solvers.named("auto"), LIMITS)
              .witness(
                  search.finds(),
                  score -> score.height() >= height,
                  true,
                  300,
                  Double.POSITIVE_INFINITY);
      assertTrue(small.height() >= height && small.instance().proven());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aReferenceIsProvenOnlyIfItIsTheOptimum(Problem.Kind kind) {
    SplittableRandom random = new SplittableRandom(4);
    GraphSampler sampler = new GraphSampler(new GraphSpace(Properties.NONE, true, 0, 50), random);
    int improved = 0;
    for (int round = 0; round < 40; round++) {
      VersionGraph graph = sampler.graph(6).orElseThrow();
      Network net = graph.network();
      long least = References.leastSpent(net, kind);
      Problem problem =
          new Problem(
              kind, random.nextLong(Math.max(0, least - 1), References.ampleBudget(net, kind) + 1));
      Instance frugal = References.frugal(graph, problem, 1);
      OptionalLong optimum = BruteForce.optimum(net, problem);
      assertEquals(optimum.isPresent(), frugal.plan() != null);
      Instance local = References.improved(frugal, null, 0);
      assertTrue(local.reference() >= optimum.orElse(0) && local.reference() <= frugal.reference());
      improved += local.reference() < frugal.reference() ? 1 : 0;
      assertEquals(
          optimum.orElse(0), References.solved(frugal, Solvers.named("auto"), LIMITS).reference());
      Solver heuristic = Solvers.named(kind.sumsRetrieval() ? "lmg" : "mp");
      assertEquals(optimum.isEmpty(), References.solved(frugal, heuristic, LIMITS).proven());
    }
    assertTrue(improved > 0);
  }

  @Test
  void aRunThatNeverReturnsIsLeftBehind() {
    CountDownLatch released = new CountDownLatch(1);
    AtomicInteger runs = new AtomicInteger();
    Solver stuck =
        new Described("stuck", "", Problem.Kind.BMR) {
          @Override
          public void search(Search search) {
            for (boolean hangs = runs.incrementAndGet() == 30; hangs && released.getCount() > 0; ) {
              try {
                released.await();
              } catch (InterruptedException ignored) {
                // It ignores that too.
              }
            }
            Solvers.named("mp").search(search);
          }
        };
    Arena arena =
        new Arena(
            new GraphSpace(Properties.NONE, false, 1, 9),
            Problem.Kind.BMR,
            ratioOf(stuck, LIMITS.withSeconds(0.2), instance -> {}));
    try (Crew crew = new Crew(LIMITS, List.of(stuck))) {
      GraphSearch search = new GraphSearch(arena, 4, crew, LIMITS, score -> false);
      search.run(200, Double.POSITIVE_INFINITY, find -> {});
      assertEquals(200, search.tally().evaluations());
      assertNotNull(search.finds().get(0));
    } finally {
      released.countDown();
    }
  }
}
