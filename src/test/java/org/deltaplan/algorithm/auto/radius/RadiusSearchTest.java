package org.deltaplan.algorithm.auto.radius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Budgets;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.Subsearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadiusSearchTest {
  /** Runs in a search of MMR, whose bound stays at that of shortest paths. */
  private static void inSearch(Consumer<Search> test) {
    VersionGraph graph = Generators.generate("history", 200, 1);
    Consumer<Search> beside =
        search -> {
          Search side = Subsearch.separate(search, search.network(), search.problem());
          side.offer(search.best().orElseThrow());
          test.accept(side);
        };
    Result result =
        Claims.cold(Guarantee.NONE, beside)
            .solve(graph, Budgets.parse(Problem.Kind.MMR, "1.5x", graph), Limits.seconds(60));
    assertNull(result.fault(), result.message());
  }

  @Test
  void twoResultsShowWhereAPowerLawMeetsTheBudget() {
    inSearch(
        search -> {
          long least = Arborescence.ofStorage(search.network()).total();
          long spare = search.problem().budget() - least;
          // The storage beyond the least falls as the square root, and meets the budget at 2,500.
          RadiusAim aim = new RadiusAim(search);
          assertEquals(5000, aim.after(10_000, least + spare / 2), 10);
          assertEquals(2500, aim.after(1600, least + spare * 5 / 4), 10);
        });
  }

  /** A power of 0 is a bound that only just passes the budget, and so gives no hint of how far. */
  @ParameterizedTest
  @CsvSource({"0, 0.01", "0, 0.9", "0.3, 0.2", "1, 0.01", "1, 0.6", "8, 0.3"})
  void itFindsTheLargestRadiusThatABoundRulesOutInFewTries(double power, double place) {
    inSearch(
        search -> {
          long least = Arborescence.ofStorage(search.network()).total();
          long budget = search.problem().budget();
          long largest = (long) (place * search.upper());
          AtomicInteger tries = new AtomicInteger();
          RadiusBound bound =
              new RadiusBound() {
                @Override
                public Steps at(Search bmr) {
                  long radius = bmr.problem().budget();
                  double excess =
                      (budget - least) * Math.pow((largest + 0.5) / (radius + 1e-9), power);
                  tries.incrementAndGet();
                  bmr.bound(least + (long) Math.min(1e15, excess) + (radius <= largest ? 1 : -1));
                  return () -> false;
                }

                @Override
                public boolean strengthen() {
                  return false;
                }

                @Override
                public double precision() {
                  return 0.05;
                }
              };
          Claims.finish(search, new RadiusSearch(search, bound));
          long missed = largest + 1 - search.lower();
          assertTrue(
              missed >= 0
                  && missed <= 0.05 * Math.min(largest, search.upper() - search.lower()) + 2,
              missed + " missed");
          assertTrue(tries.get() <= 16, tries + " tries");
        });
  }
}
