package org.deltaplan.algorithm.treewidth.path;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** From the crudest plans, so that a bound that is too high cannot hide behind a good one. */
class PathSchemeTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private static Solver passes(int most, Guarantee guarantee) {
    return Claims.cold(
        guarantee, search -> Claims.take(most, search, PathScheme.of(search).orElseThrow()));
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void everyPassHoldsAgainstBruteForce(Problem.Kind kind) {
    int proven = 0;
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.path(random, 1 + random.nextInt(9));
      Result result =
          Claims.check(
              passes(1 + seed % 5, Guarantee.NONE),
              graph,
              Samples.problem(random, graph, kind),
              LIMITS,
              "seed " + seed);
      proven += result.status() == Status.OPTIMAL ? 1 : 0;
    }
    assertTrue(proven > Samples.seeds(300) / 2, proven + " proven");
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void longerPathsAgreeWithTheTreeProgram(Problem.Kind kind) {
    int close = 0;
    for (int seed = 0; seed < Samples.seeds(20); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.path(random, 30);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = new TreeMsr().solve(graph, problem, LIMITS.withEpsilon(0)).objective();
      Result result =
          Claims.check(
              passes(6, Guarantee.NONE),
              graph,
              problem,
              LIMITS,
              OptionalLong.of(optimum),
              "seed " + seed);
      close += result.objective() <= 1.02 * result.lowerBound() ? 1 : 0;
    }
    assertTrue(close >= 0.8 * Samples.seeds(20), close + " within 2%");
  }
}
