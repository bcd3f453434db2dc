package org.deltaplan.release;

import static org.deltaplan.release.Release.FIRST;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with release 0.1.0 (096f5ba) keeps its meaning. */
class FirstReleaseTest {
  @TempDir Path folder;

  @Test
  void aGraphHasTheSameVersionsAndCosts() {
    VersionGraph graph = Graphs.read(FIRST.file("graph.csv"));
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
        Files.readString(FIRST.file("graph.txt")),
        Cli.line("generate history --versions 12 --seed 3").exits(0).out());
  }

  @Test
  void aPlanHasTheSameCosts() {
    JsonObject checked =
        Cli.line(
                "verify {} {} --problem msr --budget 1.9x --json",
                FIRST.file("graph.csv"),
                FIRST.file("plan.json"))
            .exits(0)
            .json();
    for (String key : List.of("storage", "sumRetrieval", "maxRetrieval")) {
      assertEquals(FIRST.json("plan.json").get(key).getAsLong(), checked.get(key).getAsLong(), key);
    }
  }

  @Test
  void solveStillWritesEveryKey() {
    JsonObject now =
        Cli.line("solve {} --problem msr --budget 1.9x --json", FIRST.file("graph.csv")).json();
    JsonObject then = FIRST.json("plan.json");
    for (String free : List.of("seconds", "planBy", "boundBy")) {
      then.add(free, now.get(free).getAsJsonPrimitive());
    }
    Release.assertHolds(then, now, "solve");
  }

  @Test
  void aDecompositionIsStillValid() {
    Cli run =
        Cli.line(
            "decompose {} --decomposition {} --json",
            FIRST.file("graph.txt"),
            FIRST.file("graph.td"));
    assertEquals(2, run.exits(0).json().get("width").getAsInt());
  }

  @Test
  void aSpecFindsItsResultsAndReportsTheSame() throws IOException {
    FIRST.copyTo(folder);
    FIRST.assertSameExperiment(folder);
  }
}
