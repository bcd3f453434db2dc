package org.deltaplan.lab.audit;

import static org.deltaplan.model.Problem.Kind.BMR;
import static org.deltaplan.model.Problem.Kind.BSR;
import static org.deltaplan.model.Problem.Kind.MSR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.Graphs;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Stop;
import org.deltaplan.solve.Subsearch;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditTest {
  static final GraphClass ANY =
      new GraphClass(GraphClass.Shape.GENERAL, false, false, false, true, 0, 1_000_000_000);
  static final Limits LIMITS = Limits.seconds(600);

  @TempDir Path folder;

  static Solver planted(Problem.Kind kind, Consumer<Search> body) {
    return new Described("planted", "A solver with a fault.", kind) {
      @Override
      public void search(Search search) {
        body.accept(search);
      }
    };
  }

  /** What a real solver makes of the network at another budget. */
  private static Optional<int[]> planOf(String solver, Search search, long budget) {
    Search side =
        Subsearch.separate(search, search.network(), new Problem(search.problem().kind(), budget));
    side.attempt(Solvers.named(solver)::search);
    return side.best();
  }

  private static Verdict claimOf(Solver solver, String claim, double epsilon) {
    Problem.Kind kind = solver.problems().iterator().next();
    Guarantee tested = Guarantee.of(claim);
    ClaimCheck check = new ClaimCheck(solver, kind, tested, epsilon, ANY.space().and(tested.on()));
    try (Crew crew = new Crew(LIMITS, List.of(solver))) {
      return new ClaimSearch(check, crew, 6, 6, LIMITS, new Effort(200, 600, LIMITS)).run(200, 600);
    }
  }

  static Trial caught(Verdict verdict, String words) {
    assertEquals(Verdict.Outcome.VIOLATED, verdict.outcome());
    assertTrue(verdict.counterexample().defect().contains(words), verdict.counterexample()::defect);
    return verdict.counterexample();
  }

  @Test
  void catchesAnOffByOneDynamicProgram() {
    Solver strict =
        planted(
            BMR,
            search -> {
              long budget = search.problem().budget();
              planOf("dp-bmr", search, Math.max(0, budget - 1))
                  .or(() -> planOf("dp-bmr", search, budget))
                  .ifPresent(search::offer);
            });
    Trial found = caught(claimOf(strict, "exact on trees", 0), "but there is a plan of");
    Trial.Case instance = found.instance();
    assertEquals(2, instance.graph().versions());
    assertTrue(
        strict.solve(instance.graph(), instance.problem(), LIMITS).objective()
            > BruteForce.optimum(instance.graph().network(), instance.problem()).orElseThrow());
  }

  @Test
  void catchesAPlanOverBudget() {
    Solver lax =
        planted(
            MSR,
            search ->
                planOf("brute-force", search, search.problem().budget() + 1)
                    .ifPresent(search::offer));
    assertEquals(
        1, caught(claimOf(lax, "none", 0), "over the budget").instance().graph().versions());
  }

  @Test
  void catchesAFalseProofAndACrash() {
    Solver boasting =
        planted(
            MSR,
            search -> {
              Solvers.named("lmg").search(search);
              search.bound(search.upper());
            });
    caught(claimOf(boasting, "none", 0), "optimal, but there is a plan of");
    caught(claimOf(planted(MSR, search -> search.network().weight(4)), "none", 0), "crashed");
  }

  @Test
  void aGuaranteeNeedsAPlanOnEveryGraphOfItsClass() {
    Solver silent = planted(MSR, search -> {});
    caught(claimOf(silent, "1000", 0), "no plan");
    assertEquals(Verdict.Outcome.UNTESTED, claimOf(silent, "none", 0).outcome());
    caught(
        claimOf(
            planted(
                MSR,
                search -> {
                  throw new Stop(Fault.REFUSED, "no.");
                }),
            "exact",
            0),
        "refuses");
  }

  @Test
  void aRunThatIsCutShortIsNoEvidence() {
    Solver slow =
        planted(
            MSR,
            search -> {
              search.offerIfFits(Arborescence.ofStorage(search.network()).arcs());
              search
                  .best()
                  .ifPresent(
                      plan -> {
                        throw new Stop(Fault.TIMEOUT, "stopped at the time limit.");
                      });
            });
    Verdict verdict = claimOf(slow, "exact", 0);
    assertNull(verdict.counterexample());
    assertTrue(verdict.skipped() > 100);
  }

  @Test
  void aProgramThatUsesUpItsTimeIsNotHeldToItsGuarantee() {
    Solver anytime =
        new Described("anytime", "", MSR) {
          @Override
          public void search(Search search) {}

          @Override
          public Result solve(VersionGraph graph, Problem problem, Limits limits) {
            Result own = Solvers.named("lmg").solve(graph, problem, limits);
            return new Result(
                problem,
                name(),
                own.status(),
                own.plan(),
                own.costs(),
                null,
                0,
                0.9 * limits.timeLimit(),
                null,
                null,
                null,
                own.message());
          }
        };
    Verdict verdict = claimOf(anytime, "exact", 0);
    assertNull(verdict.counterexample());
    assertTrue(verdict.skipped() > 0);
  }

  @Test
  void holdsABicriteriaClaimToItsEpsilon() {
    Solver stretching =
        planted(
            BSR,
            search ->
                planOf("brute-force", search, search.problem().relaxed(0.5).budget())
                    .ifPresent(plan -> search.offerWithin(plan, 0.5)));
    Verdict fair = claimOf(stretching, "bicriteria", 0.5);
    assertEquals(Verdict.Outcome.PASSED, fair.outcome());
    assertTrue(fair.worstRatio() > 1 && fair.worstRatio() <= 1.5);
    caught(claimOf(stretching, "bicriteria", 0.4), "may use");
    caught(claimOf(stretching, "1+eps", 0.5), "may use");
  }

  @Test
  void holdsAFactorToItsEpsilon() {
    Solver loose =
        planted(
            BMR,
            search -> {
              OptionalLong optimum = BruteForce.optimum(search.network(), search.problem());
              AtomicReference<int[]> worst = new AtomicReference<>();
              AtomicLong storage = new AtomicLong(-1);
              BruteForce.forEachPlan(
                  search.network(),
                  (arcs, costs) -> {
                    if (search.problem().allows(costs)
                        && costs.storage() <= optimum.orElseThrow() * 3 / 2
                        && costs.storage() > storage.get()) {
                      storage.set(costs.storage());
                      worst.set(arcs.clone());
                    }
                    return true;
                  });
              Optional.ofNullable(worst.get()).ifPresent(search::offer);
            });
    assertEquals(Verdict.Outcome.PASSED, claimOf(loose, "1+eps", 0.5).outcome());
    assertEquals(Verdict.Outcome.PASSED, claimOf(loose, "1.5", 0).outcome());
    assertTrue(caught(claimOf(loose, "1+eps", 0.45), "its objective is").ratio() > 1.45);
    assertTrue(caught(claimOf(loose, "1.45", 1), "its objective is").ratio() > 1.45);
  }

  @Test
  void catchesAFalseClaimAndLeavesACounterexample() throws IOException {
    Path kept = Files.writeString(folder.resolve("counterexample-lmg-msr.csv"), "mine");
    JsonObject row =
        Cli.line(
                "audit --algorithms lmg --problem msr --claim 2 --instances 500 --json --out {}",
                folder)
            .exits(1)
            .says("Violation: lmg")
            .json()
            .getAsJsonArray("claims")
            .get(0)
            .getAsJsonObject();
    VersionGraph graph = Graphs.read(Path.of(row.get("counterexample").getAsString()));
    Problem problem = Problem.msr(row.get("budget").getAsLong());
    assertTrue(graph.versions() <= 4);
    assertTrue(
        Solvers.named("lmg").solve(graph, problem, LIMITS).objective()
            > 2 * BruteForce.optimum(graph.network(), problem).orElseThrow());
    assertEquals("mine", Files.readString(kept));
  }

  @Test
  void theCatalogueKeepsItsPromises() {
    Audit.Report report =
        new Audit(
                Solvers.all(),
                EnumSet.allOf(Problem.Kind.class),
                null,
                ANY,
                6,
                List.of(0.0, 0.1),
                9)
            .run(LIMITS, step -> {});
    assertEquals(List.of(), report.violations());
    assertEquals(
        Solvers.all().size(),
        report.claims().stream()
            .filter(verdict -> verdict.instances() > 0)
            .map(Verdict::algorithm)
            .distinct()
            .count());
    assertTrue(report.crossChecks().stream().anyMatch(verdict -> verdict.instances() > 0));
  }

  @ParameterizedTest
  @CsvSource({
    "--claim exact,needs --algorithms",
    "--algorithms lmg --claim 0.5,not understood",
    "--algorithms lmg --problem bmr,none of these",
    "--algorithms dp-msr --epsilon -1,must be 0 or more",
    "--instances 0,at least one"
  })
  void refusesBadUsage(String options, String message) {
    Cli.line("audit " + options).exits(2).says(message);
  }
}
