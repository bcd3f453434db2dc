package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.deltaplan.Samples;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TraceTest {
  private static final Limits LIMITS = Limits.seconds(60);
  private static final VersionGraph PAIR = Graphs.parse("0 1 1000000 0\n0 2 100 0\n1 2 20 30\n");
  private static final Problem PROBLEM = Problem.bmr(30);
  private static final int[] WHOLE = {0, 1};
  private static final int[] CHAIN = {0, 2};

  private final Trace trace = new Trace(PAIR, PROBLEM);

  /** Every point is true and no worse than the one before, and the last is the result. */
  static void assertHolds(Trace trace, Result result, long optimum) {
    Trace.Point last = new Trace.Point(0, null, null, Status.UNKNOWN, "");
    for (Trace.Point point : trace.points()) {
      String where = "optimum " + optimum + ": " + last + ", then " + point;
      assertTrue(last.seconds() <= point.seconds() && point.seconds() <= result.seconds(), where);
      assertTrue(last.objective() == null || point.objective() <= last.objective(), where);
      assertTrue(last.lowerBound() == null || point.lowerBound() >= last.lowerBound(), where);
      assertTrue(point.lowerBound() == null || point.lowerBound() <= optimum, where);
      assertTrue(point.status() != Status.FEASIBLE || point.objective() >= optimum, where);
      assertTrue(point.status() != Status.OPTIMAL || point.objective() == optimum, where);
      last = point;
    }
    assertEquals(result.objective(), last.objective());
    assertEquals(result.lowerBound(), last.lowerBound());
    assertEquals(result.status(), last.status());
  }

  private Result run(Limits limits, Consumer<Search> steps) {
    return Claims.solver(Guarantee.NONE, steps).solve(PAIR, PROBLEM, limits.withTrace(trace));
  }

  /** Large enough for auto to presolve and to split into components. */
  @ParameterizedTest
  @EnumSource
  void autosTraceIsTrueOfTheWholeGraph(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(3); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 45, 1);
      Problem problem = Samples.between(random, graph, kind);
      long optimum =
          Solvers.named("dp-btw").solve(graph, problem, LIMITS.withEpsilon(0)).objective();
      Plan start =
          Solvers.named(kind.sumsRetrieval() ? "lmg" : "mp").solve(graph, problem, LIMITS).plan();
      Trace own = new Trace(graph, problem);
      Limits limits = (start == null ? LIMITS : LIMITS.withStart(start)).withTrace(own);
      Result result = Solvers.named("auto").solve(graph, problem, limits);
      assertEquals(optimum, result.objective());
      assertHolds(own, result, optimum);
    }
  }

  @Test
  void eachImprovementIsCreditedToItsMethod() {
    run(
        LIMITS,
        search -> {
          search.by("a").bound(5);
          search.by("b").offer(WHOLE);
          search.by("c").bound(4);
          search.by("d").offer(CHAIN);
          search.by("e").offer(WHOLE);
          Subsearch.separate(search, search.network(), Problem.bmr(0)).bound(1_000_100);
          search.by("f").bound(1_000_020);
        });
    assertEquals(
        List.of(
            "null 5 unknown a",
            "1000100 5 feasible b",
            "1000020 5 feasible d",
            "1000020 1000020 optimal f"),
        trace.points().stream()
            .map(p -> p.objective() + " " + p.lowerBound() + " " + p.status() + " " + p.method())
            .toList());
  }

  @Test
  void aRefutedBoundLeavesNoTrace() {
    Result result =
        run(
            LIMITS,
            search -> {
              search.offer(WHOLE);
              search.bound(1_000_100);
              search.offer(CHAIN);
            });
    assertEquals(Fault.INVALID, result.fault());
    assertEquals(List.of(), trace.points());
  }

  @Test
  void aLongTraceIsThinnedAndKeepsItsEnds() {
    Result result =
        run(
            LIMITS,
            search -> {
              for (int bound = 1; bound <= 120_000; bound++) {
                search.bound(bound);
                if (bound == 500) {
                  search.offer(CHAIN);
                }
              }
            });
    assertHolds(trace, result, 1_000_020);
    assertTrue(trace.points().size() <= 100_000);
    List<Trace.Point> few = trace.points(10);
    assertTrue(few.size() <= 10, few::toString);
    assertEquals(1, few.get(0).lowerBound());
    assertEquals(
        500,
        few.stream().filter(p -> p.objective() != null).findFirst().orElseThrow().lowerBound());
    assertEquals(120_000, few.get(few.size() - 1).lowerBound());
  }

  @Test
  void aCheckpointHasTheCheckedPlanAndNoClaimOfAPlugin() {
    CompletableFuture<Result> saved = new CompletableFuture<>();
    Result result =
        run(
            LIMITS.withCheckpoint(saved::complete),
            search -> {
              search.offer(WHOLE);
              search.bound(7);
              saved.orTimeout(50, TimeUnit.SECONDS).join();
              search.offer(CHAIN);
            });
    assertEquals(1_000_020, result.objective());
    assertEquals(Plan.of(-1, -1), saved.join().plan());
    assertEquals(Status.FEASIBLE, saved.join().status());
    assertNull(saved.join().lowerBound());
  }
}
