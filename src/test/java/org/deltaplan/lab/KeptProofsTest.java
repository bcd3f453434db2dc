package org.deltaplan.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On the path of docs/proofs.md, where a storage of 14 to 21 needs a retrieval of 12, and 22 one of
 * 4.
 */
class KeptProofsTest {
  private static final String AT_18 =
      "deltaplan-proof 1\nsum\npart\nsplit 0 0 2 0 3\npotential 3 8 for 2 3\nleaf 1 0 p1 1\nleaf 0 1 s1 8\nend\n";

  @TempDir Path folder;
  private Path graph;

  @BeforeEach
  void writeTheGraph() throws IOException {
    graph =
        Files.writeString(
            folder.resolve("g.txt"), "0 a 10 0\n0 b 10 0\n0 c 10 0\na b 2 4\nb c 2 4\n");
  }

  private static Comparison showing(Problem problem, long bound) {
    return new Comparison(problem, List.of(), bound, false, null);
  }

  @Test
  void aCarriedBoundIsCertifiedOnlyIfTheCheckerDerivesIt() throws IOException {
    KeptProofs kept = new KeptProofs(Graphs.read(graph));
    kept.add(Problem.msr(18), Files.writeString(folder.resolve("p"), AT_18));
    assertEquals(new Certification("p", 12L, null), kept.certify(showing(Problem.msr(15), 12)));
    // Carrying gives only 19.
    assertEquals(new Certification("p", 22L, null), kept.certify(showing(Problem.bsr(11), 19)));
    assertFalse(kept.certify(showing(Problem.msr(22), 4)).certified());
    assertFalse(kept.certify(showing(Problem.mmr(18), 8)).certified());
    assertEquals(
        new Certification("p", 12L, "the best proof gives only 12."),
        kept.certify(showing(Problem.msr(18), 13)));
  }

  private Cli compare(String more) {
    return Cli.line(
            "compare {} --problem msr --budget 13,18,22 --algorithms lmg,brute-force --proofs {}"
                + more,
            graph,
            folder.resolve("kept"))
        .exits(0);
  }

  private static List<String> marks(Cli run, String table) {
    return run.json().getAsJsonArray(table).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(row -> row.get("certified") + " " + row.get("certifiedBound"))
        .distinct()
        .toList();
  }

  @Test
  void compareKeepsProofsThatVerifyAccepts() {
    assertEquals(List.of("true null", "true 12", "true 4"), marks(compare(" --json"), "results"));
    assertTrue(compare("").out().matches("(?s).*22 +4 +certified by msr-22.proof.gz.*"));
    Cli check =
        Cli.line(
            "verify {} --problem msr --budget 22 --json --proof {}",
            graph,
            folder.resolve("kept/msr-22.proof.gz"));
    assertEquals(4, check.json().get("lowerBound").getAsLong());
  }

  @Test
  void anOptimumFromAnAlgorithmWithoutProofsIsNotCertified() {
    assertEquals(
        List.of("true null", "false 0"), marks(compare(" --no-reference --json"), "results"));
    assertTrue(
        compare(" --no-reference").out().contains("not certified: the best proof gives only 0."));
    assertEquals(
        List.of("false null"),
        marks(Cli.line("compare {} --problem msr --budget 18 --json", graph), "results"));
    Cli.line("compare {} --problem msr --budget 18 --proofs {}", graph, graph)
        .exits(2)
        .says("not a folder");
  }

  private Cli experiment(String command) {
    return Cli.line(
        "experiment "
            + command
            + " {} --json --dir {}"
            + (command.equals("report") ? " --no-figures" : ""),
        folder.resolve("spec.yaml"),
        folder);
  }

  @Test
  void theReportChecksTheProofsOfAnExperimentAgain() throws IOException {
    String spec =
        "{instances: g.txt, problems: msr, budgets: [18, 22], algorithms: auto, proofs: %s}";
    Files.writeString(folder.resolve("spec.yaml"), spec.formatted("true"));
    experiment("run").exits(0);
    Cli report = experiment("report").exits(0);
    assertEquals(List.of("true 12", "true 4"), marks(report, "runs"));
    assertTrue(Files.readString(folder.resolve("report.tex")).contains("18 & 12 & yes &"));
    assertTrue(
        Files.readString(folder.resolve("report.html")).contains("<td>12</td><td>certified</td>"));
    assertWritten("not certified", false);

    List<JsonObject> runs =
        report.json().getAsJsonArray("runs").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    assertEquals(
        12,
        Json.read(folder.resolve("runs/" + runs.get(0).get("id").getAsString() + ".json"))
            .getAsJsonObject()
            .get("certifiedBound")
            .getAsLong());
    Files.delete(folder.resolve("proofs/" + runs.get(0).get("proof").getAsString()));
    Files.writeString(
        folder.resolve("proofs/" + runs.get(1).get("proof").getAsString()),
        AT_18.replace("end\n", ""));
    assertEquals(
        List.of("false null"),
        marks(experiment("report").exits(0).says("Not certified: 2"), "runs"));
    assertWritten("no such file", true);
    assertWritten("line 7: the proof is cut off.", true);

    Files.writeString(folder.resolve("spec.yaml"), spec.formatted("false"));
    assertEquals(2, experiment("status").json().get("pending").getAsInt());
    Files.writeString(folder.resolve("spec.yaml"), spec.formatted("maybe"));
    experiment("status").exits(2).says("proofs takes true or false");
  }

  private void assertWritten(String text, boolean expected) throws IOException {
    for (String name : List.of("report.html", "report.tex", "report-runs.csv")) {
      assertEquals(
          expected, Files.readString(folder.resolve(name)).contains(text), name + ": " + text);
    }
  }
}
