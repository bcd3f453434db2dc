package org.deltaplan.algorithm.auto.bound.sum.toll;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.sum.flow.PriceGuess;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.branch.Solution;
import org.deltaplan.algorithm.auto.branch.Split;
import org.deltaplan.algorithm.auto.branch.Splits;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.algorithm.treewidth.path.PathScheme;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Subsearch;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The searches start from the crudest plans and at any price, and the relaxation's own plans are
 * withheld. So a bound that is too high cannot hide behind an optimal plan.
 */
class TollRelaxationTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  /** A tree of tolls, whose plans go to a search beside it. */
  private static Solver branching(double priceFactor, int steps) {
    return Claims.certifying(
        Guarantee.NONE,
        search -> {
          Search side = Subsearch.separate(search, search.network(), search.problem());
          side.offer(search.best().orElseThrow());
          Target target = new Target(search);
          double price = priceFactor * PriceGuess.of(new Target(side));
          Relaxation tolls = new Planless(new TollRelaxation(target, price, new FractionalHints()));
          Claims.take(steps, search, new BranchAndBound(search.by("tolls"), tolls, Endgame.NONE));
        });
  }

  private record Planless(Relaxation tolls) implements Relaxation {
    @Override
    public void suggest() {}

    @Override
    public Relaxation fork() {
      return new Planless(tolls.fork());
    }

    @Override
    public void impose(List<ArcCount> counts) {
      tolls.impose(counts);
    }

    @Override
    public Round round(long bound, int threads) {
      return tolls.round(bound, threads);
    }

    @Override
    public Stalling.Patience patience(boolean fresh) {
      return tolls.patience(fresh);
    }

    @Override
    public boolean allows(int arc) {
      return tolls.allows(arc);
    }

    @Override
    public Solution solution(long bound, double gap) {
      return tolls.solution(bound, gap);
    }

    @Override
    public Optional<Split> lastResort(Splits splits) {
      return tolls.lastResort(splits);
    }

    @Override
    public boolean refine(double gap) {
      return tolls.refine(gap);
    }

    @Override
    public long footprint() {
      return tolls.footprint();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void itsBoundsHoldAgainstBruteForceAndAreCertified(Problem.Kind kind) {
    int credited = 0;
    for (int seed = 0; seed < Samples.seeds(120); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = seed % 4 == 0 ? Samples.inflated(random) : Samples.graph(random, 7);
      Problem problem = Samples.problem(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      Solver solver = branching(Math.pow(30, random.nextDouble(-1, 1)), 40);
      Claims.check(solver, graph, problem, LIMITS, optimum, "seed " + seed);
      Proofs.Certified run = Proofs.solve(solver, graph, problem, LIMITS);
      assertNull(run.result().fault(), "seed " + seed);
      if (optimum.isPresent()) {
        assertTrue(
            run.result().lowerBound() <= run.bound() && run.bound() <= optimum.getAsLong(),
            "seed " + seed);
        credited += run.result().boundBy().equals("tolls") ? 1 : 0;
      }
    }
    assertTrue(credited > Samples.seeds(120) / 5, credited + " bounds");
  }

  /** The path program gives the optimum. There is room for one or two copies beyond the first. */
  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void onALongHistoryItComesWithinAFewPercent(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(2); seed++) {
      VersionGraph graph = growing(Samples.random(seed), 150);
      Solver path =
          Claims.cold(
              Guarantee.EXACT,
              search -> Claims.finish(search, PathScheme.of(search).orElseThrow()));
      Problem problem =
          Problem.msr(Arborescence.ofStorage(graph.network()).total() + 1500 + 1000L * (seed % 2));
      if (kind == Problem.Kind.BSR) {
        problem = new Problem(kind, path.solve(graph, problem, LIMITS).objective());
      }
      Result exact = path.solve(graph, problem, LIMITS);
      assertEquals(Status.OPTIMAL, exact.status());
      Solver whole =
          Claims.certifying(
              Guarantee.NONE,
              search -> {
                Target target = new Target(search);
                Relaxation tolls =
                    new TollRelaxation(target, PriceGuess.of(target), new FractionalHints());
                Claims.take(80, search, new BranchAndBound(search, tolls, Endgame.NONE));
              });
      long bound = Proofs.solve(whole, graph, problem, LIMITS).bound();
      assertTrue(
          0.97 * exact.objective() < bound && bound <= exact.objective(),
          bound + " against " + exact);
      assertTrue(
          Proofs.solve(branching(1, 30), graph, problem, LIMITS).bound() <= exact.objective());
    }
  }

  private static VersionGraph growing(Random random, int versions) {
    VersionGraph.Builder graph = VersionGraph.builder();
    long size = 1000;
    graph.version("v0", size);
    for (int v = 1; v < versions; v++) {
      long back = 1 + random.nextLong(8);
      long forward = back + random.nextInt(6);
      size += forward - back;
      graph.version("v" + v, size);
      graph.delta(v - 1, v, forward, forward).delta(v, v - 1, back, back);
    }
    return graph.build();
  }
}
