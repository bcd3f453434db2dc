package org.deltaplan.lab.adversary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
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
      assertTrue(optimum > 0 && objective >= target * optimum);
      assertTrue(instance.graph().versions() <= 5, "it is shrunk");
    }
  }

  @Test
  void shrinksToTheSmallestNumbers() {
    // Two versions suffice: the smallest plan stores a delta whose retrieval is ten times the
    // other's.
    Trial found = worst(Solvers.named("min-storage"), Problem.Kind.MSR, ANY, 10_000, 10, 1);
    assertEquals(2, found.instance().graph().versions());
    assertEquals(List.of(10L, 1L), List.of(found.value(), found.reference()));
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

  @ParameterizedTest
  @CsvSource({
    "PATH,false,false,false",
    "TREE,true,false,true",
    "FOREST,false,true,false",
    "GENERAL,false,false,true",
    "GENERAL,true,true,true"
  })
  void neverLeavesItsClass(
      GraphClass.Shape shape, boolean symmetric, boolean single, boolean triangle) {
    AtomicInteger seen = new AtomicInteger();
    Trial.Judge judge =
        instance -> {
          Network net = instance.graph().network();
          Assumptions is = new Assumptions(instance.graph());
          assertTrue(net.versions() <= 6);
          assertTrue(
              shape == GraphClass.Shape.GENERAL
                  || (shape == GraphClass.Shape.FOREST
                      ? Neighbours.isForest(net)
                      : org.deltaplan.graph.property.Shape.TREE.holds(net)));
          assertTrue(
              shape != GraphClass.Shape.PATH
                  || Arrays.stream(Neighbours.of(net)).allMatch(around -> around.length <= 2));
          assertFalse(symmetric && is.againstSymmetry().isPresent());
          assertFalse(single && is.againstSingleWeight().isPresent());
          assertFalse(triangle && is.againstTriangle().or(is::againstSizeTriangle).isPresent());
          assertTrue(
              IntStream.range(0, net.arcs())
                  .allMatch(
                      arc ->
                          net.storage(arc) >= 1
                              && Math.max(net.storage(arc), net.retrieval(arc)) <= 500));
          seen.incrementAndGet();
          Result result =
              Solvers.named("lmg").solve(instance.graph(), instance.problem(), Limits.seconds(60));
          return result.hasPlan()
              ? new Trial(instance, result, result.objective(), instance.optimum(), null)
              : null;
        };
    HillClimber climber =
        new HillClimber(
            new GraphClass(shape, symmetric, single, triangle, false, 1, 500),
            new Reference(Problem.Kind.MSR, null, Limits.seconds(60)),
            6,
            3,
            judge);
    climber.climb(new Effort(3000, 600, Limits.seconds(600)), NO_TARGET);
    climber.shrink(
        climber.worst(),
        trial -> trial.atLeast(climber.worst()),
        new Effort(1000, 600, Limits.seconds(600)));
    assertTrue(seen.get() > 3000);
  }

  @Test
  void anEvaluationLimitRepeatsExactly() {
    String command = "adversary --algorithm lmg-all --problem msr --evaluations 2000 --seed {}";
    String first = Cli.line(command, 5).exits(0).out();
    assertEquals(first, Cli.line(command, 5).out());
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
    "--problem msr --versions 41,from 2 to 40",
    "--problem msr --max-cost 0,largest cost",
    "--problem msr --shape ring,unknown shape",
    "--problem msr --evaluations 0,above 0",
    "--problem msr --against mp,does not solve msr"
  })
  void refusesBadUsage(String options, String message) {
    Cli.line("adversary --algorithm lmg " + options).exits(2).says(message);
  }
}
