package org.deltaplan.algorithm.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exported models are read by other people's parsers, and solved to brute force's optimum. */
class ModelExportTest {
  private interface Judge {
    OptionalLong optimum(Path model) throws Exception;
  }

  @TempDir Path folder;

  private void agreesWithBruteForce(String format, Judge judge) throws Exception {
    Random random = new Random(format.hashCode());
    Path file = folder.resolve("g.csv");
    Path model = folder.resolve("model." + format);
    int infeasible = 0;
    for (int round = 0; round < 48; round++) {
      VersionGraph graph = graph(random);
      Graphs.write(graph, file);
      Problem.Kind kind = List.of(Problem.Kind.values()).get(round % 4);
      Problem problem =
          new Problem(
              kind,
              random.nextInt(
                  kind.budgetsStorage() ? 40 * graph.versions() : kind.sumsRetrieval() ? 60 : 15));
      String algorithm = kind.sumsRetrieval() && round % 8 < 4 ? "mip-paper" : "mip";
      Cli.line(
              "export {} --problem {} --budget {} --algorithm {} --out {}",
              file,
              kind,
              problem.budget(),
              algorithm,
              model)
          .exits(0);
      OptionalLong optimum = BruteForce.optimum(graph.network(), problem);
      assertEquals(
          optimum, judge.optimum(model), algorithm + " " + problem + "\n" + Files.readString(file));
      infeasible += optimum.isEmpty() ? 1 : 0;
    }
    assertTrue(infeasible > 0 && infeasible < 24, "infeasible: " + infeasible);
  }

  private static VersionGraph graph(Random random) {
    VersionGraph.Builder graph = VersionGraph.builder();
    int n = 1 + random.nextInt(6);
    for (int v = 0; v < n; v++) {
      graph.version(
          "v" + v, 10 + random.nextInt(40), random.nextInt(4) == 0 ? 3 : 0, random.nextInt(4));
      for (int u = 0; u < v; u++) {
        for (int[] arc : new int[][] {{u, v}, {v, u}}) {
          if (random.nextInt(3) > 0) {
            graph.delta(arc[0], arc[1], random.nextInt(12), Math.max(0, random.nextInt(12) - 3));
          }
        }
      }
    }
    return graph.build();
  }

  @Test
  void orToolsReadsTheMps() throws Exception {
    Natives.load();
    agreesWithBruteForce(
        "mps",
        file -> {
          ModelBuilder model = new ModelBuilder();
          assertTrue(model.importFromMpsString(Files.readString(file)));
          ModelSolver solver = new ModelSolver("scip");
          SolveStatus status = solver.solve(model);
          assertTrue(
              status == SolveStatus.OPTIMAL || status == SolveStatus.INFEASIBLE, status::toString);
          return status == SolveStatus.OPTIMAL
              ? OptionalLong.of(Math.round(solver.getObjectiveValue()))
              : OptionalLong.empty();
        });
  }

  @ParameterizedTest
  @CsvSource({"lp,--lp", "mps,--freemps"})
  void glpkReadsBothFormats(String format, String flag) throws Exception {
    Programs.assumeInstalled("glpsol");
    agreesWithBruteForce(
        format,
        file -> {
          Programs.run(folder, "glpsol", flag, file.toString(), "--write", "solution");
          Matcher status =
              Pattern.compile("(?m)^s mip \\d+ \\d+ ([on]) (\\S+)")
                  .matcher(Files.readString(folder.resolve("solution")));
          assertTrue(status.find());
          return status.group(1).equals("o")
              ? OptionalLong.of(Math.round(Double.parseDouble(status.group(2))))
              : OptionalLong.empty();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp", "mps"})
  void noDigitIsLost(String format) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("g.txt"),
            "0 1 9007199254740993 0\n0 2 1000000007 0\n1 2 5 1234567891\n");
    String text =
        Cli.line("export {} --problem msr --budget 9007199254740999 --format {}", file, format)
            .exits(0)
            .out();
    for (String number :
        List.of("9007199254740993", "1000000007", "1234567891", "9007199254740999")) {
      assertTrue(text.contains(" " + number), number + " in " + text);
    }
  }
}
