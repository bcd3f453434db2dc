package org.deltaplan.algorithm.external;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A program says which problems it solves. */
class ProgramSolverTest {
  private static final String TEXT = "0 1 100 0\n";
  private static final VersionGraph GRAPH = Graphs.parse(TEXT);
  private static final Limits PATIENT = Limits.seconds(60);

  /** It works under both prefixes. */
  private static final String MAXIMA =
      """
      echo problems bmr mmr
      while read line; do
        case $line in
          'deltaplan serve 1') echo ready; end=end ;;
          '100 0 1') echo 1 0; echo $end ;;
        esac
      done
      """;

  @TempDir Path folder;

  private ProgramSolver program(String prefix, String body) throws IOException {
    Programs.assumeInstalled("sh");
    Path file = Files.writeString(folder.resolve("mine.sh"), body);
    return (ProgramSolver) Solvers.named(prefix + "sh '" + file + "'");
  }

  private static List<String> column(JsonArray rows, String key) {
    return rows.asList().stream().map(row -> row.getAsJsonObject().get(key).getAsString()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"serve:", "exec:"})
  void itIsRunOnThoseAlone(String prefix) throws IOException {
    try (ProgramSolver asked = program(prefix, MAXIMA);
        ProgramSolver unasked = program(prefix, MAXIMA)) {
      assertEquals(Set.of(Problem.Kind.BMR, Problem.Kind.MMR), asked.problems(PATIENT));
      assertEquals(100, asked.solve(GRAPH, Problem.bmr(0), PATIENT).objective());
      String message =
          assertThrows(InputException.class, () -> unasked.solve(GRAPH, Problem.msr(100), PATIENT))
              .getMessage();
      assertTrue(message.endsWith("does not solve msr. It solves mmr, bmr."), message);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "serve:, echo oops >&2; exit 3, 60, CRASHED, oops",
    "exec:, echo oops >&2; exit 3, 60, CRASHED, oops",
    "serve:, sleep 600, 0.05, TIMEOUT, time limit.",
    "exec:, sleep 600, 0.05, TIMEOUT, time limit.",
    "exec:, echo problems abound, 60, INVALID, abound'."
  })
  void oneThatFailsFirstHasAllFourAndItsRunSaysWhy(
      String prefix, String body, double seconds, Fault fault, String cause) throws IOException {
    try (ProgramSolver solver = program(prefix, body)) {
      Limits limits = Limits.seconds(seconds);
      assertEquals(Set.of(Problem.Kind.values()), solver.problems(limits));
      Result result = solver.solve(GRAPH, Problem.msr(100), limits);
      assertEquals(fault, result.fault());
      assertTrue(result.message().endsWith(cause), result.message());
    }
  }

  @Test
  void compareLeavesItOut() throws IOException {
    String name = program("exec:", MAXIMA).name();
    Path graph = Files.writeString(folder.resolve("g.txt"), TEXT);
    String line = "compare {} --problem msr --budget 100 --json --algorithms {}";
    JsonObject json =
        Cli.line(line + " --labels mine,greedy", graph, name + ",lmg")
            .exits(0)
            .says("mine does not solve msr, and is left out.")
            .json();
    assertEquals(List.of("greedy"), column(json.getAsJsonArray("results"), "label"));
    Cli.line(line, graph, name).exits(2).says("does not solve msr");
  }

  /** The plan is over the budget of MMR, which the spec allows. */
  @Test
  void anExperimentAsksInItsOwnFolderAndItsReportStartsNoProgram() throws IOException {
    Programs.assumeInstalled("sh");
    Files.writeString(folder.resolve("mine.sh"), "echo >> starts\n" + MAXIMA);
    Files.writeString(folder.resolve("g.txt"), TEXT);
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            """
            instances: g.txt
            problems: [msr, mmr]
            budgets: 80
            overspend: 1.25
            algorithms: ['serve:sh mine.sh', lmg]
            """);
    Path results = folder.resolve("results");
    Cli.run("experiment", "run", spec, "--dir", results).exits(0);
    JsonObject report =
        Cli.line("experiment report {} --dir {} --no-figures --json", spec, results)
            .exits(0)
            .json();
    assertEquals(0, report.get("pending").getAsInt());
    assertEquals(List.of("infeasible", "relaxed"), column(report.getAsJsonArray("runs"), "status"));
    assertEquals(2, Files.readAllLines(folder.resolve("starts")).size());
  }
}
