package org.deltaplan.algorithm.auto.ablation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Trace;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AblationTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  /** The dynamic program would solve these graphs before any other part had a turn. */
  private static Result without(Part off, VersionGraph graph, Problem problem) {
    return Ablation.with(
        part -> part != off && part != Part.SMALL_FIRST,
        () -> new Auto().solve(graph, problem, LIMITS));
  }

  @ParameterizedTest
  @EnumSource(Part.class)
  void noPartIsNeededForTheOptimum(Part off) {
    for (Problem.Kind kind : Problem.Kind.values()) {
      Random random = Samples.random((off + " " + kind).hashCode());
      VersionGraph graph = Samples.graph(random, 7, 3);
      Problem problem = Samples.between(random, graph, kind);
      Result result = without(off, graph, problem);
      assertEquals(Status.OPTIMAL, result.status(), kind.name());
      assertEquals(BruteForce.optimum(graph.network(), problem).orElseThrow(), result.objective());
    }
  }

  @Test
  void aMethodThatIsOffGetsNoCredit() {
    VersionGraph graph = Graphs.read(Path.of("instances/branches.csv"));
    Problem problem = Problem.msr(32_365);
    Predicate<Part> exact = part -> part == Part.SMALL_FIRST || part == Part.DP_BTW;
    Supplier<Result> run = () -> new Auto().solve(graph, problem, LIMITS);
    assertEquals("dp-btw", Ablation.with(exact, run).boundBy());
    assertNotEquals("dp-btw", Ablation.with(exact.negate(), run).boundBy());
  }

  @Test
  void theGapIsAveragedOverALogScaleOfTime() {
    // A gap of 100% until the middle of the scale from 1 s to 8 s, and then a proof.
    List<Trace.Point> points =
        List.of(
            new Trace.Point(0, 20L, 10L, Status.FEASIBLE, ""),
            new Trace.Point(Math.sqrt(8), 15L, 15L, Status.OPTIMAL, ""));
    assertEquals(0.01, Math.exp(Ablation.logGap(points, 8)), 1e-5);
    assertEquals(10, Math.exp(Ablation.logGap(List.of(), 8)), 1e-3);
  }

  @Test
  void theTableHasEachPartsGeometricMeanAndLargestFactor() {
    assertEquals(
        List.of("| NOTHING | 1 | 0.90 | 0.9 |", "| RACE | 2 | 4.00 | 8.0 |"),
        AblationTable.of(
            Stream.of("MSR,RACE,8,0.1,a,b.csv", "BMR,NOTHING,0.9,0,c", "BSR,RACE,2,0,d")));
  }
}
