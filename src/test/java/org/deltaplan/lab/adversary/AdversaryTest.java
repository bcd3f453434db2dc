package org.deltaplan.lab.adversary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Algorithm;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Task;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdversaryTest {
  private static final GraphClass ANY = GraphClass.general(1_000_000);
  private static final double NO_TARGET = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  private static Trial worst(
      Solver solver,
      Problem.Kind kind,
      GraphClass graphs,
      long evaluations,
      double target,
      long seed) {
    return new Adversary(solver, null, kind, graphs, 7)
        .search(evaluations, target, Limits.seconds(600).withSeed(seed), trial -> {})
        .worst();
  }

  @ParameterizedTest
  @CsvSource({"lmg,MSR,100", "lmg-all,MSR,100", "mp,BMR,5"})
  void breaksTheHeuristicsFromAnySeed(String name, Problem.Kind kind, double target) {
    for (int seed = 1; seed <= 5; seed++) {
      Trial found = worst(Solvers.named(name), kind, ANY, 100_000, target, seed);
      Trial.Case instance = found.instance();
      long objective =
          Solvers.named(name)
              .solve(instance.graph(), instance.problem(), Limits.seconds(60))
              .objective();
      long optimum =
          BruteForce.optimum(instance.graph().network(), instance.problem()).orElseThrow();
      assertEquals(List.of(objective, optimum), List.of(found.value(), found.reference()));
      assertTrue(objective > 0 && objective >= target * optimum);
      assertTrue(instance.graph().versions() <= 5, found::toString);
    }
  }

  @Test
  void shrinksToTheSmallestNumbers() {
    // Two versions suffice: the smallest plan stores a delta, where the budget holds both whole.
    Trial found = worst(Solvers.named("min-storage"), Problem.Kind.MSR, ANY, 10_000, NO_TARGET, 1);
    assertEquals(2, found.instance().graph().versions());
    assertEquals(List.of(1L, 0L), List.of(found.value(), found.reference()));
    assertTrue(found.instance().problem().budget() <= 4);
  }

  @Test
  void findsOneAgainstAnExactSolver() {
    assertEquals(1, worst(Solvers.named("mip"), Problem.Kind.MSR, ANY, 100, NO_TARGET, 1).ratio());
    assertEquals(
        1,
        worst(
                Solvers.named("dp-bmr"),
                Problem.Kind.BMR,
                ANY.within(GraphClass.Shape.TREE, 100),
                3000,
                NO_TARGET,
                1)
            .ratio());
  }

  /**
   * With n versions, storing all of them whole is within n of the optimum, so none can be worse.
   */
  @ParameterizedTest
  @CsvSource({"mp,tree,120", "dp-bmr,general,30"})
  void growsATrickToManyVersions(String name, String shape, int versions) {
    GraphClass graphs = GraphClass.general(1_000_000).and("single-weight triangle " + shape);
    Trial found =
        new Adversary(Solvers.named(name), null, Problem.Kind.BMR, graphs, versions)
            .search(100_000, 0.8 * versions, Limits.seconds(Double.POSITIVE_INFINITY), trial -> {})
            .worst();
    VersionGraph graph = found.instance().graph();
    assertTrue(graphs.contains(graph) && found.ratio() >= 0.8 * versions, found::toString);
    Result best =
        Solvers.named("auto").solve(graph, found.instance().problem(), Limits.seconds(60));
    assertEquals(best.objective(), found.reference());
  }

  @Test
  void anOptimumOfZeroIsAnUnboundedRatio() {
    Cli run =
        Cli.line("adversary --algorithm lmg --problem msr --min-cost 0 --evaluations 1e5 --json")
            .exits(0);
    JsonObject json = run.json();
    assertEquals(Double.POSITIVE_INFINITY, json.get("ratio").getAsDouble());
    assertTrue(json.get("unbounded").getAsBoolean() && json.get("objective").getAsLong() > 0);
    assertEquals(0, json.get("reference").getAsLong());
    Cli whole = Cli.line("adversary --algorithm lmg --problem msr --evaluations 3000 --json");
    assertFalse(whole.err().contains("gave no plan"), whole.err());
    JsonObject positive = whole.json();
    assertFalse(positive.get("unbounded").getAsBoolean());
  }

  @Test
  void aRatioToAPlanThatIsNotProvenReadsAtLeast() {
    VersionGraph graph = Graphs.parse("0 a 5 0\n0 b 5 0\na b 1 1\n");
    Result result =
        Solvers.named("shortest-paths").solve(graph, Problem.bmr(1), Limits.seconds(60));
    for (boolean proven : List.of(true, false)) {
      Trial.Case instance = new Trial.Case(graph, Problem.bmr(1), 6L, Plan.of(-1, 0), proven, 1);
      Trial trial = new Trial(instance, result, 10, 6, null, null, null);
      assertEquals(!proven, trial.toString().startsWith("ratio at least 1.66"));
      assertEquals(
          proven ? Status.OPTIMAL : Status.FEASIBLE, Witness.of(trial).reference().status());
    }
  }

  @Test
  void onlyTheCostsOfAFixedShapeMoveAndAnOwnTestHolds() {
    VersionGraph shape = Graphs.parse("0 a 1 0\n0 b 1 0\n0 c 1 0\na b 1 1\nb c 1 1\n");
    GraphClass graphs = ANY.withShapeOf(shape).where(graph -> graph.size(2) <= 70);
    Trial found = worst(Solvers.named("mp"), Problem.Kind.BMR, graphs, 5_000, NO_TARGET, 1);
    VersionGraph graph = found.instance().graph();
    assertEquals(List.of("a", "b", "c"), graph.allVersions().stream().map(Version::name).toList());
    assertTrue(graph.deltas() == 2 && graph.arc(0, 1) >= 0 && graph.arc(1, 2) >= 0);
    // The trap of mp: sizes 1, 2 and 70, where 4 would do.
    assertEquals(18, found.ratio());
  }

  /** It stores every version whole, so on MSR it is over the budget by less than the factor n. */
  @Test
  void eitherFactorOfAPairIsMaximisedWhileTheOtherHolds() {
    Solver whole =
        new Algorithm("whole", "") {
          @Override
          protected Plan plan(Task task) {
            return Plan.of(IntStream.range(0, task.graph().versions()).map(v -> -1).toArray());
          }
        };
    GraphClass metric = GraphClass.general(1_000).and("single-weight triangle");
    Limits limits = Limits.seconds(600);
    Trial over =
        new Adversary(whole, null, Problem.Kind.MSR, metric, 5, new Adversary.Aim(true, 1))
            .search(5_000, NO_TARGET, limits, trial -> {})
            .worst();
    assertEquals(Status.RELAXED, over.result().status());
    assertEquals(over.instance().problem().budget(), over.reference());
    assertTrue(over.ratio() > 4.9 && over.ratio() < 5, over::toString);
    Trial zeros =
        new Adversary(
                whole,
                null,
                Problem.Kind.MSR,
                GraphClass.general(3).withCosts(0, 3),
                3,
                new Adversary.Aim(true, 1))
            .search(1_000, NO_TARGET, limits, trial -> {})
            .worst();
    assertNull(zeros.defect(), "a plan over a budget of 0 has no ratio, and is no defect");
    Trial held =
        new Adversary(whole, null, Problem.Kind.BMR, metric, 5, new Adversary.Aim(true, 2))
            .search(500, NO_TARGET, limits, trial -> {})
            .worst();
    assertNull(held, "no plan of whole copies spends anything of BMR's budget");
  }

  @Test
  void anEvaluationLimitRepeatsExactly() {
    String command = "adversary --algorithm lmg-all --problem msr --evaluations 2000 --seed {}";
    String first = Cli.line(command, 5).exits(0).out();
    for (String threads : List.of("1", "5")) {
      assertEquals(
          first.lines().skip(1).toList(),
          Cli.line(command + " --threads " + threads, 5).out().lines().skip(1).toList());
    }
    assertNotEquals(
        first.lines().skip(1).toList(), Cli.line(command, 6).out().lines().skip(1).toList());
  }

  @Test
  void theFileAndTheJsonAgreeWithSolve() {
    Path file = folder.resolve("worst.csv");
    JsonObject json =
        Cli.line(
                "adversary --algorithm lmg-all --against lmg --problem msr --evaluations 1e5 --target 50 --json --out {}",
                file)
            .exits(0)
            .json();
    String solve = "solve {} --problem msr --budget {} --algorithm {} --json";
    assertEquals(
        json.get("objective"),
        Cli.line(solve, file, json.get("budget"), "lmg-all").json().get("objective"));
    assertEquals(
        json.get("reference"),
        Cli.line(solve, file, json.get("budget"), "lmg").json().get("objective"));
    assertTrue(json.get("ratio").getAsDouble() >= 50);
  }

  @Test
  void takesAnExternalProgram() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a POSIX shell");
    Path script =
        Files.writeString(
            folder.resolve("whole.sh"),
            "read a; read b; read n m; while [ $n -gt 0 ]; do echo $n 0; n=$((n-1)); done\n");
    String program = "exec:/bin/sh '" + script + "'";
    String command =
        "adversary --algorithm {} --problem {} --evaluations 40 --target 1.5 --max-cost 20 --versions 3 --json";
    assertTrue(Cli.line(command, program, "bmr").exits(0).json().get("ratio").getAsDouble() >= 1.5);
    Cli.line(command, program, "msr").exits(1).says("over the budget");
  }

  @ParameterizedTest
  @CsvSource({
    "--problem bmr,does not solve bmr",
    "--problem msr --versions 1001,must be from 2",
    "--problem msr --max-cost 0,largest cost",
    "--problem msr --shape-of instances/lmg-trap.txt --symmetric --evaluations 9,found no graph",
    "--problem msr --shape-of instances/lmg-trap.txt --versions 2,the given shape has 3 versions",
    "--problem msr --overspend 2 --overspend-within 2,one factor is maximised",
    "--problem msr --shape ring,unknown shape",
    "--problem msr --evaluations 0,above 0",
    "--problem msr --against mp,does not solve msr"
  })
  void refusesBadUsage(String options, String message) {
    Cli.line("adversary --algorithm lmg " + options).exits(2).says(message);
  }
}
