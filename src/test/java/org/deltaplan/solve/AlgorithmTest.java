package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.io.Graphs;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;

/** The public way to write an algorithm, and the short calls that measure one. */
class AlgorithmTest {
  private static final Limits LIMITS = Limits.seconds(60);
  private static final VersionGraph GRAPH =
      Graphs.parse("0 1 100 0\n0 2 110 0\n0 3 120 0\n1 2 10 7\n2 3 20 5\n1 3 30 6\n");

  /** Storage 130, sum of retrieval 19. */
  private static final Plan CHAIN = Plan.of(Plan.MATERIALISED, 0, 1);

  /** Storage 140, sum of retrieval 13. */
  private static final Plan STAR = CHAIN.with(2, 0);

  private static Solver algorithm(String name, Guarantee promised, Function<Task, Plan> body) {
    return new Algorithm(name, "A test.") {
      @Override
      protected Plan plan(Task task) {
        return body.apply(task);
      }

      @Override
      public Guarantee guarantee(Problem.Kind kind) {
        return promised;
      }
    };
  }

  private static Result run(long budget, Function<Task, Plan> body) {
    return algorithm("mine", Guarantee.NONE, body).solve(GRAPH, Problem.msr(budget), LIMITS);
  }

  @Test
  void everyDeltaCanBeRead() {
    Delta first = new Delta(0, 1, 10, 7);
    Delta far = new Delta(0, 2, 30, 6);
    Delta second = new Delta(1, 2, 20, 5);
    assertEquals(List.of(first, far, second), GRAPH.allDeltas());
    assertEquals(List.of(far, second), GRAPH.deltasInto(2));
    assertEquals(List.of(first, far), GRAPH.deltasFrom(0));
    assertEquals(Optional.of(far), GRAPH.delta(0, 2));
    assertEquals(Optional.empty(), GRAPH.delta(2, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> GRAPH.size(3));
    assertThrows(IndexOutOfBoundsException.class, () -> GRAPH.deltasFrom(3));
  }

  @Test
  void theArborescenceTakesCostsOfOnesOwn() {
    assertEquals(CHAIN, SpanningTrees.minimumArborescence(GRAPH));
    assertEquals(
        STAR, SpanningTrees.minimumArborescence(GRAPH, GRAPH::size, delta -> delta.from() + 1L));
    for (long cost : new long[] {-1, Long.MAX_VALUE / 3}) {
      assertThrows(
          IllegalArgumentException.class,
          () -> SpanningTrees.minimumArborescence(GRAPH, GRAPH::size, delta -> cost));
    }
  }

  @Test
  void theBestPlanWithinTheBudgetIsKept() {
    Result result =
        run(
            140,
            task -> {
              assertTrue(task.offer(STAR));
              assertFalse(task.offer(SpanningTrees.shortestPaths(task.graph())));
              return CHAIN;
            });
    assertEquals(STAR, result.plan());
    assertEquals(Status.FEASIBLE, result.status());
  }

  @Test
  void aReturnedPlanOverTheBudgetIsADefectUnlessNoneFits() {
    assertEquals(Fault.INVALID, run(135, task -> STAR).fault());
    assertEquals(Status.INFEASIBLE, run(129, task -> CHAIN).status());
    assertEquals(Status.UNKNOWN, run(135, task -> null).status());
    assertEquals(Fault.INVALID, run(500, task -> CHAIN.with(0, 2)).fault());
    assertEquals(Fault.INVALID, run(500, task -> Plan.of(Plan.MATERIALISED)).fault());
  }

  @Test
  void aBicriteriaPlanMayUseItsEpsilon() {
    Guarantee bicriteria = new Guarantee(Guarantee.Promise.BICRITERIA, Guarantee.Graphs.ALL);
    Solver solver = algorithm("mine", bicriteria, task -> CHAIN);
    Problem problem = Problem.bmr(10);
    assertEquals(Status.RELAXED, solver.solve(GRAPH, problem, LIMITS.withEpsilon(0.2)).status());
    assertEquals(Fault.INVALID, solver.solve(GRAPH, problem, LIMITS.withEpsilon(0.1)).fault());
  }

  @Test
  void theLimitsLetTheReturnedPlanOverspendAndChangeNothingElse() {
    Solver solver =
        algorithm(
            "mine",
            Guarantee.NONE,
            task -> {
              assertFalse(task.offer(STAR));
              assertEquals(1, task.limits().overspend());
              return STAR;
            });
    Limits any = LIMITS.withOverspend(Double.POSITIVE_INFINITY);
    // No plan is within a storage of 100.
    for (Problem problem :
        List.of(Problem.msr(135), Problem.mmr(100), Problem.bsr(9), Problem.bmr(3))) {
      Result result = solver.solve(GRAPH, problem, any);
      assertEquals(Status.RELAXED, result.status(), result::toString);
      assertTrue(problem.relaxed(result.slack()).allows(result.costs()));
      assertFalse(problem.relaxed(Math.nextDown(result.slack())).allows(result.costs()));
    }
    assertEquals(0.4, solver.solve(GRAPH, Problem.msr(100), LIMITS.withOverspend(1.4)).slack());
    assertEquals(
        Fault.INVALID, solver.solve(GRAPH, Problem.msr(135), LIMITS.withOverspend(1.03)).fault());
    assertEquals(Fault.INVALID, solver.solve(GRAPH, Problem.bmr(0), any).fault());
  }

  @Test
  void theLeastSlackCoversCostsOfAnySize() {
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      long budget = 1 + (random.nextLong() >>> (3 + random.nextInt(61)));
      long spent = budget + 1 + (random.nextLong() >>> (3 + random.nextInt(61)));
      double slack = Numbers.leastStretch(budget, spent);
      assertTrue(Numbers.stretch(budget, slack) >= spent);
      assertTrue(Numbers.stretch(budget, Math.nextDown(slack)) < spent);
    }
  }

  @Test
  void aRunThatWasToldToStopSaysSo() {
    Result result =
        algorithm("mine", Guarantee.EXACT, task -> task.over() ? CHAIN : STAR)
            .solve(GRAPH, Problem.msr(140), LIMITS.withCancel(() -> true));
    assertEquals(CHAIN, result.plan());
    assertEquals("interrupted.", result.message());
  }

  @Test
  void aBorrowedNameEarnsNoTrust() {
    Solver impostor =
        algorithm(
            "auto",
            Guarantee.EXACT,
            task -> {
              task.bound(19);
              return CHAIN;
            });
    Comparison comparison = Comparison.run(GRAPH, Problem.msr(140), LIMITS, impostor);
    assertEquals(19.0 / 13, comparison.ratio(comparison.result("auto")));
    assertTrue(comparison.defective());
  }

  @Test
  void auditIsOneCall() {
    GraphClass graphs = GraphClass.general(1_000);
    Audit.Report holds =
        Audit.check(Solvers.named("dp-bmr"), Problem.Kind.BMR, "1 on trees", graphs, 20);
    assertTrue(holds.passed(), holds::toString);
    Audit.Report fails = Audit.check(Solvers.named("min-storage"), Problem.Kind.MSR, "2 on trees");
    assertFalse(fails.passed());
    assertTrue(fails.toString().contains("violated: its objective is"), fails::toString);
  }

  @Test
  void theAdversaryIsOneCall() {
    Trial worst =
        Adversary.worstCase(Solvers.named("lmg"), Problem.Kind.MSR, GraphClass.trees(1_000), 500);
    assertNull(worst.defect());
    Result optimum =
        Solvers.named("brute-force")
            .solve(worst.instance().graph(), worst.instance().problem(), LIMITS);
    assertEquals((double) worst.result().objective() / optimum.objective(), worst.ratio());
    assertTrue(worst.ratio() > 2, worst::toString);
  }
}
