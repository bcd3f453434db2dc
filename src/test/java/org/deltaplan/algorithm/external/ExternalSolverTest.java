package org.deltaplan.algorithm.external;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalSolverTest {
  private static final String TEXT =
      "from,to,storage,retrieval,weight\n,$(a),100,1,7\n,b c,110,0,1\n$(a),b c,10,20,\n";
  private static final VersionGraph GRAPH = Graphs.parse(TEXT);

  @TempDir Path folder;

  private String script(String body) throws IOException {
    Programs.assumeInstalled("sh");
    return "exec:sh '"
        + Files.writeString(
            Files.createTempFile(folder, "my, script", ".sh"), "cd \"${0%/*}\"\n" + body)
        + "'";
  }

  private Result run(String body, Problem problem, Limits limits) throws IOException {
    return Solvers.named(script(body)).solve(GRAPH, problem, limits);
  }

  @Test
  void theProgramGetsTheDocumentedInputAndItsWordsUnexpanded() throws IOException {
    String name =
        script("cat > input; printf '%s\\n' \"$@\" > words; printf '# hello\\r\\n2 1\\r\\n\\n1 0'")
            + " $HOME \"a 'b'\" ; *";
    Result result =
        Solvers.named(name)
            .solve(GRAPH, Problem.msr(150), Limits.seconds(60).withSeed(9).withEpsilon(0.25));
    assertEquals(new Costs(110, 28, 21), result.costs());
    assertEquals(Status.FEASIBLE, result.status());
    assertEquals(
        "deltaplan 1\nmsr 150 T 0.25 9\n2 1\n100 1 7\n110 0 1\n1 2 10 20\n",
        Files.readString(folder.resolve("input")).replaceFirst("\\d+\\.\\d{3}", "T"));
    assertEquals(List.of("$HOME", "a 'b'", ";", "*"), Files.readAllLines(folder.resolve("words")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo oops >&2; exit 3 | CRASHED | code 3: oops",
        "yes | CRASHED | printed more than",
        "echo 1 0 | INVALID | version 2 is missing",
        "echo 1 2; echo 2 0 | INVALID | delta 2 -> 1 does not exist",
        "echo 1 0; echo 2 0 | INVALID | 60 over the budget",
        "echo 1 0; echo 1 0 | INVALID | line 2: version 1 is given twice",
        "echo 3 0 | INVALID | numbered from 1 to 2",
        "echo 1 0 0 | INVALID | not '1 0 0'",
        "echo 1 -1 | INVALID | not '1 -1'",
        "echo 12345678901 0 | INVALID | expected 'version from'",
        "echo 1 | INVALID | not '1'",
        "echo thinking | INVALID | not 'thinking'",
        "echo none | | no plan"
      })
  void aFailureIsTheRunsResult(String body, Fault fault, String message) throws IOException {
    Result result = run(body, Problem.msr(150), Limits.seconds(60));
    assertEquals(Status.UNKNOWN, result.status());
    assertEquals(fault, result.fault());
    assertTrue(result.message().contains(message), result.message());
  }

  /** The plan stores 110, and its retrievals are 28 in sum and 21 at most. */
  @ParameterizedTest
  @CsvSource({"msr,105", "mmr,105", "bsr,27", "bmr,20"})
  void aPlanOverTheBudgetNeedsAnAllowance(String kind, long budget) throws IOException {
    Problem problem = new Problem(Problem.Kind.named(kind), budget);
    String plan = "echo 1 0; echo 2 1";
    Limits limits = Limits.seconds(60);
    assertEquals(Fault.INVALID, run(plan, problem, limits.withOverspend(1.01)).fault());
    assertEquals(Status.RELAXED, run(plan, problem, limits.withEpsilon(0.05)).status());
    assertEquals(0.05, run(plan, problem, limits.withOverspend(1.05)).slack());
    Limits any = limits.withOverspend(Double.POSITIVE_INFINITY);
    Result result = run(plan, problem, any);
    assertEquals((double) problem.spent(result.costs()) / budget - 1, result.slack(), 1e-12);
    assertEquals(Fault.INVALID, run(plan, new Problem(problem.kind(), 0), any).fault());
  }

  @Test
  void theCommandsTakeARelaxedPlanOnlyWhereItIsAllowed() throws IOException {
    Path graph = Files.writeString(folder.resolve("g.csv"), TEXT);
    Path plan = folder.resolve("plan.json");
    String whole = script("echo 1 0; echo 2 0");
    String posed = " {} --problem msr --budget 150 ";
    Cli.line("solve" + posed + "--algorithm {} --overspend 0.5", graph, whole)
        .exits(2)
        .says("1 or more");
    Cli solved =
        Cli.line("solve" + posed + "--algorithm {} --overspend 1.4 --out {}", graph, whole, plan);
    assertTrue(
        solved.exits(0).out().contains("relaxed (within 1.4 times the budget)"), solved::out);
    Cli.line("verify" + posed + "{} --overspend 1.39", graph, plan).exits(1);
    Cli.line("verify" + posed + "{} --overspend 1.4", graph, plan).exits(0);
    // Its objective of 7 is below the optimum, and must not pass for it.
    JsonObject row =
        Cli.line("compare" + posed + "--algorithms {} --overspend 2 --json", graph, whole)
            .exits(0)
            .json()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    assertEquals("relaxed", row.get("status").getAsString());
    assertEquals(7.0 / 28, row.get("ratio").getAsDouble());
  }

  @Test
  void aStoppedProgramTakesItsChildrenWithIt() throws Exception {
    Path pid = folder.resolve("pid");
    AtomicReference<ProcessHandle> child = new AtomicReference<>();
    Limits untilStarted =
        Limits.seconds(60)
            .withCancel(
                () -> {
                  if (Files.exists(pid)) {
                    child.compareAndSet(
                        null,
                        ProcessHandle.of(Long.parseLong(TextFile.read(pid).strip())).orElse(null));
                  }
                  return child.get() != null;
                });
    assertEquals(
        Fault.TIMEOUT,
        run("sleep 600 & echo $! > new; mv new pid; wait", Problem.msr(150), untilStarted).fault());
    // A process that has ended has no command, even while nobody has reaped it.
    for (int tries = 0; tries < 1_000 && child.get().info().command().isPresent(); tries++) {
      Thread.sleep(20);
    }
    assertEquals(Optional.empty(), child.get().info().command());
  }

  @Test
  void theOtherRowsGoOn() throws IOException {
    String algorithms =
        String.join(",", script("sleep 600"), "exec:./no-such-program", "min-storage");
    Cli run =
        Cli.line(
            "compare {} --problem msr --budget 150 --time-limit 0.3 --no-reference --json --algorithms {}",
            Files.writeString(folder.resolve("g.csv"), TEXT),
            algorithms);
    JsonArray rows =
        run.exits(0).says("cannot start './no-such-program'").json().getAsJsonArray("results");
    assertEquals(
        List.of("\"timeout\"", "\"refused\"", "null"),
        rows.asList().stream().map(row -> row.getAsJsonObject().get("fault").toString()).toList());
  }

  @ParameterizedTest
  @CsvSource({"msr,1.5x", "mmr,1.5x", "bsr,5000", "bmr,500"})
  void theShippedExampleSolvesEveryProblem(String problem, String budget) {
    Programs.assumeInstalled("python3");
    JsonObject json =
        Cli.line(
                "solve instances/branches.csv --problem {} --budget {} --json --algorithm {}",
                problem,
                budget,
                "exec:python3 examples/prim.py")
            .exits(0)
            .json();
    assertEquals("feasible", json.get("status").getAsString());
  }
}
