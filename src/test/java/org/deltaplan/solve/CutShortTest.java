package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.deltaplan.Samples;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a run is stopped, what it says of itself holds against brute force. */
class CutShortTest {
  private static final List<Problem.Kind> TRACED = List.of(Problem.Kind.MSR, Problem.Kind.MMR);

  @ParameterizedTest
  @MethodSource("org.deltaplan.solve.CatalogueTest#solversAndProblems")
  void aResultClaimsOnlyWhatHolds(Solver solver, Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(2); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7, 1 + seed % 2);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = BruteForce.optimum(graph.network(), problem).orElseThrow();
      Result uncut = solver.solve(graph, problem, CutShort.never());
      for (Limits limits : CutShort.atManyPoints(200, 1.8)) {
        Result result = solver.solve(graph, problem, limits);
        String where = "seed " + seed + ", optimum " + optimum + ": " + result;
        assertSound(result, optimum, where);
        // Audits and adversaries take a run that has no message for one that ran to its end.
        if (result.message() == null) {
          Claims.holdToGuarantee(solver, graph, limits, result, optimum, where);
          if (solver.guarantee(kind).promise() == Guarantee.Promise.NONE) {
            assertEquals(uncut.objective(), result.objective(), where);
          }
        }
      }
    }
  }

  private static void assertSound(Result result, long optimum, String where) {
    assertFalse(result.fault() == Fault.INVALID || result.fault() == Fault.CRASHED, where);
    assertNotEquals(Status.INFEASIBLE, result.status(), where);
    assertTrue(result.lowerBound() == null || result.lowerBound() <= optimum, where);
    assertTrue(result.status() != Status.OPTIMAL || result.objective() == optimum, where);
  }

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void aProofGivesTheReportedBoundAndNoMoreThanTheOptimum(Problem.Kind kind) {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < Samples.seeds(2); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 8, 2);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = BruteForce.optimum(graph.network(), problem).orElseThrow();
      for (Limits limits : CutShort.atManyPoints(1_000, 2)) {
        Proofs.Certified certified = Proofs.solve(Solvers.named("auto"), graph, problem, limits);
        Result result = certified.result();
        String where = "seed " + seed + ", optimum " + optimum + ": " + result;
        assertSound(result, optimum, where);
        assertTrue(certified.bound() <= optimum, where);
        assertTrue(result.lowerBound() == null || result.lowerBound() <= certified.bound(), where);
        seen.add(result.status());
      }
    }
    assertTrue(seen.containsAll(List.of(Status.OPTIMAL, Status.FEASIBLE)), seen::toString);
  }

  private static NavigableMap<Long, Long> points(Frontier frontier) {
    NavigableMap<Long, Long> points = new TreeMap<>();
    frontier.points().forEach(point -> points.put(point.storage(), point.retrieval()));
    return points;
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "dp-btw", "dp-msr", "dp-bmr", "lmg", "lmg-all", "last"})
  void aCompleteFrontierLacksNothing(String name) {
    Solver solver = Solvers.named(name);
    Set<Boolean> seen = new HashSet<>();
    for (Problem.Kind kind : TRACED.stream().filter(solver.problems()::contains).toList()) {
      for (int seed = 0; seed < Samples.seeds(2); seed++) {
        VersionGraph graph = Samples.graph(Samples.random(seed), 6, 2);
        NavigableMap<Long, Long> truth = Samples.frontier(graph, kind);
        Frontier uncut = solver.frontier(graph, kind, Long.MAX_VALUE, CutShort.never());
        assertTrue(uncut.complete());
        for (Limits limits : CutShort.atManyPoints(3_000, 1.7)) {
          Frontier frontier = solver.frontier(graph, kind, Long.MAX_VALUE, limits);
          seen.add(frontier.complete());
          assertEquals(frontier.complete(), frontier.message() == null);
          for (Frontier.Bound bound : frontier.bounds()) {
            assertTrue(bound.retrieval() <= truth.floorEntry(bound.storage()).getValue());
          }
          if (frontier.complete() && name.equals("auto")) {
            assertEquals(truth, points(frontier), "seed " + seed);
          } else if (frontier.complete()
              && solver.guarantee(kind).promise() == Guarantee.Promise.NONE) {
            assertEquals(points(uncut), points(frontier), "seed " + seed);
          }
        }
      }
    }
    assertEquals(Set.of(true, false), seen);
  }

  /** Every subset of the versions after the first gives an efficient plan. */
  private static VersionGraph star(int leaves, int idle) {
    VersionGraph.Builder graph = VersionGraph.builder();
    graph.version("hub", 10_000);
    for (int leaf = 0; leaf < leaves; leaf++) {
      graph.delta(0, graph.version("leaf" + leaf, 1 + (100L << leaf)), 1, 1L << leaf);
    }
    for (int v = 0; v < idle; v++) {
      graph.version("idle" + v, 1);
    }
    return graph.build();
  }

  /** Exact, but its first few searches use up their time, and then stop as the body does. */
  private static Solver slowAtFirst(int searches, Consumer<Search> stop) {
    AtomicInteger calls = new AtomicInteger();
    return Claims.solver(
        Guarantee.EXACT,
        search -> {
          search.offer(Arborescence.ofStorage(search.network()).arcs());
          if (calls.incrementAndGet() > searches) {
            Solvers.named("brute-force").search(search);
          } else {
            stop.accept(search);
          }
        });
  }

  private static void idle(Search search) {
    while (!search.over()) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aBudgetThatRanOutOfItsShareIsSearchedAgain() {
    VersionGraph graph = star(4, 0);
    Frontier frontier =
        slowAtFirst(1, CutShortTest::idle)
            .frontier(graph, Problem.Kind.MSR, Long.MAX_VALUE, CutShort.atReading(100_000));
    assertTrue(frontier.complete());
    assertEquals(Samples.frontier(graph, Problem.Kind.MSR), points(frontier));
  }

  @Test
  void aBudgetThatNeverFinishesLeavesTheFrontierIncomplete() {
    Consumer<Search> givingUp =
        search -> {
          throw new Stop(Fault.TIMEOUT, "stopped at its own limit.");
        };
    for (Consumer<Search> stop : List.of(CutShortTest::idle, givingUp)) {
      assertFalse(
          slowAtFirst(Integer.MAX_VALUE, stop)
              .frontier(star(4, 0), Problem.Kind.MSR, Long.MAX_VALUE, CutShort.atReading(1_000))
              .complete());
    }
  }

  @Test
  void budgetsThatAreSteppedOverLeaveAnExactFrontierIncomplete() {
    VersionGraph graph = star(4, 50);
    Solver exact = Solvers.named("brute-force");
    Frontier coarse = exact.frontier(graph, Problem.Kind.MSR, Long.MAX_VALUE, CutShort.never());
    assertTrue(coarse.points().size() < 16 && !coarse.complete());
    assertTrue(coarse.message().contains("epsilon of 0"));
    Frontier full =
        exact.frontier(graph, Problem.Kind.MSR, Long.MAX_VALUE, CutShort.never().withEpsilon(0));
    assertTrue(full.complete());
    assertEquals(16, full.points().size());
  }
}
