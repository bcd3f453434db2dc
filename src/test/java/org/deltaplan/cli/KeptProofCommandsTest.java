package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.deltaplan.Samples;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.Tampering;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The proofs that commands other than solve keep, each checked by verify. */
class KeptProofCommandsTest {
  @TempDir Path folder;

  private static JsonArray witnesses(Path place) {
    return Cli.line("verify {} --json", place).exits(0).json().getAsJsonArray("witnesses");
  }

  private static String text(JsonElement row, String key) {
    return row.getAsJsonObject().get(key).getAsString();
  }

  @Test
  void thePublishedWitnessesAreCertified() {
    List<String> rows = new ArrayList<>();
    for (JsonElement row : witnesses(Path.of("docs/growth"))) {
      rows.add(
          String.join(
              " ",
              text(row, "algorithm"),
              text(row, "objective"),
              text(row, "lowerBound"),
              text(row, "status")));
    }
    assertEquals(
        List.of(
            "dp-bmr 38999 1037 optimal",
            "dp-msr 779220 1 optimal",
            "lmg-all 379544 19 optimal",
            "lmg 408213 20 optimal",
            "mp 40000 1039 optimal"),
        rows);
  }

  @Test
  void anAdversarysWitnessIsConfirmedUntilItsFilesAreChanged() throws IOException {
    Path graph = folder.resolve("worst.csv");
    JsonObject found =
        Cli.line(
                "adversary --algorithm lmg --problem msr --evaluations 500 --proofs --json --out {}",
                graph)
            .exits(0)
            .json();
    JsonElement row = witnesses(graph).get(0);
    assertEquals(found.get("ratio"), row.getAsJsonObject().get("ratio"));
    assertEquals(text(found, "reference"), text(row, "lowerBound"));
    assertTrue(found.get("ratio").getAsDouble() > 1);

    Path reference = folder.resolve("worst-reference.json");
    String optimal = Files.readString(reference);
    Files.writeString(reference, Files.readString(folder.resolve("worst-algorithm.json")));
    Tampering.set(
        reference,
        "{algorithm: 'optimum', status: 'optimal', lowerBound: " + text(row, "objective") + "}");
    Cli.line("verify {}", folder)
        .exits(1)
        .says("the reference is called optimal, and the proof does not show that.");
    Files.writeString(reference, optimal);
    Files.writeString(folder.resolve("worst-proof.gz"), "deltaplan-proof 1\nsum\n");
    Cli.line("verify {}", folder).exits(1).says("the proof is cut off");
    Files.delete(folder.resolve("worst-proof.gz"));
    Cli.line("verify {}", folder).exits(1).says("there is no worst-proof.gz");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "growth --algorithm mp --problem bmr --versions 3,4 --max-cost 10 --evaluations 200|0|2",
        "audit --algorithms lmg --problem msr --claim exact --instances 200|1|1"
      })
  void aFolderOfWitnessesIsCheckedInOneCommand(String command, int code, int count) {
    Cli.line(command + " --proofs --out {}", folder).exits(code);
    JsonArray rows = witnesses(folder);
    assertEquals(count, rows.size());
    rows.forEach(row -> assertEquals("optimal", text(row, "status")));
  }

  @ParameterizedTest
  @CsvSource({"sum,MSR,auto", "max,MMR,auto", "sum,MSR,dp-btw"})
  void aFrontiersProofsGiveThatOfBruteForce(String measure, Problem.Kind kind, String algorithm) {
    VersionGraph graph = Samples.graph(Samples.random(3), 6, 2);
    Path file = folder.resolve("g.csv");
    Graphs.write(graph, file);
    JsonObject json =
        Cli.line(
                "frontier {} --json --proofs {} --retrieval "
                    + measure
                    + " --algorithm "
                    + algorithm,
                file,
                folder)
            .exits(0)
            .json();
    NavigableMap<Long, Long> exact = Samples.frontier(graph, kind);
    assertTrue(exact.size() > 2);
    assertEquals(exact.size(), json.getAsJsonArray("bounds").size());
    for (JsonElement bound : json.getAsJsonArray("bounds")) {
      String storage = text(bound, "storage");
      JsonObject checked =
          Cli.line(
                  "verify {} --proof {} --json --problem " + kind + " --budget " + storage,
                  file,
                  folder.resolve(text(bound, "proof")))
              .exits(0)
              .json();
      assertEquals(
          exact.floorEntry(Long.valueOf(storage)).getValue(),
          checked.get("lowerBound").getAsLong());
      assertEquals(text(bound, "retrieval"), text(checked, "lowerBound"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "set-cover,''",
    "set-cover,' --problem bsr'",
    "k-median,''",
    "k-center,' --k 2'",
    "subset-sum,''"
  })
  void aReductionsProofCertifiesTheSourcesOptimum(String source, String options) {
    Path graph = folder.resolve("graph.txt");
    Path proof = folder.resolve("proof.gz");
    JsonObject json =
        Cli.line(
                "reduce " + source + " {} --solve --json --out {} --proof {}" + options,
                Path.of("reductions", source, "source.txt"),
                graph,
                proof)
            .exits(0)
            .json();
    JsonObject known = Json.read(Path.of("reductions", source, "optimum.json")).getAsJsonObject();
    assertEquals(known.get("value"), json.get("certifiedBound"));
    Cli run =
        Cli.line("verify {} --proof {} --json --budget " + text(json, "proofBudget"), graph, proof);
    assertTrue(run.exits(0).json().get("lowerBound").getAsLong() > 0);
  }

  @Test
  void aProofWithNoPlaceIsRefusedBeforeAnyWork() {
    Path graph = folder.resolve("graph.txt");
    String reduce = "reduce set-cover reductions/set-cover/source.txt --solve --proof {}";
    Cli.line(reduce, graph).exits(2).says("--proof needs --solve, and --out");
    Cli.line(reduce + " --out {}", graph, graph).exits(2).says("name the same file");
    Cli.line("adversary --algorithm lmg --problem msr --proofs")
        .exits(2)
        .says("--proofs needs --out");
    Cli.line("verify {}", folder).exits(2).says("no graph in this folder");
    assertFalse(Files.exists(graph));
  }

  @Test
  void aCheckThatRunsOutOfTimeGivesNoVerdict() {
    Cli run =
        Cli.line(
            "verify instances/lmg-trap.txt --proof instances/lmg-trap.proof --json --time-limit 1e-9");
    run.exits(4).says("stopped at the time limit, so the proof is neither accepted nor refused.");
    assertTrue(run.json().get("valid").isJsonNull());
  }
}
