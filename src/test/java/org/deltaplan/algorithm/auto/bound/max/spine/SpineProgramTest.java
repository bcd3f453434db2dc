package org.deltaplan.algorithm.auto.bound.max.spine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.radius.RadiusSearch;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Network;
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
import org.deltaplan.verify.proof.ProofChecker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The program sees no plan, so a bound that is too high cannot hide behind one. */
class SpineProgramTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  @Test
  void theBoundNeverPassesTheOptimumOfAnySmallGraph() {
    int above = 0;
    for (int seed = 0; seed < Samples.seeds(1500); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph =
          switch (seed % 4) {
            case 0 -> Samples.inflated(random);
            case 1 -> SpineSamples.history(random, 6, 2);
            default -> Samples.graph(random, 7);
          };
      Network net = graph.network();
      Problem problem = Samples.problem(random, graph, Problem.Kind.BMR);
      long optimum = BruteForce.optimum(net, problem).orElse(Long.MAX_VALUE);
      long radius = Math.min(problem.budget(), Network.MAX_TOTAL);
      long storage = Math.min(Network.MAX_TOTAL, seed % 5 == 0 ? optimum / 2 : optimum);
      long bound = SpineSamples.solved(net, radius, storage, random).bound();
      assertTrue(bound <= optimum, "seed " + seed + ": " + bound + " > " + optimum);
      above += optimum < Long.MAX_VALUE && bound > Arborescence.ofStorage(net).total() ? 1 : 0;
    }
    assertTrue(above > Samples.seeds(1500) / 4, above + " above the least storage");
  }

  @Test
  void onHistoriesItIsJustBelowTheExactProgram() {
    double shares = 0;
    for (int seed = 0; seed < Samples.seeds(20); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = SpineSamples.history(random, 60, 2);
      long radius = 30L + random.nextInt(100);
      Result exact = new TreewidthDp().solve(graph, Problem.bmr(radius), LIMITS.withEpsilon(0));
      assertEquals(Status.OPTIMAL, exact.status());
      long bound = SpineSamples.solved(graph.network(), radius, exact.objective(), random).bound();
      assertTrue(bound <= exact.objective(), "seed " + seed);
      shares += (double) bound / exact.objective();
    }
    assertTrue(shares > 0.9 * Samples.seeds(20), "a mean share of " + shares / Samples.seeds(20));
  }

  @Test
  void theCheckerConfirmsEveryBound() {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph =
          switch (seed % 3) {
            case 0 -> Samples.inflated(random);
            case 1 -> SpineSamples.history(random, 80, 1 + random.nextInt(6));
            default -> Samples.graph(random, 60);
          };
      Network net = graph.network();
      Problem problem = Samples.between(random, graph, Problem.Kind.BMR);
      long storage = Trees.costs(net, ShortestPaths.plan(net)).storage();
      long bound = SpineSamples.solved(net, problem.budget(), storage, new Random(seed)).bound();
      String proof = SpineSamples.proof(graph, problem.budget(), new Random(seed));
      assertEquals(bound, ProofChecker.lowerBound(graph, problem, proof), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BMR", "MMR"})
  void theStagesCertifyBoundsOnAPresolvedGraph(Problem.Kind kind) {
    int credited = 0;
    for (int seed = 0; seed < Samples.seeds(100); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph =
          seed % 2 == 0 ? Samples.graph(random, 7) : SpineSamples.history(random, 6, 3);
      Problem problem = Samples.between(random, graph, kind);
      long optimum = BruteForce.optimum(graph.network(), problem).orElseThrow();
      Solver stages =
          Claims.certifying(
              Guarantee.NONE,
              whole -> {
                Search search =
                    Subsearch.presolved(whole, whole.upper()).orElseThrow().by("spines");
                Claims.finish(search, new RadiusSearch(search, new SpineStages(search)));
              });
      Proofs.Certified run = Proofs.solve(stages, graph, problem, LIMITS);
      assertEquals(null, run.result().fault());
      assertTrue(
          run.result().lowerBound() <= run.bound() && run.bound() <= optimum, "seed " + seed);
      credited += run.result().boundBy().equals("spines") ? 1 : 0;
    }
    assertTrue(credited > Samples.seeds(100) / 4, credited + " bounds");
  }

  @Test
  void onAPathItsCopiesAreThoseOfANearlyOptimalPlan() {
    for (int seed = 0; seed < Samples.seeds(20); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = SpineSamples.history(random, 300, 1);
      Network net = graph.network();
      long radius = 50L + random.nextInt(200);
      long optimum = new TreeBmr().solve(graph, Problem.bmr(radius), LIMITS).objective();
      BitSet copies = new BitSet();
      SpineProgram.Pass pass = new SpineProgram.Pass(2, seed % 2 == 0);
      SpineProgram.wholeCopies(Arcs.of(net), radius, optimum, pass, () -> {}).forEach(copies::set);
      Subnetwork chosen =
          Subnetwork.keeping(net, arc -> !net.materialises(arc) || copies.get(net.head(arc)));
      int[] quickest = ShortestPaths.plan(chosen.network());
      Forest path = Forest.around(chosen.network(), quickest, chosen.network()::storage);
      int[] best = TreeBmr.solve(path, radius, () -> {}).orElseThrow();
      assertTrue(Trees.costs(chosen.network(), best).storage() <= 1.05 * optimum, "seed " + seed);
    }
  }
}
