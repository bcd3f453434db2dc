package org.deltaplan.instance.reduction;

import static org.deltaplan.model.Problem.Kind.BMR;
import static org.deltaplan.model.Problem.Kind.BSR;
import static org.deltaplan.model.Problem.Kind.MSR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.Metric;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.instance.reduction.source.SourceFamilies;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EncodingTest {
  private static final Limits LIMITS = Limits.seconds(60);
  private static final Solver BRUTE = Solvers.named("brute-force");
  private static final Solver AUTO = Solvers.named("auto");

  private static void assertProves(long optimum, Encoding encoding, Solver solver) {
    Answer answer = encoding.solve(solver, LIMITS);
    assertEquals(Status.OPTIMAL, answer.status(), answer::toString);
    assertEquals(optimum, answer.value());
    assertEquals(optimum, answer.bound());
  }

  private static void assertMeetsThePapersAssumptions(Encoding encoding) {
    Assumptions assumptions = new Assumptions(encoding.graph());
    assertEquals(
        Optional.empty(),
        assumptions
            .againstSingleWeight()
            .or(assumptions::againstTriangle)
            .or(assumptions::againstSizeTriangle));
  }

  @Test
  void setCoverHasTheDirectOptimum() {
    for (int seed = 0; seed < 32 + Samples.seeds(3); seed++) {
      boolean tiny = seed < 32;
      SetCover cover =
          tiny
              ? SourceFamilies.randomCover(1 + seed % 5, 1 + seed / 8, 0.3, seed)
              : SourceFamilies.randomCover(9, 7, 0.25, seed);
      for (Problem.Kind kind : List.of(BMR, BSR)) {
        assertProves(Direct.optimum(cover), Encoding.of(cover, kind), tiny ? BRUTE : AUTO);
        assertMeetsThePapersAssumptions(Encoding.of(cover, kind));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Clustering.Goal.class)
  void clusteringHasTheDirectOptimum(Clustering.Goal goal) {
    for (int seed = 0; seed < 66; seed++) {
      int points = seed < 60 ? 1 + seed / 10 : 10;
      Metric metric =
          SourceFamilies.randomMetric(
              points, seed % 3 == 0 ? 3 : 1_000_000_000, seed % 2 == 0, seed);
      Clustering clustering = new Clustering(metric, 1 + seed % points, goal);
      assertProves(Direct.optimum(clustering), Encoding.of(clustering), seed < 60 ? BRUTE : AUTO);
      assertMeetsThePapersAssumptions(Encoding.of(clustering));
    }
  }

  @Test
  void subsetSumHasTheDirectOptimum() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      long most = round % 2 == 0 ? 8 : 1_000_000_000;
      SubsetSum numbers =
          new SubsetSum(
              random.nextLong(3 * most), random.longs(1 + round % 9, 0, most).boxed().toList());
      for (Problem.Kind kind : List.of(MSR, BSR)) {
        Encoding encoding = Encoding.of(numbers, kind);
        assertProves(Direct.optimum(numbers), encoding, round < 190 ? BRUTE : AUTO);
        assertMeetsThePapersAssumptions(encoding);
        assertTrue(Shape.ARBORESCENCE.holds(encoding.graph().network()));
      }
    }
  }

  @Test
  void everyPlanWithinTheBudgetKeepsTheStructureLemmas() {
    int withElements = 0;
    for (int seed = 0; seed < 12; seed++) {
      SetCover cover = SourceFamilies.randomCover(4, 3, 0.3, seed);
      withElements += checkEveryPlan(cover, Encoding.of(cover, BMR), whole -> whole);
      for (int guess = 1; guess <= cover.sets(); guess++) {
        int k = guess;
        withElements += checkEveryPlan(cover, Encoding.guessing(cover, k), whole -> 2 * whole - k);
      }
    }
    assertTrue(withElements > 1000, "the lemmas had work to do");
  }

  private static int checkEveryPlan(SetCover cover, Encoding encoding, IntUnaryOperator mostSets) {
    VersionGraph graph = encoding.graph();
    int sets = cover.sets();
    CoverReduction reduction = new CoverReduction(encoding.problem().kind(), null);
    AtomicInteger withElements = new AtomicInteger();
    BruteForce.forEachPlan(
        graph.network(),
        (arcs, costs) -> {
          if (encoding.problem().allows(costs)) {
            Plan plan = Plan.ofArcs(graph.network(), arcs);
            Plan improved = reduction.onlySets(cover, plan);
            assertTrue(
                Checker.check(graph, improved, encoding.problem()).storage() <= costs.storage());
            assertTrue(IntStream.range(sets, graph.versions()).noneMatch(improved::isMaterialised));
            int whole =
                (int) IntStream.range(0, graph.versions()).filter(plan::isMaterialised).count();
            assertTrue(
                encoding.mapBack(plan).value() <= mostSets.applyAsInt(whole), plan::toString);
            withElements.addAndGet(
                IntStream.range(sets, graph.versions()).anyMatch(plan::isMaterialised) ? 1 : 0);
          }
          return true;
        });
    return withElements.get();
  }

  @Test
  void aHeuristicGivesACoverAndNoFalseProof() {
    int worse = 0;
    for (int seed = 0; seed < 30; seed++) {
      SetCover cover = SourceFamilies.randomCover(14, 10, 0.25, seed);
      long optimum = Direct.optimum(cover);
      for (Answer answer :
          List.of(
              Encoding.of(cover, BMR).solve(Solvers.named("mp"), LIMITS),
              Encoding.of(cover, BSR).solve(Solvers.named("lmg"), LIMITS))) {
        assertEquals(cover.value(answer.solution()), answer.value());
        assertTrue(answer.value() == optimum || answer.status() == Status.FEASIBLE);
        worse += answer.value() > optimum ? 1 : 0;
      }
    }
    assertTrue(worse > 0);
  }

  @Test
  void aGuessAboveTheOptimumProvesNothing() {
    SetCover cover = new SetCover(3, new int[][] {{0, 2}, {1, 2}});
    Answer answer = Encoding.guessing(cover, 3).solve(BRUTE, LIMITS);
    assertEquals(2, answer.value());
    assertEquals(Status.FEASIBLE, answer.status());
  }

  @Test
  void subsetSumAsPrintedTakesTheMostValues() {
    SubsetSum numbers = new SubsetSum(9, List.of(1L, 2L, 9L));
    Answer printed = Encoding.asPrinted(numbers).solve(BRUTE, LIMITS);
    assertEquals(List.of(1, 2), printed.solution());
    assertEquals(Status.FEASIBLE, printed.status());
    assertProves(9, Encoding.of(numbers, MSR), BRUTE);
  }

  @ParameterizedTest
  @EnumSource(Clustering.Goal.class)
  void clusteringAsPrintedLeavesNoRoomForDeltas(Clustering.Goal goal) {
    Clustering clustering =
        new Clustering(Metric.of(new long[][] {{0, 5, 5}, {5, 0, 5}, {5, 5, 0}}), 1, goal);
    assertEquals(Status.INFEASIBLE, Encoding.asPrinted(clustering).solve(BRUTE, LIMITS).status());
    assertProves(goal == Clustering.Goal.MEDIAN ? 10 : 5, Encoding.of(clustering), BRUTE);
  }

  @ParameterizedTest
  @EnumSource(Clustering.Goal.class)
  void clusteringAsPrintedTurnsDistancesAround(Clustering.Goal goal) {
    Clustering clustering = new Clustering(Metric.of(new long[][] {{0, 1}, {2, 0}}), 1, goal);
    assertEquals(2, Encoding.asPrinted(clustering).solve(BRUTE, LIMITS).value());
    assertProves(1, Encoding.of(clustering), BRUTE);
  }

  @Test
  void plantedSolutionsAreOptimal() {
    for (int seed = 0; seed < 40; seed++) {
      int k = 1 + seed % 5;
      var cover = SourceFamilies.plantedCover(12, 9, 0.1 * (seed % 10), k, seed);
      assertEquals(k, cover.source().value(cover.solution()));
      assertEquals(k, Direct.optimum(cover.source()));
      for (Clustering.Goal goal : Clustering.Goal.values()) {
        var clusters = SourceFamilies.plantedClusters(8, 20, seed % 2 == 0, k, goal, seed);
        assertEquals(
            Direct.optimum(clusters.source()), clusters.source().value(clusters.solution()));
      }
      var sum = SourceFamilies.plantedSum(9, 1000, seed);
      assertEquals(Direct.optimum(sum.source()), sum.source().value(sum.solution()));
    }
  }

  @ParameterizedTest
  @CsvSource({"8,2", "18,3", "200,2", "100,3", "32,4", "50000,10"})
  void greedyIsOffByALogarithm(int elements, int k) {
    var trap = SourceFamilies.greedyTrap(elements, k);
    assertEquals(k, trap.source().value(trap.solution()));
    assertTrue(trap.source().greedySize() >= (k - 1) * Math.log1p(elements / (2.0 * k)));
    if (trap.source().sets() < 16) {
      assertEquals(k, Direct.optimum(trap.source()));
    }
  }

  @Test
  void aSourceRejectsWhatIsNoSolution() {
    Source cover = new SetCover(2, new int[][] {{0}, {1}});
    Source sum = new SubsetSum(3, List.of(2L, 2L));
    Source centres =
        new Clustering(Metric.of(new long[][] {{0, 1}, {1, 0}}), 1, Clustering.Goal.CENTER);
    assertThrows(InvalidPlanException.class, () -> cover.value(List.of(1)));
    assertThrows(InvalidPlanException.class, () -> cover.value(List.of(1, 2, 3)));
    assertThrows(InvalidPlanException.class, () -> sum.value(List.of(1, 2)));
    assertThrows(InvalidPlanException.class, () -> sum.value(List.of(1, 1)));
    assertThrows(InvalidPlanException.class, () -> centres.value(List.of(1, 2)));
    assertThrows(InvalidPlanException.class, () -> centres.value(List.of()));
  }
}
