package org.deltaplan.release;

import static org.deltaplan.release.Release.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with release 5e0a454, or wrote for it, keeps its meaning. */
class SecondReleaseTest {
  private static final Path GRAPH = SECOND.file("graph.graphml");

  @TempDir Path folder;

  @Test
  void graphMlHoldsTheGraphThatWasExported() {
    VersionGraph exported = Graphs.read(SECOND.file("graph.csv"));
    VersionGraph read = Graphs.read(GRAPH);
    assertEquals(exported.allVersions(), read.allVersions());
    assertEquals(exported.allDeltas(), read.allDeltas());
  }

  @ParameterizedTest
  @CsvSource({"msr, msr.proof", "bmr, bmr.proof.gz"})
  void aProofStillShowsThatItsPlanIsOptimal(String problem, String proof) {
    JsonObject then = SECOND.json(problem + ".json");
    JsonObject now =
        Cli.line(
                "verify {} {} --problem {} --budget {} --proof {} --json",
                GRAPH,
                SECOND.file(problem + ".json"),
                problem,
                then.get("budget"),
                SECOND.file(proof))
            .exits(0)
            .json();
    for (String key : List.of("status", "lowerBound", "storage", "sumRetrieval", "maxRetrieval")) {
      assertEquals(then.get(key), now.get(key), key);
    }
  }

  @Test
  void resultsKeepTheirProofsAndHashes() throws IOException {
    SECOND.copyTo(folder);
    SECOND.assertSameExperiment(folder);

    Files.writeString(folder.resolve("program.py"), "# changed\n", StandardOpenOption.APPEND);
    Cli status =
        Cli.line(
            "experiment status {} --dir {} --json",
            folder.resolve("spec.yaml"),
            folder.resolve("results"));
    assertEquals(1, status.json().get("stale").getAsInt());
  }

  @Test
  void aPluginLinksAndGivesTheSamePlan() {
    assertSameRun("extremes", "extremes");
  }

  @Test
  void aProgramIsServedAndGivesTheSamePlan() {
    assertSameRun("program", "serve:python3 -B " + SECOND.file("program.py"));
  }

  private static void assertSameRun(String label, String algorithm) {
    JsonObject then =
        SECOND.json("report.json").getAsJsonArray("runs").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(run -> run.get("label").getAsString().equals(label))
            .findFirst()
            .orElseThrow();
    JsonObject now =
        Cli.line(
                "solve {} --problem msr --budget 1.5x --plugin {} --algorithm {} --json",
                GRAPH,
                SECOND.file("plugin.jar"),
                algorithm)
            .exits(0)
            .json();
    JsonObject stored = SECOND.json("results/runs/" + then.get("id").getAsString() + ".json");
    for (String key : List.of("status", "objective", "lowerBound", "plan")) {
      assertEquals(stored.get(key), now.get(key), key);
    }
  }
}
