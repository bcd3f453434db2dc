package org.deltaplan.lab.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.library.Library;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.Tampering;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.ResultsCheck;
import org.deltaplan.model.InputException;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private Path proof(int run) {
    return results.resolve(
        "proofs/" + stored(run).getFileName().toString().replace(".json", ".proof.gz"));
  }

  private Cli report() {
    return Cli.line(
        "experiment report {} --dir {} --no-figures --json",
        results.resolve("benchmark-spec.json"),
        results);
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
      assertEquals(json.get("runs"), report().exits(0).json().get("runs"));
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
    Cli run = run("auto").exits(1);
    run.says("auto claims a bound of 4, but the library records a plan of 3");
    assertEquals("0", row(run.json(), "scores", "proven"));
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
    Path proof = Files.writeString(proof(1), "not a proof");
    record().exits(1).says("Proof refused");
    Files.delete(proof);
    record().exits(0).says("no valid proof for auto").says("Not checked: 1 lower bound of auto");
    assertEquals("quick 4,4,false,0,old," + AUTO + ",", recorded());
  }

  @Test
  void eachStatedValueIsChecked() throws IOException {
    table("9", 2);
    Library library = Library.read(folder);
    Experiment experiment =
        new Experiment(results.resolve("benchmark-spec.json"), null, results, warning -> {});
    Set<String> unknowable =
        Set.of("seconds", "planBy", "boundBy", "message", "finished", "build", "machine");
    for (int run = 0; run < 2; run++) {
      Tampering.eachValue(
          stored(run),
          unknowable,
          change -> {
            if (change.matches(".* without (trace|overspend)")) {
              return; // Earlier releases stored neither.
            }
            ResultsCheck check = new ResultsCheck();
            if (change.endsWith("with format 2") || change.endsWith("with format null")) {
              assertThrows(InputException.class, () -> experiment.checked(check));
            } else {
              int done = experiment.checked(check).done().size();
              assertEquals(1, 2 - done + check.refusals().size(), change);
            }
            Executable update =
                () -> TableUpdate.of(library, List.of(results), new ResultsCheck(), warning -> {});
            Class<? extends RuntimeException> refusal = InvalidPlanException.class;
            if (change.contains("certified")) {
              refusal = InvalidProofException.class;
            }
            assertThrows(refusal, update, change);
          });
    }
  }

  @Test
  void eachFileIsMissed() throws IOException {
    table("4", 4);
    Path snapshot = results.resolve("snapshots/" + row(first, "runs", "sha256") + ".txt");
    for (String text : Arrays.asList(null, Files.readString(snapshot).replace("3998", "3997"))) {
      Tampering.with(
          snapshot,
          text,
          () -> {
            record().exits(1).says("is missing or has been changed");
            report().exits(0).says("is missing or has been changed");
          });
    }
    // The library needs neither proof, and the case needs only that of auto.
    for (int run = 0; run < 2; run++) {
      for (String text : Arrays.asList(null, "junk")) {
        String said = "no valid proof for " + (run == 0 ? "mp" : "auto");
        boolean needed = run == 1;
        Tampering.with(
            proof(run),
            text,
            () -> {
              record().exits(text == null ? 0 : 1).says(text == null ? said : "Proof refused");
              for (Cli cli : List.of(report(), run("mp,auto"))) {
                assertEquals(needed, cli.exits(0).says(said).err().contains("Not certified: 1"));
              }
            });
      }
    }
    Tampering.with(stored(0), null, () -> report().says("1 pending"));
    Tampering.with(stored(0), "{", () -> record().says("is damaged, and is left out"));
    run("mp").says("Not checked: 1 of the folder's results");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{status: optimal}|\"status\" is \"optimal\", and should be \"feasible\".",
        "{status: optimal, lowerBound: 4000}|but mp gives no bound here.",
        "{lowerBound: 3}|but mp gives no bound here.",
        "{status: optimal, lowerBound: 4000, algorithm: auto}|are not those of the run"
      })
  void aHeuristicProvesNothing(String values, String cause) throws IOException {
    Files.delete(stored(1));
    table("5000", 2);
    String before = recorded();
    Tampering.set(stored(0), values);
    JsonObject json = run("mp").exits(1).says(cause).json();
    assertEquals("0 0", row(json, "scores", "plans", "proven"));
    report().exits(1).says(cause);
    record().exits(1).says(cause);
    assertEquals(before, recorded());
    assertFalse(Files.exists(results.resolve("records")));
  }

  @Test
  void aRecordGivesItsPlanAndNoBound() throws IOException {
    table("5000", 2);
    Files.delete(stored(1));
    Path kept = results.resolve(row(run("mp").json(), "records", "file"));
    JsonObject forged = Json.read(kept).getAsJsonObject();
    forged.remove("trace");
    Json.write(forged, kept);
    Tampering.set(kept, "{status: optimal, lowerBound: 4000, algorithm: auto}");
    record().exits(0);
    assertTrue(recorded().startsWith("quick open 4000,3,"), recorded());
  }

  @Test
  void aBoundInFloatingPointIsNotRecorded() throws IOException {
    Path scip = folder.resolve("scip");
    Cli.line("benchmark run --set mp-trap --algorithms brute-force --backend scip --dir {}", scip)
        .exits(0);
    table("9", 2);
    Cli.line("benchmark record {} --library {}", scip, folder).exits(0);
    assertTrue(recorded().startsWith("quick open 4,2,false,0,"), recorded());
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
