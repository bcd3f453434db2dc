package org.deltaplan.algorithm.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Budgets;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Steps;
import org.junit.jupiter.api.Test;

class RaceTest {
  private long nanos;

  /** Each step takes a second, and leaves the runner's bound at the next of these shares. */
  private Steps runner(Search search, long[] bound, double... shares) {
    int[] done = {0};
    return () -> {
      nanos += 1_000_000_000;
      bound[0] = (long) (shares[done[0]++] * search.upper());
      return done[0] < shares.length;
    };
  }

  @Test
  void oneThatClosesInFastPassesALeaderThatHasStalled() {
    VersionGraph graph = Generators.generate("history", 30, 1);
    Solver solver =
        Claims.cold(
            Guarantee.NONE,
            search -> {
              long[] first = {0};
              long[] second = {0};
              Race race = new Race(() -> nanos, search::upper, () -> first[0], () -> second[0]);
              Claims.finish(search, race.first.timed(runner(search, first, 0.9, 0.9, 0.9, 0.9)));
              Claims.finish(search, race.second.timed(runner(search, second, 0, 0)));
              assertEquals(1, race.first.weight());
              assertTrue(race.second.weight() < 0.5);
              Claims.finish(search, race.second.timed(runner(search, second, 0.4, 0.85)));
              assertEquals(1, race.second.weight());
              assertTrue(race.first.weight() < 0.5);
            });
    assertNull(
        solver
            .solve(graph, Budgets.parse(Problem.Kind.MSR, "1.5x", graph), Limits.seconds(60))
            .fault());
  }

  @Test
  void aRunnerHasStalledOnlyIfItIsFarBehindAndItsStepOutlastsAllItsWork() {
    long[] behind = {0};
    Race race = new Race(() -> nanos, () -> 1000, () -> 990, () -> behind[0]);
    List<Boolean> seen = new ArrayList<>();
    race.second.timed(() -> (nanos += 3_000_000_000L) > 0).step();
    race.second
        .timed(
            () -> {
              nanos += 3_900_000_000L;
              seen.add(race.second.hasStalled());
              nanos += 200_000_000;
              seen.add(race.second.hasStalled());
              behind[0] = 900;
              seen.add(race.second.hasStalled());
              return true;
            })
        .step();
    assertEquals(List.of(false, true, false), seen);
  }
}
