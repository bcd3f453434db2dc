package org.deltaplan.algorithm.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineStages;
import org.deltaplan.algorithm.auto.bound.sum.benders.Coarseness;
import org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.planner.CoverPlanner;
import org.deltaplan.algorithm.auto.planner.MaxPlanner;
import org.deltaplan.algorithm.auto.planner.SumPlanner;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.proof.ProofChecker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Costs and weights near the limit of 64 bits, where a careless product overflows. */
class ExtremesTest {
  private static final Limits LIMITS = Limits.seconds(60).withEpsilon(0.05);

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void everyBoundHolds(Problem.Kind kind) {
    List<Solver> solvers =
        new ArrayList<>(
            List.of(
                new Auto(),
                new TreewidthDp(),
                Claims.cold(Guarantee.NONE, search -> TreewidthDp.improve(search, 0.05))));
    if (kind.sumsRetrieval()) {
      solvers.add(
          Claims.cold(
              Guarantee.NONE,
              search ->
                  Claims.take(
                      300,
                      search,
                      new BranchAndBound(
                          search,
                          new FlowRelaxation(
                              search,
                              Coarseness.first(search.network().versions()),
                              new FractionalHints()),
                          Endgame.NONE))));
      solvers.add(
          Claims.cold(
              Guarantee.NONE,
              search -> Claims.take(8, search, new SumPlanner(search, new FractionalHints()))));
    } else {
      solvers.add(
          Claims.cold(
              Guarantee.NONE,
              search -> Claims.take(4, search, new CoverPlanner(search, new SpineStages(search)))));
      solvers.add(
          Claims.cold(
              Guarantee.NONE,
              search -> Claims.take(8, search, new MaxPlanner(search, new FractionalHints()))));
    }
    for (int seed = 0; seed < Samples.seeds(100); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.inflated(random);
      Problem problem = Samples.problem(random, graph, kind);
      assertEquals(
          BruteForce.optimum(graph.network(), problem).orElse(ProofChecker.INFEASIBLE),
          Proofs.solve(new Auto(), graph, problem, LIMITS).bound(),
          "seed " + seed);
      for (Solver solver : solvers) {
        Claims.check(
            solver, graph, problem, LIMITS, "seed " + seed + ", solver " + solvers.indexOf(solver));
      }
    }
  }
}
