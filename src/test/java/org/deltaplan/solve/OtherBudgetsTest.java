package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OtherBudgetsTest {
  private static final Limits LIMITS = Limits.seconds(60).withThreads(1);

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void whatOtherBudgetsLendHoldsAgainstBruteForce(Problem.Kind kind) {
    Solver borrowing =
        Claims.solver(Guarantee.NONE, search -> OtherBudgets.of(search).lendTo(search));
    int plans = 0;
    int bounds = 0;
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 6);
      Limits sharing = new OtherBudgets(graph.network()).sharedIn(LIMITS);
      for (int budget = 0; budget < 4; budget++) {
        Problem problem = Samples.problem(random, graph, kind);
        Result lent = Claims.check(borrowing, graph, problem, sharing, "seed " + seed);
        plans += lent.hasPlan() ? 1 : 0;
        bounds += lent.lowerBound() != null && lent.lowerBound() > 0 ? 1 : 0;
        Claims.check(Solvers.named("auto"), graph, problem, sharing, "seed " + seed);
      }
    }
    assertTrue(plans > 30 && bounds > 20, plans + " plans, " + bounds + " bounds");
  }

  @Test
  void anotherGraphIsLentNothing() {
    VersionGraph first = Samples.graph(Samples.random(1), 5, 2);
    Limits sharing = new OtherBudgets(first.network()).sharedIn(LIMITS);
    Problem problem = Problem.msr(Long.MAX_VALUE);
    Solvers.named("auto").solve(first, problem, sharing);
    Solver borrowing =
        Claims.solver(Guarantee.NONE, search -> OtherBudgets.of(search).lendTo(search));
    assertTrue(borrowing.solve(first, problem, sharing).hasPlan());
    assertFalse(
        borrowing.solve(Samples.graph(Samples.random(2), 5, 2), problem, sharing).hasPlan());
  }
}
