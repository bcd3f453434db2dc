package org.deltaplan.lab.audit;

import static org.junit.jupiter.api.Assertions.*;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConclusiveTest {
  @TempDir Path folder;

  private final List<Integer> sizes = new ArrayList<>();

  /** Modified Prim, which notes the size of each graph. */
  private final Solver watched =
      new Described("watched", "", Problem.Kind.BMR) {
        @Override
        public void search(Search search) {
          sizes.add(search.network().versions());
          Solvers.named("mp").search(search);
        }
      };

  private JsonObject claim(String options) {
    return Cli.line(
            "audit --algorithms mp --problem bmr --versions 4 --json --out {} " + options, folder)
        .json()
        .getAsJsonArray("claims")
        .get(0)
        .getAsJsonObject();
  }

  @Test
  void aClaimIsConclusiveOnceItIsRefutedOrWellTried() {
    assertFalse(claim("--instances 10").get("conclusive").getAsBoolean());
    assertTrue(claim("--instances 300").get("conclusive").getAsBoolean());
    assertTrue(claim("--instances 100 --claim 1").get("conclusive").getAsBoolean());
    Cli brief =
        Cli.line("audit --algorithms mp --problem bmr --instances 10").exits(0).says("too few");
    assertFalse(brief.out().contains("passed"), brief.out());
  }

  @Test
  void aProgramThatNeverAnswersIsUntested() {
    Programs.assumeInstalled("echo");
    JsonObject row =
        Cli.line("audit --algorithms {} --problem msr --instances 10 --json", "exec:echo none")
            .exits(4)
            .json()
            .getAsJsonArray("claims")
            .get(0)
            .getAsJsonObject();
    assertEquals("untested", row.get("verdict").getAsString());
    assertFalse(row.get("conclusive").getAsBoolean());
    assertEquals(0, row.get("instances").getAsLong());
    assertTrue(row.get("withoutPlan").getAsLong() > 0);
  }

  @Test
  void aShortSearchSaysSoUnlessItReachesItsTarget() {
    String command = "adversary --algorithm mp --problem bmr --versions 3 --json --evaluations ";
    assertFalse(Cli.line(command + 200).says("too short").json().get("conclusive").getAsBoolean());
    assertTrue(Cli.line(command + "200 --target 1").json().get("conclusive").getAsBoolean());
    assertTrue(Cli.line(command + 1200).json().get("conclusive").getAsBoolean());
  }

  @Test
  void anInterruptedSearchNeverPasses() {
    Limits limits = Limits.seconds(600).withCancel(() -> sizes.size() > 1500);
    GraphClass graphs = GraphClass.general(99);
    Audit.Report report =
        new Audit(List.of(watched), Set.of(Problem.Kind.BMR), null, graphs, 3, List.of(0.0), 9999)
            .run(limits, step -> {});
    assertEquals(Verdict.Outcome.INTERRUPTED, report.claims().get(0).outcome());
    assertFalse(report.passed() || report.claims().get(0).conclusive());
    sizes.clear();
    assertEquals(
        Completeness.INTERRUPTED,
        new Adversary(watched, null, Problem.Kind.BMR, graphs, 3)
            .search(9999, Double.POSITIVE_INFINITY, limits, trial -> {})
            .completeness());
  }

  @Test
  void anAuditReachesGraphsBeyondBruteForce() {
    Verdict verdict =
        new Audit(
                List.of(watched),
                Set.of(Problem.Kind.BMR),
                null,
                GraphClass.trees(99),
                40,
                List.of(0.0),
                10)
            .run(Limits.seconds(600), step -> {})
            .claims()
            .get(0);
    assertTrue(sizes.stream().anyMatch(size -> size > 30), sizes::toString);
    assertTrue(verdict.worstRatio() > 1);
  }
}
