package org.deltaplan.lab.audit;

import static org.deltaplan.model.Problem.Kind.BMR;
import static org.deltaplan.model.Problem.Kind.MSR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each form of claim, on algorithms for which it is known to be true or false. */
class GuaranteesTest {
  private static final GraphClass METRIC =
      GraphClass.general(100_000).and("single-weight triangle");
  private static final Limits LIMITS = Limits.seconds(Double.POSITIVE_INFINITY);
  private static final Solver WHOLE = Suspects.of(Suspects::whole);

  @TempDir Path folder;

  private static Audit audit(
      Solver solver,
      Problem.Kind kind,
      String claim,
      GraphClass graphs,
      int versions,
      long instances) {
    return new Audit(
        List.of(solver),
        Set.of(kind),
        Guarantee.of(claim),
        graphs,
        versions,
        List.of(0.25),
        instances);
  }

  private static Verdict verdict(
      Solver solver, Problem.Kind kind, String claim, int versions, long instances) {
    return audit(solver, kind, claim, METRIC, versions, instances)
        .run(LIMITS, step -> {})
        .claims()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BMR | n | 0",
        "BMR | n - 1 | 2",
        "BMR | 3*ln(n) + 1 | 7",
        "BMR | 2*H(n) on directed paths | 5",
        "BMR | 3/2 + eps | 2",
        "BMR | sqrt(m) + 3 on arborescences | 6",
        "BMR | min(n, C) | 0",
        "MSR | (1, n) | 0",
        "MSR | (1, 3) | 4",
        "MSR | bicriteria | 2"
      })
  void aFormulaFailsOnTheFewestVersionsThatBreakIt(Problem.Kind kind, String claim, int fewest) {
    Trial found = verdict(WHOLE, kind, claim, 12, 600).counterexample();
    assertEquals(fewest, found == null ? 0 : found.instance().graph().versions(), () -> "" + found);
  }

  @Test
  void aPlanWithinTheAllowedOverspendingIsRelaxedOnStorageToo() {
    Solver stretching =
        Suspects.of(
            task -> {
              if (task.graph().versions() > 7) {
                throw new Stop(Fault.REFUSED, "too large.");
              }
              return Solvers.named("brute-force")
                  .solve(task.graph(), task.problem().relaxed(0.25), LIMITS.unwatched())
                  .plan();
            });
    Verdict fair = verdict(stretching, MSR, "bicriteria", 4, 100);
    assertNull(fair.counterexample());
    assertTrue(fair.worstRatio() > 1.2 && fair.worstRatio() <= 1.25);
    assertEquals(
        Status.RELAXED,
        verdict(stretching, MSR, "(1, 1.2)", 4, 100).counterexample().result().status());
  }

  @Test
  void anExactAlgorithmThatFailsOnlyOnLongChainsIsCaught() {
    Solver shallow =
        Suspects.of(
            task -> {
              Plan plan = Suspects.exact(task, task.problem().budget());
              for (int v = 0; v < plan.versions(); v++) {
                if (IntStream.iterate(v, u -> u >= 0, plan::parent).count() > 20) {
                  return plan.with(v, Plan.MATERIALISED);
                }
              }
              return plan;
            });
    assertEquals(
        21,
        verdict(shallow, BMR, "exact on trees", 40, 300)
            .counterexample()
            .instance()
            .graph()
            .versions());
  }

  /**
   * Half of the seeds give the optimum and half up to n times that, so the mean is below (n + 1) /
   * 2.
   */
  @Test
  void aClaimInExpectationIsAboutTheMeanAndAnyOtherAboutTheWorstSeed() {
    Solver coin =
        Suspects.of(
            task ->
                new SplittableRandom(task.limits().seed()).nextBoolean()
                    ? Suspects.whole(task)
                    : Suspects.exact(task, task.problem().budget()));
    Verdict fair = verdict(coin, BMR, "(n + 1)/2 in expectation on trees", 5, 100);
    assertNull(fair.counterexample());
    assertTrue(fair.mean().lower() < 3);

    Verdict refuted = verdict(coin, BMR, "n/3 + 1/2 in expectation on trees", 5, 100);
    Trial found = refuted.counterexample();
    double truth = (found.ratio() + 1) / 2;
    assertTrue(truth > found.instance().graph().versions() / 3.0 + 0.5, found::toString);
    assertTrue(
        refuted.mean().lower() <= truth && truth <= refuted.mean().upper(),
        refuted.mean()::toString);

    Trial unlucky = verdict(coin, BMR, "(n + 1)/2 on trees", 5, 100).counterexample();
    Limits seeded = LIMITS.withSeed(unlucky.instance().seed());
    assertEquals(
        unlucky.value(),
        coin.solve(unlucky.instance().graph(), unlucky.instance().problem(), seeded).objective());
  }

  @Test
  void aClaimThatCannotFailWithinTheLimitsSaysSo() {
    Verdict vacuous = verdict(Solvers.named("mp"), BMR, "7", 7, 500);
    assertEquals(Completeness.VACUOUS, vacuous.completeness());
    assertTrue(
        vacuous.toString().contains("can fail only for a plan that is larger"), vacuous::toString);
    assertTrue(verdict(Solvers.named("mp"), BMR, "n", 7, 500).conclusive());
    assertNotNull(verdict(Solvers.named("mp"), BMR, "7", 9, 2_000).counterexample());
    Cli.line(
            "audit --algorithms mp --problem bmr --claim 5 --min-cost 2 --max-cost 10 --unweighted --instances 500")
        .exits(0)
        .says("cannot fail");
  }

  @Test
  void aClaimIsHeldOnlyToWhatItSays() {
    assertNull(verdict(WHOLE, BMR, "none in expectation", 4, 20).counterexample());
    // Like many schemes, it divides by epsilon, and is asked only for one above 0.
    Solver scheme =
        Suspects.of(
            task -> Suspects.exact(task, task.problem().budget() / Math.round(4 * task.epsilon())));
    assertTrue(
        audit(scheme, BMR, "1+eps on trees", METRIC, 4, 20).run(LIMITS, step -> {}).passed());
  }

  @Test
  void aPassReportsTheSizesThatWereRun() {
    GraphClass few = METRIC.where(graph -> graph.versions() <= 5);
    Verdict verdict = audit(WHOLE, BMR, "6", few, 8, 500).run(LIMITS, step -> {}).claims().get(0);
    assertEquals(5, verdict.coverage().versions());
    assertTrue(verdict.coverage().caveat().startsWith("On at most 5 versions"));
    assertFalse(verdict.conclusive());
  }

  @Test
  void aPassIsNotConclusiveForSizesThatWereHardlyTried() {
    Solver small = Suspects.of(task -> task.graph().versions() > 8 ? null : Suspects.whole(task));
    Verdict verdict = verdict(small, BMR, "none", 30, 1_000);
    assertEquals(Verdict.Outcome.PASSED, verdict.outcome());
    assertFalse(verdict.conclusive());
    assertEquals(8, verdict.coverage().versions());
  }

  @Test
  void anExhaustiveAuditCountsFirstAndFindsTheSmallestCounterexample() {
    // 2 graphs of one version, and 2 orders x 2^3 costs of two. A delta of r makes r + 1 budgets.
    String command =
        "audit --algorithms {} --problem bmr --claim exact --exhaustive --min-cost 1 --single-weight --shape directed-path --json --out {} ";
    JsonObject row =
        first(
            Cli.line(command + "--versions 2", "dp-bmr", folder)
                .exits(0)
                .says("18 graphs, and 42 instances"));
    assertTrue(row.get("exhaustive").getAsBoolean() && row.get("conclusive").getAsBoolean());
    assertEquals(42, row.get("instances").getAsLong());
    JsonObject refuted =
        first(Cli.line(command + "--versions 4 --max-cost 3", "mp", folder).exits(1));
    assertFalse(refuted.get("exhaustive").getAsBoolean());
    assertEquals(2, refuted.getAsJsonObject("witness").getAsJsonArray("versions").size());
    Cli.line(command + "--versions 9 --max-cost 9", "mp", folder).exits(2).says("too large");

    Solver small = Suspects.of(task -> task.graph().versions() > 1 ? null : Suspects.whole(task));
    Verdict partial =
        audit(small, BMR, "none", GraphClass.general(2), 2, 1)
            .exhaust(LIMITS, line -> {}, step -> {})
            .claims()
            .get(0);
    assertFalse(partial.coverage().exhaustive() || partial.conclusive());
  }

  private static JsonObject first(Cli run) {
    return run.json().getAsJsonArray("claims").get(0).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dp-btw | (1, 1.1) | (1, 1.1) | (1, 2)",
        "mp | H(n) | H(n) | n",
        "mp | H(n) | triangle | complete",
        "mp | H(n) on DAGs | dag | bidirectional-tree"
      })
  void verifyConfirmsACounterexampleOnlyForItsOwnClaimAndClass(
      String algorithm, String claim, String stated, String other) throws IOException {
    Cli.line(
            "audit --algorithms {} --problem bmr --claim {} --triangle --epsilon 1 --instances 1000 --proofs --out {}",
            algorithm,
            claim,
            folder)
        .exits(1);
    Cli.line("verify {}", folder).exits(0);
    Path graph = folder.resolve("counterexample-" + algorithm + "-bmr.csv");
    Files.writeString(graph, Files.readString(graph).replace(stated, other));
    Cli.line("verify {}", folder).exits(1).says("the header says");
  }
}
