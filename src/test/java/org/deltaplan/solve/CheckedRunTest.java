package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.function.Consumer;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;

/** A defective solver's output never becomes a result. */
class CheckedRunTest {
  private static final VersionGraph GRAPH =
      Graphs.parse("0 1 100 0\n0 2 100 0\n1 2 20 20\n2 1 30 30\n");
  private static final int[] CHAIN = {0, GRAPH.arc(0, 1)};

  private static Result run(Consumer<Search> step) {
    return Claims.solver(Guarantee.NONE, step).solve(GRAPH, Problem.msr(150), Limits.seconds(60));
  }

  @Test
  void aPlanOverTheBudgetIsADefect() {
    Result result = run(search -> search.offer(new int[] {0, 1}));
    assertEquals(Fault.INVALID, result.fault());
    assertFalse(result.hasPlan());
  }

  @Test
  void aCycleIsNoResult() {
    Result result = run(search -> search.offer(new int[] {GRAPH.arc(1, 0), GRAPH.arc(0, 1)}));
    assertNotNull(result.fault());
    assertFalse(result.hasPlan());
  }

  @Test
  void aBoundAboveThePlanIsADefect() {
    assertEquals(
        Fault.INVALID,
        run(search -> {
              search.offer(CHAIN);
              search.bound(21);
            })
            .fault());
  }

  @Test
  void aFalseInfeasibleIsADefect() {
    Result result = run(Search::infeasible);
    assertEquals(Fault.INVALID, result.fault());
    assertEquals(Status.UNKNOWN, result.status());
  }

  @Test
  void optimalNeedsTheBoundToMeetThePlan() {
    assertEquals(
        Status.FEASIBLE,
        run(search -> {
              search.offer(CHAIN);
              search.bound(19);
            })
            .status());
    assertEquals(
        Status.OPTIMAL,
        run(search -> {
              search.offer(CHAIN);
              search.bound(20);
            })
            .status());
  }

  @Test
  void theBestPlanSurvivesRunningOutOfMemory() {
    Result result =
        run(
            search -> {
              search.offer(CHAIN);
              throw new OutOfMemoryError();
            });
    assertEquals(20, result.objective());
    assertEquals(Fault.MEMORY, result.fault());
  }
}
