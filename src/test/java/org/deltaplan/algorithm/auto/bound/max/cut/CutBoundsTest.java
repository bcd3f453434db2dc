package org.deltaplan.algorithm.auto.bound.max.cut;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.Gadgets;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.radius.RadiusSearch;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.mip.LayeredModel;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds alone: no planner runs, and each starts from the crudest plans. */
class CutBoundsTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private static Solver bound(int heavy) {
    return Claims.cold(
        Guarantee.EXACT,
        search -> {
          FractionalHints unread = new FractionalHints();
          Claims.finish(
              search,
              search.problem().kind() == Problem.Kind.MMR
                  ? new RadiusSearch(search, new CutStages(search, unread, Endgame.NONE))
                  : new BranchAndBound(
                      search,
                      new CutRelaxation(search, search.best().orElseThrow(), unread, heavy),
                      Endgame.NONE));
        });
  }

  @ParameterizedTest
  @CsvSource({"BMR, 1", "BMR, 300", "MMR, 300"})
  void equalBruteForce(Problem.Kind kind, int heavy) {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Claims.check(
          bound(heavy), graph, Samples.problem(random, graph, kind), LIMITS, "seed " + seed);
    }
  }

  /** Retrieval costs of at most 3 bring in the timed cuts and the dual ascent. */
  @ParameterizedTest
  @CsvSource({"BMR, 3", "BMR, 1000000", "MMR, 3", "MMR, 1000000"})
  void equalTheExactFrontiersOfGadgets(Problem.Kind kind, long slowest) {
    for (int seed = 0; seed < Samples.seeds(3); seed++) {
      Random random = Samples.random(seed);
      Gadgets gadgets = Gadgets.of(random, new int[] {10, 25, 60}[seed % 3], kind, slowest);
      for (int budget = 0; budget < 3; budget++) {
        Problem problem = gadgets.problem(random, kind);
        Claims.check(
            bound(20), gadgets.graph(), problem, LIMITS, gadgets.optimum(problem), "seed " + seed);
      }
    }
  }

  @Test
  void hopConstrainedTreesEqualTheLayeredIntegerProgram() {
    for (int seed = 0; seed < Samples.seeds(6); seed++) {
      Random random = Samples.random(seed);
      int n = 12;
      int[] x = random.ints(n, 0, 100).toArray();
      int[] y = random.ints(n, 0, 100).toArray();
      long hop = 1 + seed % 2 * 6L;
      VersionGraph.Builder points = VersionGraph.builder();
      IntStream.range(0, n)
          .forEach(v -> points.version("v" + v, Math.round(Math.hypot(x[v], y[v])), hop, 1));
      for (int u = 0; u < n; u++) {
        for (int v = 0; v < n; v++) {
          if (u != v) {
            points.delta(u, v, Math.round(Math.hypot(x[u] - x[v], y[u] - y[v])), hop);
          }
        }
      }
      VersionGraph graph = points.build();
      Problem problem = Problem.bmr(hop * (2 + seed % 3) + hop / 2);
      Result exact = new LayeredModel().solve(graph, problem, LIMITS);
      assertEquals(Status.OPTIMAL, exact.status());
      Claims.check(
          bound(300), graph, problem, LIMITS, OptionalLong.of(exact.objective()), "seed " + seed);
    }
  }
}
