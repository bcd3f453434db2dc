package org.deltaplan.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Json;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with release 0.1.0 keeps its meaning. */
class StoredFilesTest {
  static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");

  @TempDir Path folder;

  private static JsonObject stored(String name) {
    return Json.read(RELEASE.resolve(name)).getAsJsonObject();
  }

  @Test
  void aGraphHasTheSameVersionsAndCosts() {
    VersionGraph graph = Graphs.read(RELEASE.resolve("graph.csv"));
    assertEquals(
        List.of("first, draft", "zweite Fassung ü", "0"),
        List.of(graph.name(0), graph.name(1), graph.name(2)));
    assertEquals(List.of(645L, 3L, 5L), List.of(graph.size(0), graph.readCost(0), graph.weight(0)));
    assertEquals(
        List.of(new Delta(1, 0, 16, 30), new Delta(0, 1, 58, 180), new Delta(1, 2, 175, 492)),
        graph.allDeltas());
  }

  @Test
  void aSeedGivesTheSameGraph() throws IOException {
    assertEquals(
        Files.readString(RELEASE.resolve("graph.txt")),
        Cli.line("generate history --versions 12 --seed 3").exits(0).out());
  }

  @Test
  void aPlanHasTheSameCosts() {
    JsonObject checked =
        Cli.line(
                "verify {} {} --problem msr --budget 1.9x --json",
                RELEASE.resolve("graph.csv"),
                RELEASE.resolve("plan.json"))
            .exits(0)
            .json();
    for (String key : List.of("storage", "sumRetrieval", "maxRetrieval")) {
      assertEquals(stored("plan.json").get(key).getAsLong(), checked.get(key).getAsLong(), key);
    }
  }

  @Test
  void solveStillWritesEveryKey() {
    JsonObject now =
        Cli.line("solve {} --problem msr --budget 1.9x --json", RELEASE.resolve("graph.csv"))
            .json();
    JsonObject then = stored("plan.json");
    for (String free : List.of("seconds", "planBy", "boundBy")) {
      then.add(free, now.get(free).getAsJsonPrimitive());
    }
    assertHolds(then, now, "solve");
  }

  @Test
  void aDecompositionIsStillValid() {
    Cli run =
        Cli.line(
            "decompose {} --decomposition {} --json",
            RELEASE.resolve("graph.txt"),
            RELEASE.resolve("graph.td"));
    assertEquals(2, run.exits(0).json().get("width").getAsInt());
  }

  @Test
  void aSpecFindsItsResultsAndReportsTheSame() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(RELEASE.relativize(file)));
      }
    }
    Object[] places = {folder.resolve("spec.yaml"), folder.resolve("results")};
    Cli.line("experiment run {} --dir {}", places).exits(0).says("0 of 12 runs to make");
    JsonObject now = Cli.line("experiment report {} --dir {} --json", places).exits(0).json();
    JsonObject then = stored("report.json");
    for (String key : List.of("total", "done", "failed", "pending", "failures", "runs")) {
      assertHolds(then.get(key), now.get(key), key);
    }
  }

  /** Asserts that the new JSON has every value of the old one. It may have further keys. */
  private static void assertHolds(JsonElement old, JsonElement now, String place) {
    if (old.isJsonObject()) {
      old.getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) ->
                  assertHolds(value, now.getAsJsonObject().get(key), place + "." + key));
    } else if (old.isJsonArray()) {
      assertEquals(old.getAsJsonArray().size(), now.getAsJsonArray().size(), place);
      for (int i = 0; i < old.getAsJsonArray().size(); i++) {
        assertHolds(old.getAsJsonArray().get(i), now.getAsJsonArray().get(i), place + "." + i);
      }
    } else {
      assertEquals(old, now, place);
    }
  }
}
