package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.Programs;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans as other programs write them. The script beside the solvers' files makes those. */
class ForeignPlansTest {
  private static final Path GRAPH = Path.of("src/test/resources/cases/three.csv");

  @TempDir Path folder;

  private static List<Path> files(String outcome) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/solutions", outcome))) {
      List<Path> all = files.sorted().toList();
      assertTrue(all.size() >= 5);
      return all;
    }
  }

  private static Cli verify(Path graph, Path plan) {
    return Cli.line("verify {} {} --problem msr --budget 160 --json", graph, plan);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("plan"), text.replace("\\n", "\n"));
  }

  @Test
  void everySolversFileGivesTheOptimumAndNoClaimOfIt() throws IOException {
    long optimum = BruteForce.optimum(Graphs.read(GRAPH).network(), Problem.msr(160)).orElseThrow();
    for (Path solution : files("optimal")) {
      Path windows = file("\uFEFF" + Files.readString(solution).replace("\n", " \r\n"));
      for (Path each : List.of(solution, windows)) {
        Cli run = verify(GRAPH, each).exits(0);
        assertEquals(optimum, run.json().get("objective").getAsLong(), solution::toString);
        assertEquals("feasible", run.json().get("status").getAsString());
        assertEquals("", run.err());
      }
    }
  }

  @Test
  void whatIsNoPlanIsRefused() throws IOException {
    for (Path solution : files("fractional")) {
      verify(GRAPH, solution).exits(1).says(solution + ":").says("is fractional");
    }
    for (Path solution : files("infeasible")) {
      verify(GRAPH, solution).exits(2).says(solution + ":").says("no solution");
    }
    Path larger = Files.writeString(folder.resolve("g.csv"), Files.readString(GRAPH) + ",d,1,0\n");
    for (Path solution : files("optimal")) {
      verify(larger, solution).exits(1).says("another graph");
    }
  }

  @Test
  void anotherObjectiveIsAWarningWithNamesAndAnErrorWithout() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("g.csv"), Files.readString(GRAPH).replace("12,20", "12,90"));
    Path optimal = Path.of("src/test/resources/solutions/optimal");
    verify(other, optimal.resolve("cbc-lp.txt")).exits(0).says("the solver states the objective");
    verify(other, optimal.resolve("glpk-w-lp.txt"))
        .exits(1)
        .says("the solver states the objective");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "problems msr\\n# mine\\n3 2\\n1 0\\nbound 7.5\\n2,1 | 50",
        "name;solution;\\n\"x_0_1\";\"1\";\\nx_1_2;1;a\\nx_2_3;1; | 50",
        "x_0_1 1 (obj:0)\\nx_1_2 1\\nx_2_3 1\\nStatistics\\n  infeasible LP : 0.00 0 | 50",
        "x_0_1 0.9999999\\nx_1_2 1.0000001\\nx_2_3 1\\nx_1_3 -1e-9 | 50",
        "x_0_1 1\\nx_1_2 1\\nx_2_3 1\\nx_1_3 1\\nx_2_1 1 | 40",
        "' 1 x_0_1 * 1 0 1\\n 2 x_1_2\\n   * 1 0 1\\n 3 x_2_3\\n  NU 1 0 1\\n 4 x_1_3\\n  * 0 0 1' | 50"
      })
  void aPlanIsReadForVerifyAndAsAStart(String text, long objective) throws IOException {
    Path plan = file(text);
    assertEquals(objective, verify(GRAPH, plan).exits(0).json().get("objective").getAsLong());
    JsonObject started =
        Cli.line(
                "solve {} --problem msr --budget 160 --algorithm min-storage --start {} --json",
                GRAPH,
                plan)
            .exits(0)
            .json();
    assertTrue(started.get("objective").getAsLong() <= objective);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 0\\n2 1\\n4 2 | 1 | plan:3: versions are numbered from 1 to 3.",
        "1 0\\n2 1 | 1 | version c is missing",
        "none | 2 | the program found none",
        "hello | 2 | Expected JSON, lines 'version from', or a solution",
        "Minimize\\n x_0_1\\nSubject To\\n | 2 | this is an LP model, not a plan",
        "x_0_1 0\\nx_0_2 0 | 2 | the solution is empty",
        "x_0_1 1\\nx_3_1 1 | 1 | plan:2: x_3_1 is no arc of this graph",
        "x_0_1 1\\nx_0_1 1 | 2 | plan:2: x_0_1 is given twice",
        "x_0_1 1\\nx_1_2 | 2 | plan:2: x_1_2 has no value",
        "x_0_1 1\\nx_1_2 0,5 | 2 | plan:2: x_1_2 has no value",
        "1,x_0_1\\n0,x_1_2 | 2 | plan:1: x_0_1 has no value",
        "x_2_1 1\\nx_1_2 1\\nx_0_3 1 | 1 | form a cycle"
      })
  void aFaultIsNamed(String text, int code, String message) throws IOException {
    verify(GRAPH, file(text)).exits(code).says(message);
  }

  @ParameterizedTest
  @CsvSource({"msr,160", "mmr,160", "bsr,40", "bmr,20"})
  void theNumberedColumnsOfTodaysExportAreTheArcs(String kind, long budget) throws Exception {
    long optimum =
        BruteForce.optimum(
                Graphs.read(GRAPH).network(), new Problem(Problem.Kind.named(kind), budget))
            .orElseThrow();
    for (String flag : List.of("--lp", "--freemps")) {
      Path model = folder.resolve(flag.equals("--lp") ? "m.lp" : "m.mps");
      Cli.line("export {} --problem {} --budget {} --out {}", GRAPH, kind, budget, model).exits(0);
      Programs.run(folder, "glpsol", flag, model.toString(), "-w", "solution");
      Cli run =
          Cli.line(
              "verify {} {} --problem {} --budget {} --json",
              GRAPH,
              folder.resolve("solution"),
              kind,
              budget);
      assertEquals(optimum, run.exits(0).json().get("objective").getAsLong());
    }
  }

  @Test
  void aProgramsCommentDoesNotMakeItASolver() throws IOException {
    Cli run = verify(GRAPH, file("# objective: 50\n1 0\n2 1\n3 2\n")).exits(0);
    assertEquals(50, run.json().get("objective").getAsLong());
    assertEquals("", run.err());
  }

  @Test
  void numbersThatCouldBeNamesGetAWarning() throws IOException {
    Path graph =
        Files.writeString(
            folder.resolve("g.csv"), "from,to,storage,retrieval\n,0,9,0\n,1,9,0\n0,1,1,1\n");
    verify(graph, file("1 0\n2 1\n")).exits(0).says("So 1 stands for the version named 0.");
  }
}
