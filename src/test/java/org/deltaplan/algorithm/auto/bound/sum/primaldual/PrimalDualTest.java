package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.deltaplan.Gadgets;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.sum.flow.PriceGuess;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.proof.ProofChecker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The searches start from the crudest plans, at any price, and no planner runs. So a bound that is
 * too high, or an arc that is wrongly dropped, cannot hide behind an optimal plan.
 */
class PrimalDualTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  /** Sometimes few commodities, and a price that is up to 30 times off. */
  private static Root root(Search search, Random random) {
    Costs costs = Trees.costs(search.network(), search.best().orElseThrow());
    double price =
        (costs.sumRetrieval() + 1.0)
            / (costs.storage() + 1.0)
            * Math.pow(30, random.nextDouble(-1, 1));
    return new Root(
        new Target(search),
        price,
        random.nextInt(3) == 0 ? 1 + random.nextInt(3) : Integer.MAX_VALUE);
  }

  /** One method alone, from the crudest plans, which keeps a proof if one is wanted. */
  private static Solver alone(Guarantee guarantee, Function<Search, Steps> method) {
    return Claims.certifying(guarantee, search -> Claims.finish(search, method.apply(search)));
  }

  private static Solver branching(Random random) {
    return alone(
        Guarantee.EXACT,
        search -> {
          return new BranchAndBound(
              search, new PrimalDual(root(search, random), new FractionalHints()), Endgame.NONE);
        });
  }

  private static Solver ascent(Random random) {
    return alone(
        Guarantee.NONE, search -> new AscentSearch(root(search.by("dual ascent"), random)));
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void noRoundPassesTheOptimumOrDropsAllOptimalPlans(Problem.Kind kind) {
    AtomicInteger dropped = new AtomicInteger();
    AtomicInteger near = new AtomicInteger();
    for (int seed = 0; seed < Samples.seeds(150); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Problem problem = Samples.problem(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      Consumer<Search> rounds =
          search -> {
            offerSecondBest(search, optimum.orElseThrow());
            PrimalDual relaxation = new PrimalDual(root(search, random), new FractionalHints());
            long bound = 0;
            for (int round = 0; round < 20 && search.upper() > optimum.getAsLong(); round++) {
              Proof.Leaf leaf = relaxation.round(bound, 1).leaf();
              bound = Math.max(bound, leaf == null ? 0 : leaf.bound());
              relaxation.dropArcs(step -> false);
            }
            assertTrue(bound <= optimum.getAsLong(), bound + " is above " + optimum);
            near.addAndGet(bound > 0.9 * optimum.getAsLong() ? 1 : 0);
            Network core = Subnetwork.keeping(search.network(), relaxation::allows).network();
            dropped.addAndGet(search.network().arcs() - core.arcs());
            assertEquals(optimum, BruteForce.optimum(core, problem));
          };
      Claims.check(
          Claims.cold(Guarantee.NONE, rounds), graph, problem, LIMITS, optimum, "seed " + seed);
    }
    assertTrue(dropped.get() > 100 && near.get() > 15, dropped + " dropped, " + near + " near");
  }

  /** The gap is then as small as it can be, so that the most arcs are dropped. */
  private static void offerSecondBest(Search search, long optimum) {
    BruteForce.forEachPlan(
        search.network(),
        (arcs, costs) -> {
          if (search.problem().objective(costs) > optimum) {
            search.offerIfFits(arcs);
          }
          return true;
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void branchingEqualsBruteForceAndItsProofsAreAccepted(Problem.Kind kind) {
    int withDrops = 0;
    for (int seed = 0; seed < Samples.seeds(80); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = seed % 4 == 0 ? Samples.inflated(random) : Samples.graph(random, 7);
      Problem problem = Samples.problem(random, graph, kind);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      Claims.check(branching(random), graph, problem, LIMITS, optimum, "seed " + seed);
      Proofs.Certified run = Proofs.solve(branching(random), graph, problem, LIMITS);
      assertEquals(optimum.orElse(ProofChecker.INFEASIBLE), run.bound(), "seed " + seed);
      withDrops += run.proof().contains("drop") ? 1 : 0;
    }
    assertTrue(withDrops > 2, withDrops + " with drops");
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void branchingEqualsTheFrontiersOfGadgets(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(2); seed++) {
      Random random = Samples.random(seed);
      Gadgets gadgets = Gadgets.of(random, 4, kind, 1000);
      Problem problem = gadgets.problem(random, kind);
      Claims.check(
          branching(random),
          gadgets.graph(),
          problem,
          LIMITS,
          gadgets.optimum(problem),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR"})
  void dualAscentGivesACertifiedBoundBelowTheDynamicProgram(Problem.Kind kind) {
    double shares = 0;
    int seeds = Samples.seeds(6);
    for (int seed = 0; seed < seeds; seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Generators.generate("series-parallel", 14, seed);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = new TreewidthDp().solve(graph, problem, LIMITS.withEpsilon(0)).objective();
      Proofs.Certified run = Proofs.solve(ascent(random), graph, problem, LIMITS);
      assertEquals(null, run.result().fault());
      assertTrue(
          run.result().lowerBound() <= run.bound() && run.bound() <= optimum, "seed " + seed);
      shares += run.result().boundBy().equals("dual ascent") ? (double) run.bound() / optimum : 0;
    }
    assertTrue(shares > 0.25 * seeds, "on average " + shares / seeds);
  }

  /** Many shares wake at once on these, which makes a long step of the price unstable. */
  @Test
  void theRoundsSettleOnCompleteGraphsWithOpposedCosts() {
    for (int seed = 0; seed < Samples.seeds(4); seed++) {
      VersionGraph graph =
          Generators.generate("complete", Map.of("versions", "25", "costs", "opposed"), seed);
      Problem problem =
          Problem.msr((13 + 2 * (seed % 4)) * Arborescence.ofStorage(graph.network()).total() / 10);
      long[] bounds = new long[30];
      Consumer<Search> rounds =
          search -> {
            Target target = new Target(search);
            PrimalDual relaxation =
                new PrimalDual(new Root(target, PriceGuess.of(target)), new FractionalHints());
            for (int round = 0; round < bounds.length; round++) {
              bounds[round] = relaxation.round(0, 1).leaf().bound();
            }
          };
      Result result = Claims.cold(Guarantee.NONE, rounds).solve(graph, problem, LIMITS);
      assertEquals(null, result.fault());
      long best = Arrays.stream(bounds).max().orElseThrow();
      long worstLate = Arrays.stream(bounds, 20, 30).min().orElseThrow();
      assertTrue(best > 0 && worstLate > 0.97 * best, Arrays.toString(bounds));
    }
  }
}
