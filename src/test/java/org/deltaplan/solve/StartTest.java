package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.graph.Trees;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class StartTest {
  private static final Limits LIMITS = Limits.seconds(60);
  private static final VersionGraph PAIR = Graphs.parse("0 1 100 0\n0 2 100 0\n1 2 20 30\n");

  private record Case(VersionGraph graph, Problem problem, Plan start, long optimum) {
    /** With an even seed the start is optimal, and otherwise it is any plan. */
    static Case of(int seed, Problem.Kind kind) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 6);
      List<Plan> plans = new ArrayList<>();
      BruteForce.forEachPlan(
          graph.network(), (arcs, costs) -> plans.add(Plan.ofArcs(graph.network(), arcs)));
      Plan any = plans.get(random.nextInt(plans.size()));
      Problem problem = new Problem(kind, new Problem(kind, 0).spent(Checker.check(graph, any)));
      long optimum = BruteForce.optimum(graph.network(), problem).orElseThrow();
      plans.removeIf(
          plan -> {
            Costs costs = Checker.check(graph, plan);
            return !problem.allows(costs) || problem.objective(costs) > optimum;
          });
      Plan start = seed % 2 == 0 ? plans.get(random.nextInt(plans.size())) : any;
      return new Case(graph, problem, start, optimum);
    }

    long objective() {
      return problem.objective(Checker.check(graph, start));
    }
  }

  @ParameterizedTest
  @MethodSource("org.deltaplan.solve.CatalogueTest#solversAndProblems")
  void noAlgorithmReturnsAWorsePlanOrTracesWhatIsFalse(Solver solver, Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(12); seed++) {
      Case one = Case.of(seed, kind);
      Trace trace = new Trace(one.graph, one.problem);
      Limits limits = LIMITS.withStart(one.start).withTrace(trace);
      Result result =
          Claims.check(
              solver, one.graph, one.problem, limits, OptionalLong.of(one.optimum), "seed " + seed);
      assertTrue(result.objective() <= one.objective(), "seed " + seed);
      assertEquals(one.objective(), trace.points().get(0).objective());
      TraceTest.assertHolds(trace, result, one.optimum);
    }
  }

  /** A proof keeps auto from the dynamic program, which settles graphs this small at once. */
  @ParameterizedTest
  @EnumSource
  void theOptimumIsStillCertified(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(20); seed++) {
      Case one = Case.of(seed, kind);
      Trace trace = new Trace(one.graph, one.problem);
      Limits limits = LIMITS.withStart(one.start).withTrace(trace);
      Proofs.Certified run = Proofs.solve(Solvers.named("auto"), one.graph, one.problem, limits);
      assertEquals(one.optimum, run.bound(), "seed " + seed);
      assertEquals(one.optimum, run.result().objective(), "seed " + seed);
      TraceTest.assertHolds(trace, run.result(), one.optimum);
    }
  }

  /** The way into the presolved network is greedy, so once in a while it adds storage. */
  @Test
  void presolveKeepsTheStartWithinItsBudget() {
    int seeds = Samples.seeds(1000);
    int larger = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Case one = Case.of(seed, seed % 4 < 2 ? Problem.Kind.BMR : Problem.Kind.BSR);
      List<Costs> seen = new ArrayList<>();
      Claims.solver(
              Guarantee.NONE,
              search -> {
                Search view = Subsearch.presolved(search, search.upper()).orElseThrow();
                seen.add(Trees.costs(view.network(), view.best().orElseThrow()));
              })
          .solve(one.graph, one.problem, LIMITS.withStart(one.start));
      assertTrue(one.problem.allows(seen.get(0)), "seed " + seed);
      larger += seen.get(0).storage() > one.objective() ? 1 : 0;
    }
    assertTrue(larger <= seeds / 500, larger + " plans grew");
  }

  @Test
  void aPluginSeesTheStartAndItsSubproblemsDoNot() {
    List<Plan> seen = new ArrayList<>();
    Problem problem = Problem.bmr(30);
    Trace trace = new Trace(PAIR, problem);
    Solver plugin =
        new Algorithm("nested", "Solves another graph on the way.") {
          @Override
          protected Plan plan(Task task) {
            seen.add(task.best().orElseThrow());
            Solvers.named("auto").solve(Graphs.parse("0 1 999 0\n"), problem, task.limits());
            return SpanningTrees.minimumArborescence(task.graph());
          }
        };
    Result result = plugin.solve(PAIR, problem, LIMITS.withStart(Plan.of(-1, -1)).withTrace(trace));
    assertEquals(List.of(Plan.of(-1, -1)), seen);
    assertEquals(
        List.of("start", "nested"), trace.points().stream().map(Trace.Point::method).toList());
    TraceTest.assertHolds(trace, result, 120);
  }

  @Test
  void aBadStartIsTheCallersFault() {
    for (Plan start : List.of(Plan.of(1, 0), Plan.of(-1), Plan.of(-1, 0))) {
      assertThrows(
          InvalidPlanException.class,
          () -> Solvers.named("auto").solve(PAIR, Problem.bmr(29), LIMITS.withStart(start)));
    }
  }
}
