package org.deltaplan.cli.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job that is started again, on a graph where lmg gets 999,000 and the optimum is 999. */
class PlanFileTest {
  private static final Path TRAP = Path.of("instances/lmg-trap.txt");
  private static final VersionGraph GRAPH = GraphFile.read(TRAP).graph();
  private static final Problem PROBLEM = GraphFile.read(TRAP).problem();

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("plan.json");
  }

  private static Result run(String algorithm) {
    return Solvers.named(algorithm).solve(GRAPH, PROBLEM, Limits.seconds(60));
  }

  private Cli solve(String options, Object... values) {
    Object[] all = new Object[values.length + 2];
    all[0] = TRAP;
    all[1] = file;
    System.arraycopy(values, 0, all, 2, values.length);
    return Cli.line("solve {} --json --out {} " + options, all).exits(0);
  }

  private JsonObject stored() {
    return Json.read(file).getAsJsonObject();
  }

  private void edit(String key, String value) {
    JsonObject json = stored();
    json.addProperty(key, value);
    Json.write(json, file);
  }

  private static long objective(JsonObject result) {
    return result.get("objective").getAsLong();
  }

  @Test
  void aCheckpointReplacesOnlyAWorsePlan() {
    Plans.write(GRAPH, run("lmg"), file);
    PlanFile out = new PlanFile(file, GRAPH, PROBLEM);
    out.checkpoint(run("min-storage"));
    assertEquals(999_000, objective(stored()));
    out.checkpoint(run("auto"));
    assertEquals(999, objective(stored()));
  }

  @Test
  void aBetterPlanThatAnotherJobWritesMeanwhileStays() {
    PlanFile out = new PlanFile(file, GRAPH, PROBLEM);
    out.checkpoint(run("min-storage"));
    Plans.write(GRAPH, run("auto"), file);
    Result worse = run("lmg");
    out.checkpoint(worse);
    assertTrue(out.finish(worse, Plans.toJson(GRAPH, worse)).isPresent());
    assertEquals(999, objective(stored()));
  }

  @Test
  void aTieWithAHigherBoundStaysUntilTheRunEnds() {
    Plans.write(GRAPH, run("auto"), file);
    Result tie = run("dp-msr");
    assertEquals(999, tie.objective());
    PlanFile out = new PlanFile(file, GRAPH, PROBLEM);
    out.checkpoint(tie);
    assertEquals("optimal", stored().get("status").getAsString());
    out.finish(tie, Plans.toJson(GRAPH, tie));
    assertEquals("dp-msr", stored().get("algorithm").getAsString());
  }

  @Test
  void theSameCommandLineGoesOnFromItsPlan() {
    assertFalse(solve("--algorithm auto").err().contains("Going on"));
    JsonObject again = solve("--algorithm auto").says("with the objective 999.").json();
    assertEquals("start", again.get("planBy").getAsString());
    assertEquals(again, stored());
  }

  @Test
  void theJobsOwnPlanIsPreferredToAWorseStart() {
    Path greedy = folder.resolve("greedy.json");
    Plans.write(GRAPH, run("lmg"), greedy);
    solve("--start {}", greedy);
    assertEquals("start", solve("--start {}", greedy).json().get("planBy").getAsString());
    assertEquals(999, objective(stored()));
  }

  @Test
  void theStartMayBeAnOutputThatIsNotThereYet() {
    assertEquals(999_000, objective(solve("--algorithm lmg --start {}", file).json()));
    assertEquals(999, objective(solve("--start {}", file).json()));
    Cli.line("solve {} --start {} --out {}", TRAP, folder.resolve("typo.json"), file)
        .exits(2)
        .says("no such file");
  }

  @Test
  void anotherAlgorithmReportsItsOwnPlanAndLeavesTheBetterOne() throws IOException {
    solve("--algorithm auto");
    String before = Files.readString(file);
    assertEquals(999_000, objective(solve("--algorithm lmg").says("is left as it was").json()));
    assertEquals(before, Files.readString(file));
  }

  @Test
  void theStrongerProofStaysBesideThePlan() {
    Path proof = folder.resolve("proof");
    for (String algorithm : new String[] {"lmg", "auto", "lmg"}) {
      solve("--algorithm {} --proof {}", algorithm, proof);
    }
    JsonObject verdict = Cli.line("verify {} {} --proof {} --json", TRAP, file, proof).json();
    assertEquals("optimal", verdict.get("status").getAsString());
  }

  @Test
  void aHeuristicGoesOnOnlyFromARunThatWasCutShort() {
    solve("--algorithm auto");
    edit("algorithm", "lmg");
    assertEquals(999_000, objective(solve("--algorithm lmg").json()));
    edit("message", "saved before the run had ended.");
    assertEquals(999, objective(solve("--algorithm lmg").json()));
  }

  @Test
  void aPlanOverTheBudgetIsNoStartAndGivesWay() {
    solve("--algorithm shortest-paths --budget 10x");
    JsonObject relaxed = stored();
    relaxed.addProperty("budget", PROBLEM.budget());
    relaxed.addProperty("status", "relaxed");
    Json.write(relaxed, file);
    solve("--algorithm lmg --start {}", file);
    assertEquals(999_000, objective(stored()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"msr\" -> \"bsr\"",
        "\"budget\":2000999 -> \"budget\":2000998",
        "\"sumRetrieval\":999 -> \"sumRetrieval\":998",
        "\"version\":\"A\" -> \"version\":\"Z\"",
        "{ -> ["
      })
  void whatIsNotAPlanForThisProblemIsReplaced(String change) throws IOException {
    solve("--algorithm auto");
    String[] parts = change.split(" -> ", -1);
    Files.writeString(file, Files.readString(file).replace(parts[0], parts[1]));
    solve("--algorithm lmg");
    assertEquals(999_000, objective(stored()));
  }
}
