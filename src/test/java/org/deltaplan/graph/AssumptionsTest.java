package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssumptionsTest {
  @TempDir Path folder;

  @Test
  void theTriangleTestAgreesWithEveryTriple() {
    Random random = new Random(1);
    int broken = 0;
    for (int round = 0; round < 2000; round++) {
      int n = 3 + random.nextInt(5);
      VersionGraph.Builder builder = VersionGraph.builder();
      IntStream.range(0, n)
          .forEach(v -> builder.version("v" + v, random.nextInt(30), random.nextInt(30), 1));
      for (int pair = 0; pair < n * n; pair++) {
        if (pair / n != pair % n && random.nextInt(5) < 2) {
          builder.delta(pair / n, pair % n, 2 + random.nextInt(5), 2 + random.nextInt(5));
        }
      }
      VersionGraph graph = builder.build();
      boolean expected =
          IntStream.range(0, n * n * n).anyMatch(i -> breaks(graph, i % n, i / n % n, i / n / n));
      assertEquals(expected, new Assumptions(graph).againstTriangle().isPresent());
      broken += expected ? 1 : 0;
    }
    assertTrue(broken > 200 && broken < 1800);
  }

  private static boolean breaks(VersionGraph graph, int u, int via, int v) {
    Network net = graph.network();
    int direct = graph.arc(u, v);
    int one = graph.arc(u, via);
    int two = graph.arc(via, v);
    return direct >= 0
        && one >= 0
        && two >= 0
        && (net.storage(direct) > net.storage(one) + net.storage(two)
            || net.retrieval(direct) > net.retrieval(one) + net.retrieval(two));
  }

  @ParameterizedTest
  @CsvSource({
    "a b 1 2/b c 3 6,path directedPath dag seriesParallel forest tree arborescence singleWeight triangle generalisedTriangle",
    "a b 0 0/c b 3 6,path dag seriesParallel forest tree singleWeight triangle generalisedTriangle",
    "a b 1 2/b a 1 2/b c 3 5/c b 3 5,path seriesParallel forest tree bidirectionalTree symmetric triangle generalisedTriangle",
    "a b 1 0/b a 2 0,seriesParallel forest triangle generalisedTriangle",
    "a b 1 1/b c 1 1/a c 3 3,dag seriesParallel singleWeight",
    "a b 1 1/b c 1 1/c a 1 1,seriesParallel singleWeight triangle generalisedTriangle",
    "c a 1 1/c b 1 1/a c 0 0,path seriesParallel forest tree singleWeight triangle",
  })
  void infoReportsWhatHolds(String deltas, String holds) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("graph.txt"),
            "0 a 9 0\n0 b 9 0\n0 c 10 0\n" + deltas.replace('/', '\n') + "\n");
    JsonObject json = Cli.line("info {} --json", file).exits(0).json();
    assertEquals(
        Set.of(holds.split(" ")),
        json.keySet().stream()
            .filter(key -> json.get(key).toString().equals("true"))
            .collect(Collectors.toSet()));
    for (String key : List.of("singleWeight", "symmetric", "triangle", "generalisedTriangle")) {
      assertEquals(json.get(key).getAsBoolean(), json.get(key + "Witness").isJsonNull());
    }
  }

  @Test
  void aWitnessNamesTheVersions() {
    VersionGraph graph = Graphs.parse("0 a 9 0\n0 b 9 0\n0 c 9 0\na b 1 1\nb c 1 1\na c 2 3\n");
    assertEquals(
        Optional.of("a -> c has storage 2 and retrieval 3, but through b they are 2 and 2"),
        new Assumptions(graph).againstTriangle());
  }
}
