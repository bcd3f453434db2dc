package org.deltaplan.lab.adversary;

import static org.junit.jupiter.api.Assertions.*;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GrowthTest {
  private static final Limits LIMITS = Limits.seconds(600);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void aSolversOptimaAreThoseOfBruteForce(Problem.Kind kind) {
    Random random = new Random(2);
    Reference reference = new Reference(kind, Solvers.named("auto"), LIMITS);
    int proven = 0;
    for (int round = 0; round < 10; round++) {
      MatrixGraph matrix = new GraphMutator(GraphClass.general(50), random).graph(6, 3);
      Optima exact = new ExactFrontier(matrix, kind);
      Optima solved = new SolvedOptima(matrix, reference);
      assertEquals(exact.least(), solved.least());
      for (long budget : solved.around(exact.draw(random))) {
        Trial.Case instance = solved.at(budget);
        if (instance != null) {
          assertEquals(exact.at(budget).optimum(), instance.optimum());
          proven++;
        }
      }
    }
    assertTrue(proven >= 10);
  }

  @Test
  void aPlanWithoutAProofIsNoReference() {
    Reference reference = new Reference(Problem.Kind.BMR, Solvers.named("mp"), LIMITS);
    MatrixGraph matrix = new GraphMutator(GraphClass.trees(50), new Random(1)).graph(40, 0);
    assertNull(reference.at(reference.optima(matrix).orElseThrow(), 60));
    assertEquals(1, reference.unproven());
  }

  @ParameterizedTest
  @EnumSource(GraphClass.Shape.class)
  void aRepeatedPartKeepsTheGraphInItsClass(GraphClass.Shape shape) {
    GraphClass graphs = new GraphClass(shape, true, true, true, false, 1, 99);
    GraphMutator mutator = new GraphMutator(graphs, new Random(3));
    MatrixGraph matrix = mutator.graph(3, 1);
    for (int step = 0; step < 2000 && matrix.versions() < 12; step++) {
      matrix = mutator.repeated(matrix, 12);
      MatrixGraph fitted = matrix.copy();
      assertTrue(graphs.fit(fitted) && fitted.sameCosts(matrix));
      VersionGraph graph = matrix.graph();
      for (var delta : graph.allDeltas()) {
        assertEquals(delta.storage(), delta.retrieval());
        assertEquals(delta.storage(), matrix.storage[delta.to()][delta.from()]);
      }
    }
    assertEquals(12, matrix.versions());
  }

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
  void everyGraphThatIsTriedCountsForEveryClassThatItIsIn() {
    Map<List<Long>, Double> worstBySize = new HashMap<>();
    Solver watched =
        new Described("watched", "", Problem.Kind.MSR) {
          @Override
          public void search(Search search) {
            Solvers.named("lmg").search(search);
            Network net = search.network();
            long optimum = BruteForce.optimum(net, search.problem()).orElseThrow();
            worstBySize.merge(
                List.of((long) net.versions(), largestCost(net)),
                (double) search.upper() / optimum,
                Math::max);
          }
        };
    GraphClass trees = new GraphClass(GraphClass.Shape.TREE, false, true, true, false, 1, 1);
    List<Growth.Point> points =
        new Growth(
                watched,
                null,
                Problem.Kind.MSR,
                trees,
                List.of(3, 4, 6),
                List.of(10L, 100L),
                List.of(400L))
            .trace(CutShort.never(), step -> {});
    for (Growth.Point point : points) {
      Trial worst = point.finding().worst();
      Network witness = worst.instance().graph().network();
      assertTrue(witness.versions() <= point.versions() && largestCost(witness) <= point.maxCost());
      assertEquals(
          worstBySize.entrySet().stream()
              .filter(
                  size ->
                      size.getKey().get(0) <= point.versions()
                          && size.getKey().get(1) <= point.maxCost())
              .mapToDouble(Map.Entry::getValue)
              .max()
              .orElseThrow(),
          worst.ratio());
    }
  }

  /** Under a single weight function, that is a cost of storage. */
  private static long largestCost(Network net) {
    return IntStream.range(0, net.arcs()).mapToLong(net::storage).max().orElseThrow();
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
        "--versions 4,41 | from 2 to 40",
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
    "mp,BMR,4,35269,922",
    "lmg,MSR,8661,48540,7",
    "lmg-all,MSR,2003,2333,1",
    "dp-bmr,BMR,4,7336,821",
    "dp-msr,MSR,33999,413693,1"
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
