package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.deltaplan.Samples;
import org.deltaplan.io.Plans;
import org.deltaplan.lab.CheckedResult;
import org.deltaplan.lab.TraceJson;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The suite that every solver in the catalogue must pass, against brute force. */
class CatalogueTest {
  private static final Limits LIMITS = Limits.seconds(60);

  static Stream<Arguments> solversAndProblems() {
    return Solvers.all().stream()
        .flatMap(solver -> solver.problems().stream().map(kind -> Arguments.of(solver, kind)));
  }

  @ParameterizedTest
  @MethodSource("solversAndProblems")
  void everyClaimHolds(Solver solver, Problem.Kind kind) {
    int plans = 0;
    for (int seed = 0; seed < Samples.seeds(150); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Problem problem = Samples.problem(random, graph, kind);
      Trace trace = new Trace(graph, problem);
      Result result = Claims.check(solver, graph, problem, LIMITS.withTrace(trace), "seed " + seed);
      // Whatever an algorithm really gives must pass the check of a stored result.
      JsonObject stored = Plans.toJson(graph, result);
      stored.add("trace", TraceJson.of(trace.points()));
      assertEquals(
          result.status(),
          CheckedResult.of(graph, problem, stored, LIMITS.epsilon(), null).result().status());
      plans += result.hasPlan() ? 1 : 0;
    }
    assertTrue(plans > 10, "plans found: " + plans);
  }

  @ParameterizedTest
  @MethodSource("solversAndProblems")
  void frontiersLieOnOrAboveTheTrueOne(Solver solver, Problem.Kind kind) {
    if (!kind.budgetsStorage()) {
      assertThrows(
          InputException.class,
          () -> solver.frontier(Samples.graph(Samples.random(0), 3), kind, 10, LIMITS));
      return;
    }
    Guarantee guarantee = solver.guarantee(kind);
    for (int seed = 0; seed < Samples.seeds(12); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph =
          Samples.graph(
              random,
              5,
              guarantee.graphs() == Guarantee.Graphs.TREES && !guarantee.onlyAtZeroEpsilon()
                  ? 1
                  : 2);
      NavigableMap<Long, Long> truth = Samples.frontier(graph, kind);
      Frontier frontier = solver.frontier(graph, kind, Long.MAX_VALUE, LIMITS);
      NavigableMap<Long, Long> found = new TreeMap<>();
      for (Frontier.Point point : frontier.points()) {
        assertEquals(point.retrieval(), kind.retrieval(Checker.check(graph, point.plan())));
        assertTrue(point.retrieval() >= truth.floorEntry(point.storage()).getValue());
        found.put(point.storage(), point.retrieval());
      }
      for (Frontier.Bound bound : frontier.bounds()) {
        assertTrue(
            bound.retrieval() <= truth.floorEntry(bound.storage()).getValue(), "seed " + seed);
      }
      if (guarantee.promise() == Guarantee.Promise.EXACT) {
        assertEquals(truth, found, "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solversAndProblems")
  void theLargestBudgetIsNoLimit(Solver solver, Problem.Kind kind) {
    for (int seed = 340; seed < 350; seed++) {
      Claims.check(
          solver,
          Samples.graph(Samples.random(seed), 7),
          new Problem(kind, Long.MAX_VALUE),
          LIMITS,
          "seed " + seed);
    }
  }

  @Test
  void dpMsrWithoutRoundingIsExactOnForests() {
    Solver exact = Claims.solver(Guarantee.EXACT, Solvers.named("dp-msr")::search);
    for (int seed = 0; seed < Samples.seeds(400); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 9, 1);
      Problem problem =
          Samples.problem(random, graph, seed % 2 == 0 ? Problem.Kind.MSR : Problem.Kind.BSR);
      Claims.check(exact, graph, problem, LIMITS.withEpsilon(0), "seed " + seed);
    }
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    VersionGraph.Builder chain = VersionGraph.builder();
    int n = 30_000;
    for (int v = 0; v < n; v++) {
      chain.version("v" + v, 1_000_000);
      if (v > 0) {
        chain.delta(v - 1, v, 1, 1);
      }
    }
    VersionGraph graph = chain.build();
    for (String name : List.of("min-storage", "lmg", "lmg-all", "dp-msr", "mip", "auto")) {
      Result result = Solvers.named(name).solve(graph, Problem.msr(1_000_000 + n), LIMITS);
      assertEquals((long) n * (n - 1) / 2, result.objective(), name);
    }
  }
}
