package org.deltaplan.lab;

import static org.junit.jupiter.api.Assertions.*;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;

class SharedBoundsTest {
  private static Comparison of(String algorithm, Problem problem, Costs costs, Long bound) {
    Status status = costs == null ? Status.INFEASIBLE : Status.FEASIBLE;
    Plan plan = costs == null ? null : Plan.of();
    Result result =
        new Result(problem, algorithm, status, plan, costs, bound, 0, 1, null, null, null, null);
    return Comparison.of(problem, List.of(result), List.of());
  }

  private static Comparison of(Problem problem, long storage, long retrieval, long bound) {
    return of("auto", problem, new Costs(storage, retrieval, retrieval), bound);
  }

  @Test
  void boundsPassToSmallerBudgetsAndToTheDualButNotToTheMaximum() {
    List<Comparison> shared =
        SharedBounds.among(
            List.of(
                of(Problem.msr(100), 100, 90, 0),
                of(Problem.msr(200), 101, 40, 40),
                of(Problem.msr(150), 150, 70, 0),
                of(Problem.msr(300), 300, 9, 0),
                of(Problem.bsr(39), 300, 9, 0),
                of(Problem.bsr(40), 300, 9, 0),
                of(Problem.mmr(100), 100, 90, 0)));
    assertEquals(
        List.of(40L, 40L, 40L, 0L, 201L, 0L, 0L), shared.stream().map(Comparison::bound).toList());
    assertEquals(
        List.of(false, true, true, false, false, false, false),
        shared.stream().map(Comparison::proven).toList());
  }

  @Test
  void aRefutedBoundIsAConflictAndAPluginsBoundGoesNowhere() {
    List<Comparison> refuted =
        SharedBounds.among(
            List.of(of(Problem.msr(100), 100, 30, 0), of(Problem.msr(200), 200, 40, 40)));
    assertEquals(0, refuted.get(0).bound());
    assertNull(refuted.get(1).bound());
    assertEquals(
        "auto claims a bound of 40, but auto (msr at 100) has a plan of 30.",
        refuted.get(1).conflict());
    List<Comparison> claimed =
        SharedBounds.among(
            List.of(
                of(Problem.msr(100), 100, 50, 0),
                of("mine", Problem.msr(200), new Costs(200, 40, 40), 40L)));
    assertEquals(0, claimed.get(0).bound());
  }

  @Test
  void whatIsCarriedIsTrueByBruteForce() {
    Random random = new Random(1);
    GraphSampler graphs =
        new GraphSampler(new GraphSpace(Properties.NONE, true, 0, 9), new SplittableRandom(1));
    int raised = 0;
    for (int round = 0; round < 500; round++) {
      Network net = graphs.graph(4).orElseThrow().network();
      List<Costs> plans = new ArrayList<>();
      BruteForce.forEachPlan(net, (arcs, costs) -> plans.add(costs));
      List<Comparison> separate = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        Problem.Kind kind = List.of(Problem.Kind.values()).get(random.nextInt(4));
        long spent = new Problem(kind, 0).spent(plans.get(random.nextInt(plans.size())));
        Problem problem = new Problem(kind, Math.max(0, spent - random.nextInt(2)));
        OptionalLong optimum = BruteForce.optimum(net, problem);
        List<Costs> fitting = plans.stream().filter(problem::allows).toList();
        separate.add(
            optimum.isEmpty()
                ? of("auto", problem, null, null)
                : of(
                    "auto",
                    problem,
                    fitting.get(random.nextInt(fitting.size())),
                    optimum.getAsLong() / (1 + random.nextInt(3))));
      }
      List<Comparison> shared = SharedBounds.among(separate);
      for (int i = 0; i < shared.size(); i++) {
        Comparison one = shared.get(i);
        assertNull(one.conflict());
        if (!one.infeasible()) {
          long optimum = BruteForce.optimum(net, one.problem()).getAsLong();
          assertTrue(one.proven() ? one.bound() == optimum : one.bound() <= optimum);
          raised += one.bound() > separate.get(i).bound() ? 1 : 0;
        }
      }
    }
    assertTrue(raised > 500, "only " + raised);
  }
}
