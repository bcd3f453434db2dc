package org.deltaplan.algorithm.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exported models are read by other people's parsers, and solved to brute force's optimum. */
class ModelExportTest {
  /** CI asks for more. */
  private static final int ROUNDS = Integer.getInteger("export.rounds", 16);

  @TempDir Path folder;

  private void agreesWithBruteForce(String format, ModelReader reader) throws Exception {
    Random random = new Random(format.hashCode());
    Path file = folder.resolve("g.csv");
    Path model = folder.resolve("model." + format);
    int infeasible = 0;
    for (int round = 0; round < ROUNDS; round++) {
      VersionGraph graph = graph(random);
      Graphs.write(graph, file);
      Problem.Kind kind = List.of(Problem.Kind.values()).get(round % 4);
      Problem problem =
          new Problem(
              kind,
              random.nextInt(
                  kind.budgetsStorage() ? 40 * graph.versions() : kind.sumsRetrieval() ? 60 : 15));
      List<String> choices =
          kind.sumsRetrieval()
              ? List.of("mip-paper", "mip", "mip-grouped")
              : List.of("mip-layered", "mip-labels", "mip-flow");
      String algorithm = choices.get(round / 4 % 3);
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
          optimum,
          reader.optimum(model),
          algorithm + " " + problem + "\n" + Files.readString(file));
      infeasible += optimum.isEmpty() ? 1 : 0;
    }
    assertTrue(infeasible > 0 && infeasible < ROUNDS / 2, "infeasible: " + infeasible);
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

  @ParameterizedTest
  @CsvSource({
    "GLPK,lp",
    "GLPK,mps",
    "CBC,lp",
    "CBC,mps",
    "SCIP,lp",
    "SCIP,mps",
    "HIGHS,lp",
    "HIGHS,mps"
  })
  void everyReaderFindsTheOptimum(ModelReader reader, String format) throws Exception {
    Path model = folder.resolve("mmr." + format);
    Cli.line("export src/test/resources/cases/three.csv --problem mmr --budget 160 --out {}", model)
        .exits(0);
    assertEquals(OptionalLong.of(20), reader.optimum(model));
    agreesWithBruteForce(format, reader);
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
