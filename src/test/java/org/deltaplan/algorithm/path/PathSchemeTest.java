package org.deltaplan.algorithm.path;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

  /** Shuffled numbers, with one-way deltas, gaps, zero costs and weights. */
  private static VersionGraph path(Random random, int n) {
    long scale = List.of(5L, 300L, 100_000L, 1_000_000_000L).get(random.nextInt(4));
    long read = random.nextInt(3) == 0 ? random.nextLong(scale) : 0;
    double absent = random.nextBoolean() ? 0 : 0.2;
    VersionGraph.Builder graph = VersionGraph.builder();
    List<Integer> order = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      order.add(graph.version("v" + v, random.nextLong(6 * scale), read, random.nextInt(4)));
    }
    Collections.shuffle(order, random);
    for (int i = 0; i < 2 * (n - 1); i++) {
      if (random.nextDouble() >= absent) {
        graph.delta(
            order.get(i / 2 + i % 2),
            order.get(i / 2 + 1 - i % 2),
            random.nextLong(scale),
            random.nextLong(scale));
      }
    }
    return graph.build();
  }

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
      VersionGraph graph = path(random, 1 + random.nextInt(9));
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
      VersionGraph graph = path(random, 30);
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
