package org.deltaplan.release;

import static org.deltaplan.release.Release.THIRD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.deltaplan.Javac;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.library.Library;
import org.deltaplan.instance.library.LibraryCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with release 1ee6377, or wrote for it, keeps its meaning. */
class ThirdReleaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "path.txt, line.json, line.proof",
    "history.txt, presolve.json, presolve.proof",
    "dense.txt.gz, spines.json, spines.proof.gz"
  })
  void aProofOfFormat2StillGivesItsBound(String graph, String plan, String proof) {
    JsonObject then = THIRD.json(plan);
    JsonObject now =
        Cli.line(
                "verify {} {} --problem {} --budget {} --proof {} --json",
                THIRD.file(graph),
                THIRD.file(plan),
                then.get("problem").getAsString(),
                then.get("budget"),
                THIRD.file(proof))
            .exits(0)
            .json();
    assertEquals(then.get("certifiedBound"), now.get("lowerBound"));
    for (String key : List.of("status", "storage", "sumRetrieval", "maxRetrieval")) {
      assertEquals(then.get(key), now.get(key), key);
    }
  }

  @Test
  void aFolderOfWitnessesIsStillValid() {
    JsonObject then = THIRD.json("witnesses.json");
    then.getAsJsonArray("witnesses").forEach(row -> row.getAsJsonObject().remove("witness"));
    Release.assertHolds(
        then, Cli.line("verify {} --json", THIRD.file("witnesses")).exits(0).json(), "verify");
  }

  @Test
  void aRunGoesOnFromACheckpoint() {
    JsonObject now =
        Cli.line(
                "solve {} --problem msr --budget 3x --algorithm min-storage --start {} --json",
                THIRD.file("dense.txt.gz"),
                THIRD.file("checkpoint.json"))
            .exits(0)
            .json();
    for (String key : List.of("budget", "objective", "plan")) {
      assertEquals(THIRD.json("checkpoint.json").get(key), now.get(key), key);
    }
  }

  @Test
  void aTraceHasTheSameColumnsAndEndsAlike() throws IOException {
    Path trace = folder.resolve("trace.csv");
    Cli.line("solve {} --problem msr --budget 1.5x --trace {}", THIRD.file("history.txt"), trace)
        .exits(0);
    List<String> then = Files.readAllLines(THIRD.file("trace.csv"));
    List<String> now = Files.readAllLines(trace);
    assertTrue(now.get(0).startsWith(then.get(0)), now.get(0));
    assertEquals(verdict(then), verdict(now));
  }

  /** The objective, bound and status of a trace's last row. */
  private static List<String> verdict(List<String> trace) {
    return List.of(trace.get(trace.size() - 1).split(",", -1)).subList(1, 4);
  }

  @Test
  void benchmarkResultsAreScoredAndRecordedAsTheyWere() throws IOException {
    THIRD.copyTo(folder);
    Path results = folder.resolve("results");
    JsonObject now =
        Cli.line(
                "benchmark run --set mp-trap --algorithms mp,auto --proofs --dir {} --json",
                results)
            .exits(0)
            .says("0 of 2 runs to make")
            .json();
    for (String key : List.of("total", "done", "failed", "runs", "scores")) {
      Release.assertHolds(THIRD.json("scores.json").get(key), now.get(key), key);
    }
    Cli.line("benchmark record {} --library {}", results, folder.resolve("library"))
        .exits(0)
        .says("Improved 0 of 99 cases.");
  }

  @Test
  void everyCaseOfTheLibraryStaysAndItsValuesOnlyImprove() {
    Library today = Library.standard();
    List<LibraryCase> released = Library.read(THIRD.file("library")).cases();
    assertEquals(99, released.size());
    for (LibraryCase then : released) {
      LibraryCase now = today.findCase(then.name()).orElseThrow();
      assertEquals(then.problem(), now.problem(), then.name());
      assertEquals(then.graph().fingerprint(), now.graph().fingerprint(), then.name());
      assertTrue(now.bestValue() <= then.bestValue(), then.name());
      assertTrue(now.bound().value() >= then.bound().value(), then.name());
    }
  }

  @Test
  void theJavaCallsCompileAndGiveWhatTheyGave() throws Exception {
    THIRD.copyTo(folder);
    Path classes = folder.resolve("classes");
    Javac.compile(Map.of("Calls", Files.readString(THIRD.file("Calls.java"))), classes);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      @SuppressWarnings("unchecked")
      Function<Path, List<Long>> calls =
          (Function<Path, List<Long>>) loader.loadClass("Calls").getConstructor().newInstance();
      assertEquals(List.of(49_870L, 49_870L, 0L, 1_000L, 10L), calls.apply(folder));
    }
  }
}
