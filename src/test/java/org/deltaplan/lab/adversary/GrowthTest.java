package org.deltaplan.lab.adversary;

import static org.junit.jupiter.api.Assertions.*;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowthTest {
  private static final Limits LIMITS = Limits.seconds(600);

  @TempDir Path folder;

  @Test
  void everyWitnessShowsItsRatioAndNoRatioFalls() throws Exception {
    JsonObject json =
        Cli.line(
                "growth --algorithm mp --problem bmr --versions 3,6 --max-cost 10,1e3 --shape tree --evaluations 1200,900 --json --out {}",
                folder)
            .exits(0)
            .says("Inconclusive")
            .json();
    List<JsonObject> points =
        json.getAsJsonArray("points").asList().stream().map(JsonElement::getAsJsonObject).toList();
    for (JsonObject point : points) {
      VersionGraph graph = Graphs.read(folder.resolve(point.get("witness").getAsString()));
      Problem problem = Problem.bmr(point.get("budget").getAsLong());
      assertEquals(
          (double) Solvers.named("mp").solve(graph, problem, LIMITS).objective()
              / BruteForce.optimum(graph.network(), problem).getAsLong(),
          point.get("ratio").getAsDouble());
      assertTrue(graph.versions() <= point.get("maxVersions").getAsInt());
      for (int arc = 0; arc < graph.network().arcs(); arc++) {
        assertTrue(graph.network().storage(arc) <= point.get("maxCost").getAsLong());
      }
      assertEquals(
          point.get("maxVersions").getAsInt() == 3, point.get("conclusive").getAsBoolean());
    }
    double[] ratios =
        points.stream().mapToDouble(point -> point.get("ratio").getAsDouble()).toArray();
    assertTrue(1 < ratios[0] && ratios[0] < ratios[1] && ratios[1] <= ratios[3]);
    assertTrue(ratios[0] <= ratios[2] && ratios[2] <= ratios[3]);
    for (String table : List.of("growth.csv", "by-versions.csv", "by-cost.csv")) {
      assertEquals(5, Files.readAllLines(folder.resolve(table)).size());
    }
  }

  @Test
  void everyWitnessCountsForEveryClassThatItIsIn() {
    GraphClass trees = GraphClass.trees(1).and("single-weight triangle");
    List<Growth.Point> points =
        new Growth(
                Solvers.named("lmg"),
                null,
                Problem.Kind.MSR,
                trees,
                List.of(3, 4, 6),
                List.of(10L, 100L),
                List.of(400L))
            .trace(CutShort.never(), step -> {});
    for (Growth.Point point : points) {
      Predicate<Trial> within =
          trial ->
              trial.instance().graph().versions() <= point.versions()
                  && trees.withCosts(1, point.maxCost()).contains(trial.instance().graph());
      assertTrue(within.test(point.finding().worst()));
      assertEquals(
          points.stream()
              .map(other -> other.finding().worst())
              .filter(within)
              .mapToDouble(Trial::ratio)
              .max()
              .orElseThrow(),
          point.finding().worst().ratio());
    }
  }

  @Test
  void aGridThatIsCutShortEndsOnAnInconclusivePoint() {
    Growth growth =
        new Growth(
            Solvers.named("mp"),
            null,
            Problem.Kind.BMR,
            GraphClass.trees(1),
            List.of(3),
            List.of(9L, 99L),
            List.of(1_100L));
    Set<Integer> sizes = new HashSet<>();
    for (int question = 1_000; question < 30_000; question += 1 + question / 12) {
      List<Growth.Point> points = growth.trace(CutShort.byUser(question), step -> {});
      sizes.add(points.size());
      assertTrue(points.size() == 2 || !points.get(0).finding().conclusive());
    }
    assertEquals(Set.of(1, 2), sizes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--versions 8,4 | must rise",
        "--versions 4,1001 | from 2 to 1,000",
        "--max-cost 0,5 | the largest cost is 0",
        "--evaluations 5,5 | one for each of the 3",
        "--against lmg | does not solve bmr"
      })
  void badOptionsAreRefusedBeforeAnythingIsWritten(String options, String message) {
    Path out = folder.resolve("out");
    Cli.line("growth --algorithm mp --problem bmr --out {} " + options, out).exits(2).says(message);
    assertFalse(Files.exists(out));
  }

  /** The last column of the table in docs/adversary.md. */
  @ParameterizedTest
  @CsvSource({
    "mp,BMR,13,40000,1039",
    "lmg,MSR,20007,408213,20",
    "lmg-all,MSR,20019,379544,19",
    "dp-bmr,BMR,131,38999,1037",
    "dp-msr,MSR,39961,779220,1"
  })
  void thePublishedWitnessesKeepTheAssumptionsAndShowTheirRatios(
      String algorithm, Problem.Kind kind, long budget, long objective, long optimum) {
    VersionGraph graph = Graphs.read(Path.of("docs/growth", algorithm + ".csv"));
    Assumptions assumptions = new Assumptions(graph);
    assertEquals(
        Optional.empty(),
        assumptions
            .againstSingleWeight()
            .or(assumptions::againstTriangle)
            .or(assumptions::againstSizeTriangle));
    assertTrue(
        org.deltaplan.graph.property.Shape.TREE.holds(graph.network())
            || algorithm.startsWith("dp-"));
    Problem problem = new Problem(kind, budget);
    assertEquals(objective, Solvers.named(algorithm).solve(graph, problem, LIMITS).objective());
    assertEquals(optimum, Solvers.named("auto").solve(graph, problem, LIMITS).objective());
  }
}
