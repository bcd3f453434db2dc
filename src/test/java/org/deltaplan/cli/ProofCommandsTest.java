package org.deltaplan.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.deltaplan.io.text.TextFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the path of docs/proofs.md: the chain stores 14, and two whole copies store 22. */
class ProofCommandsTest {
  @TempDir Path folder;
  private Path graph;
  private Path plan;
  private Path proof;

  @BeforeEach
  void writeTheGraph() throws IOException {
    graph =
        Files.writeString(
            folder.resolve("g.txt"), "0 a 10 0\n0 b 10 0\n0 c 10 0\na b 2 4\nb c 2 4\n");
    plan = folder.resolve("plan.json");
    proof = folder.resolve("proof.gz");
  }

  private Cli solve(String options) {
    return Cli.line("solve {} --out {} --proof {} --problem " + options, graph, plan, proof);
  }

  private Cli verify(String options) {
    return Cli.line("verify {} {} --proof {} --problem " + options, graph, plan, proof);
  }

  private Cli verifyAlone(String options) {
    return Cli.line("verify {} --proof {} --problem " + options, graph, proof);
  }

  private static void assertSays(Cli run, String status, String bound) {
    JsonObject json = run.exits(0).json();
    assertEquals(
        status + " " + bound, json.get("status").getAsString() + " " + json.get("lowerBound"));
  }

  @ParameterizedTest
  @CsvSource({"msr,18,12,p.txt", "mmr,21,8,p.gz", "bsr,11,22,p.gz", "bmr,4,22,p.txt"})
  void verifyConfirmsWhatSolveProves(String kind, long budget, long optimum, String name)
      throws IOException {
    proof = folder.resolve(name);
    String problem = kind + " --budget " + budget;
    assertEquals(
        optimum, solve(problem + " --json").exits(0).json().get("certifiedBound").getAsLong());
    assertEquals(name.endsWith(".gz") ? 0x1f : 'd', Files.readAllBytes(proof)[0]);
    assertSays(verify(problem + " --json"), "optimal", "" + optimum);
    assertSays(verifyAlone(problem + " --json"), "unknown", "" + optimum);
    assertTrue(verify(problem).out().contains("below " + optimum + ", so this plan is optimal."));
  }

  @Test
  void infeasibilityHasAProofToo() throws IOException {
    Cli run = solve("msr --budget 13 --json").exits(3);
    assertTrue(run.json().get("certifiedInfeasible").getAsBoolean());
    assertTrue(run.json().get("certifiedBound").isJsonNull());
    assertSays(verifyAlone("msr --budget 13 --json"), "infeasible", "null");
    assertSays(verifyAlone("msr --budget 14 --json"), "unknown", "0");
    Files.writeString(plan, run.out());
    assertSays(verify("msr --budget 13 --json"), "infeasible", "null");
  }

  @Test
  void theBoundIsForTheBudgetThatVerifyIsGiven() {
    solve("bmr --budget 4").exits(0);
    assertSays(verify("bmr --budget 8 --json"), "feasible", "0");
    verify("bmr --budget 3").exits(1).says("Invalid");
    verify("msr --budget 30").exits(1).says("proof.gz: line 2: a proof for msr needs 'sum' here.");
  }

  @Test
  void aRelaxedPlanIsNotOptimalEvenIfItMeetsTheBound() {
    solve("bmr --budget 4").exits(0);
    assertSays(verify("bmr --budget 3 --slack 0.5 --json"), "relaxed", "22");
  }

  @Test
  void aCutOffOrDamagedGzipFileIsRefused() throws IOException {
    solve("msr --budget 18").exits(0);
    byte[] whole = Files.readAllBytes(proof);
    for (int length : new int[] {5, whole.length / 2, whole.length - 1}) {
      Files.write(proof, Arrays.copyOf(whole, length));
      Cli run = verify("msr --budget 18 --json").exits(1).says("the gzip data is cut off.");
      assertFalse(run.json().get("valid").getAsBoolean());
    }
    whole[whole.length - 6] ^= 1;
    Files.write(proof, whole);
    verify("msr --budget 18").exits(1).says("the gzip data is damaged.");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '\n', gzip bomb",
    "'#', x, gzip bomb",
    "'leaf 1 0', ' ', gzip bomb",
    "'split 0', ' 1 2', gzip bomb",
    "'leaf 1 ', 9, at most 100 digits"
  })
  void aBombIsRefusedAtItsStart(String start, String filler, String message) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(proof))) {
      out.write(
          ("deltaplan-proof 1\nsum\npart\n" + start + filler.repeat(1 << 22)).getBytes(UTF_8));
    }
    verifyAlone("msr --budget 18").exits(1).says(message);
  }

  @Test
  void aFileOverTheLimitIsRefusedUnread() throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(proof.toFile(), "rw")) {
      sparse.setLength(TextFile.MAX_BYTES + 1L);
    }
    verifyAlone("msr --budget 18").exits(1).says("larger than the limit of 1 GiB");
  }

  @Test
  void aProofSurvivesOtherLineEndsAndEncodings() throws IOException {
    solve("msr --budget 18").exits(0);
    String text = TextFile.read(proof);
    for (byte[] saved :
        List.of(
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            text.replace('\n', '\r').replace(' ', '\t').strip().getBytes(UTF_8),
            ("# é\n\n" + text).getBytes(UTF_16))) {
      Files.write(proof, saved);
      assertSays(verify("msr --budget 18 --json"), "optimal", "12");
    }
  }

  @Test
  void badUsageExitsWith2BeforeAnythingIsWritten() {
    verifyAlone("msr --budget 18").exits(2).says("proof.gz: no such file");
    Cli.line("verify {} --problem msr --budget 18", graph).exits(2).says("nothing to verify");
    proof = folder.resolve(".").resolve("plan.json");
    solve("msr --budget 18").exits(2).says("--out and --proof name the same file");
    proof = graph;
    solve("msr --budget 18").exits(2).says("this is the input");
    proof = Path.of("-");
    solve("msr --budget 18").exits(2).says("--proof needs a file");
    proof = folder;
    verifyAlone("msr --budget 18").exits(2).says("this is a folder");
    assertFalse(Files.exists(plan));
  }
}
