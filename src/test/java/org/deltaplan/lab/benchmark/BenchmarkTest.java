package org.deltaplan.lab.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.text.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two runs on the trap for {@code mp}, where {@code mp} gets 4,000 and the optimum is 4. Each test
 * takes a copy of them, and holds it against tables of its own.
 */
class BenchmarkTest {
  private static final String RUN =
      "benchmark run --set mp-trap --proofs --json --dir {} --algorithms ";
  private static final String AUTO =
      "--algorithm auto --time-limit 60 --threads 1 --seed 1 --proof FILE";

  @TempDir static Path made;
  private static JsonObject first;

  @TempDir Path folder;
  private Path results;

  @BeforeAll
  static void runOnce() {
    first = Cli.line(RUN + "mp,auto --jobs 2", made).exits(0).json();
  }

  @BeforeEach
  void copy() throws IOException {
    results = folder.resolve("results");
    try (Stream<Path> files = Files.walk(made)) {
      for (Path file : files.toList()) {
        Files.copy(file, results.resolve(made.relativize(file)));
      }
    }
    Files.copy(Path.of("instances/library/graphs.csv"), folder.resolve("graphs.csv"));
  }

  private void table(String best, long bound) throws IOException {
    Files.writeString(
        folder.resolve("cases.csv"),
        Files.readAllLines(Path.of("instances/library/cases.csv")).get(0)
            + "\nmp-trap/bmr/1,quick,mp-trap,bmr,1,%s,%s,false,0,old,old,\n"
                .formatted(best, bound));
  }

  private Cli run(String algorithms) {
    return Cli.line(RUN + algorithms + " --library {}", results, folder).says("0 of");
  }

  private Cli record() {
    return Cli.line("benchmark record {} --library {}", results, folder);
  }

  private String recorded() throws IOException {
    return Files.readAllLines(folder.resolve("cases.csv"))
        .get(1)
        .replace("mp-trap/bmr/1,", "")
        .replace(",mp-trap,bmr,1,", " ");
  }

  private static String row(JsonObject json, String table, String... keys) {
    JsonObject row = json.getAsJsonArray(table).get(0).getAsJsonObject();
    return String.join(
        " ", Stream.of(keys).map(key -> row.get(key).toString().replace("\"", "")).toList());
  }

  private Path stored(int run) {
    String id = first.getAsJsonArray("runs").get(run).getAsJsonObject().get("id").getAsString();
    return results.resolve("runs/" + id + ".json");
  }

  private void edit(int run, String key, String value) {
    JsonObject json = Json.read(stored(run)).getAsJsonObject();
    json.add(key, JsonParser.parseString(value));
    Json.write(json, stored(run));
  }

  @Test
  void ratiosAreToTheRecordedValuesAndNeedNoOtherRun() throws IOException {
    assertEquals(
        "mp-trap/bmr/1 1000.0 optimum true",
        row(first, "runs", "case", "ratio", "ratioTo", "recordedCertified"));
    table("4", 2);
    for (String algorithms : List.of("mp", "mp,auto")) {
      JsonObject json = run(algorithms).exits(0).json();
      assertEquals("2000.0 bound 1000.0", row(json, "runs", "ratio", "ratioTo", "ratioToRecord"));
      assertEquals(1000, Double.parseDouble(row(json, "summary", "ratioToBest")), 1e-9);
      assertEquals(
          "mp all 1 0 1000.0 mp-trap/bmr/1",
          row(json, "scores", "label", "kind", "plans", "matched", "worstRatio", "worstCase"));
      assertEquals(0, json.getAsJsonArray("records").size());
      assertEquals(
          json.get("runs"),
          Cli.line(
                  "experiment report {} --dir {} --no-figures --json",
                  results.resolve("benchmark-spec.json"),
                  results)
              .exits(0)
              .json()
              .get("runs"));
    }
    assertFalse(Files.exists(results.resolve("records")));
  }

  @Test
  void aBetterPlanIsAnnouncedAndOutlivesItsRun() throws IOException {
    table("5000", 2);
    JsonObject json = run("mp").exits(0).says("New record: mp has a plan of 4,000").json();
    assertTrue(Files.readString(results.resolve("report.html")).contains("New record"));
    Files.delete(stored(0));
    Files.delete(stored(1));
    Path kept = results.resolve(row(json, "records", "file"));
    Cli.line("benchmark get mp-trap --out {}", folder.resolve("g.txt")).exits(0);
    Cli.line("verify {} {} --problem bmr --budget 1", folder.resolve("g.txt"), kept).exits(0);
    record().exits(0);
    assertTrue(recorded().startsWith("quick open 4000,"), recorded());
  }

  @Test
  void aPlanBelowTheBoundIsOurDefect() throws IOException {
    table("5000", 4001);
    JsonObject json = run("mp").exits(1).says("a defect of deltaplan's").json();
    assertEquals("null", row(json, "runs", "ratio"));
    assertTrue(Files.exists(results.resolve(row(json, "records", "file"))));
    String before = recorded();
    record().exits(1).says("below a bound of 4,001");
    assertEquals(before, recorded());
  }

  @Test
  void aBoundAboveTheRecordedPlanIsAConflict() throws IOException {
    table("3", 2);
    run("auto").exits(1).says("auto claims a bound of 4, but the library records a plan of 3");
    record().exits(1).says("a plan of 3 (old) below a bound of 4");
  }

  @Test
  void valuesOnlyImproveAndOnlyAProofCertifies() throws IOException {
    Files.delete(stored(0));
    table("", 0);
    record().exits(0).says("Improved 1 of 1");
    assertEquals("quick 4,4,true,4," + AUTO + "," + AUTO + "," + AUTO, recorded());
    record().exits(0).says("Improved 0 of 1");

    table("4", 3);
    String id = stored(1).getFileName().toString().replace(".json", "");
    Path proof = Files.writeString(results.resolve("proofs/" + id + ".proof.gz"), "not a proof");
    record().exits(1).says("Proof refused");
    Files.delete(proof);
    record().exits(0);
    assertEquals("quick 4,4,false,0,old," + AUTO + ",", recorded());
  }

  @Test
  void nothingIsRecordedOnTrust() throws IOException {
    Files.delete(stored(0));
    edit(1, "certifiedBound", "null");
    edit(1, "objective", "3");
    for (List<String> untrusted :
        List.of(List.of("backend", "scip", "cp-sat"), List.of("algorithm", "theirs", "auto"))) {
      table("9", 2);
      edit(1, untrusted.get(0), untrusted.get(1));
      record().exits(0);
      assertTrue(recorded().startsWith("quick open 4,2,false,0,"), recorded());
      edit(1, untrusted.get(0), untrusted.get(2));
    }
    table("9", 2);
    Path snapshot = results.resolve("snapshots/" + row(first, "runs", "sha256") + ".txt");
    String graph = Files.readString(snapshot);
    Files.writeString(snapshot, graph.replace("3998", "3997"));
    record().exits(0).says("Improved 0 of 1");
    Files.writeString(snapshot, graph);
    edit(
        1,
        "plan",
        "[{version: '1', from: null}, {version: '2', from: '1'}, {version: '3', from: '2'}]");
    record().exits(1).says("Invalid: " + stored(1));
    assertTrue(recorded().startsWith("quick open 9,2,"), recorded());
  }

  @Test
  void badOptionsAreRefusedBeforeAnythingIsWritten() {
    Path fresh = folder.resolve("fresh");
    Cli.line(RUN + "lmg", fresh).exits(2).says("lmg solves none of the problems [bmr]");
    Cli.line(RUN + "mp,mp", fresh).exits(2).says("mp is listed twice");
    assertTrue(
        Cli.line(RUN + "mp --time-limit 0", fresh).exits(2).err().startsWith("time-limit must"));
    assertFalse(Files.exists(fresh));
  }
}
