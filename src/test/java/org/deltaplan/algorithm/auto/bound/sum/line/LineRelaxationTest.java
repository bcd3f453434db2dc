package org.deltaplan.algorithm.auto.bound.sum.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.tree.TreeMsr;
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

/** From the crudest plans, so that a bound that is too high cannot hide behind a good one. */
class LineRelaxationTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private static final Solver ALONE =
      Claims.certifying(
          Guarantee.NONE,
          search ->
              Claims.finish(
                  search,
                  new BranchAndBound(LineRelaxation.tree(search).orElseThrow(), Endgame.NONE)));

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void itsProofsGiveTheOptimumOfBruteForce(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.path(random, 1 + random.nextInt(9));
      Problem problem = Samples.problem(random, graph, kind);
      Claims.check(ALONE, graph, problem, LIMITS, "seed " + seed);
      assertEquals(
          BruteForce.optimum(graph.network(), problem).orElse(ProofChecker.INFEASIBLE),
          Proofs.solve(ALONE, graph, problem, LIMITS).bound(),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void onLongerPathsTheyGiveThatOfTheTreeProgram(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(15); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.path(random, 30);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = new TreeMsr().solve(graph, problem, LIMITS.withEpsilon(0)).objective();
      assertEquals(optimum, Proofs.solve(ALONE, graph, problem, LIMITS).bound(), "seed " + seed);
    }
  }
}
