package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.deltaplan.Programs;
import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.io.Graphs;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.lab.audit.Verdict;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Algorithm;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Task;
import org.deltaplan.verify.BruteForce;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's bound is shown and tested, and nothing rests on it. */
class ClaimedBoundTest {
  private static final Path GRAPH = Path.of("src/test/resources/cases/three.csv");

  @TempDir Path folder;

  /** The plan in these lines has the objective 50. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bound 50;1 0;2 1;3 2 | 0 | feasible | 50",
        "bound 50.00000001;1 0;2 1;3 2 | 0 | feasible | 50.00000001",
        "bound 3;bound 15/2;bound -1;1 0;2 1;3 2 | 0 | feasible | 7.5",
        "bound 1.2e1 | 4 | unknown | 12",
        "none;bound 12 | 4 | unknown | 12",
        "bound 50.5;1 0;2 1;3 2 | 1 | unknown |",
        "bound nan;1 0;2 1;3 2 | 1 | unknown |",
        "bound 1/0 | 1 | unknown |"
      })
  void aProgramsBoundNeverMakesItOptimal(
      String lines, int code, String status, @Nullable String bound) throws IOException {
    Programs.assumeInstalled("cat");
    Path answer = Files.writeString(folder.resolve("answer"), lines.replace(';', '\n'));
    JsonObject json =
        Cli.line(
                "solve {} --problem msr --budget 160 --algorithm {} --json",
                GRAPH,
                "exec:cat '" + answer + "'")
            .exits(code)
            .json();
    assertEquals(status, json.get("status").getAsString());
    assertTrue(json.get("lowerBound").isJsonNull());
    assertEquals(bound, json.has("claimedBound") ? json.get("claimedBound").toString() : null);
  }

  private static Solver claiming(ToDoubleFunction<Task> bound) {
    return new Algorithm("mine", "A bound alone.", Problem.Kind.BMR) {
      @Override
      protected @Nullable Plan plan(Task task) {
        task.claimBound(bound.applyAsDouble(task));
        return null;
      }
    };
  }

  private static double smallest(Task task) {
    return task.costs(SpanningTrees.minimumArborescence(task.graph())).storage();
  }

  @Test
  void anAuditPassesAValidBoundAndShrinksAFalseOne() {
    Verdict valid =
        Audit.check(claiming(task -> smallest(task) - 0.5), Problem.Kind.BMR, "none")
            .claims()
            .get(0);
    assertEquals(Verdict.Outcome.PASSED, valid.outcome());
    assertTrue(valid.conclusive());
    assertNull(valid.worstRatio());

    // It is false only where there are deltas, and the budget allows the smallest plan.
    Solver wrong = claiming(task -> smallest(task) + Math.min(0.5, task.graph().deltas()));
    Trial found =
        Objects.requireNonNull(
            Audit.check(wrong, Problem.Kind.BMR, "none").claims().get(0).counterexample());
    assertEquals(2, found.instance().graph().versions());
    long optimum =
        BruteForce.optimum(found.instance().graph().network(), found.instance().problem())
            .orElseThrow();
    assertEquals(
        "it reports the bound " + optimum + ".5, but there is a plan of " + optimum + ".",
        found.defect());
  }

  @Test
  void aComparisonFlagsARefutedBoundAndDoesNotUseIt() {
    Comparison compared =
        Comparison.run(
            Graphs.read(GRAPH),
            Problem.bmr(100),
            Limits.seconds(60),
            claiming(task -> 500.5),
            Solvers.named("mp"));
    assertTrue(String.valueOf(compared.conflict()).startsWith("mine claims a bound of 500.5, but"));
    assertFalse(Objects.requireNonNull(compared.bound()) > 122);
  }

  @Test
  void aProgramIsNeitherBuiltInNorAPlugIn() {
    for (String name : List.of("exec:cat", "serve:cat")) {
      Solver program = Solvers.named(name);
      assertFalse(Solvers.isBuiltIn(program) || Solvers.isPlugIn(program), name);
    }
    assertTrue(Solvers.isBuiltIn(Solvers.named("mip-flow")));
    assertTrue(Solvers.isPlugIn(claiming(task -> 0)));
  }
}
