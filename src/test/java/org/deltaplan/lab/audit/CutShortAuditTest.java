package org.deltaplan.lab.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A verdict rests on the instances that were answered, wherever the search stops. */
class CutShortAuditTest {
  private static final Problem.Kind MSR = Problem.Kind.MSR;

  private int runs;
  private int plans;
  private int missing;

  /** LMG on every so many instances, and no plan on the others. It keeps its own counts. */
  private Solver answering(int every) {
    runs = 0;
    plans = 0;
    missing = 0;
    return new Described("counted", "", MSR) {
      @Override
      public void search(Search search) {
        Solvers.named("lmg").search(search);
      }

      @Override
      public Result solve(VersionGraph graph, Problem problem, Limits limits) {
        Result result = Solvers.named("lmg").solve(graph, problem, limits);
        if (++runs % every != 0 && result.hasPlan()) {
          missing++;
          return new Result(
              problem, name(), Status.UNKNOWN, null, null, null, 0, 0, null, null, null, "none.");
        }
        plans += result.hasPlan() && result.message() == null ? 1 : 0;
        return result;
      }
    };
  }

  private static Audit.Report audit(Solver solver, long instances, Limits limits) {
    return new Audit(List.of(solver), Set.of(MSR), null, AuditTest.ANY, 4, List.of(0.0), instances)
        .run(limits, step -> {});
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, Integer.MAX_VALUE})
  void anAuditIsConclusiveOnlyOnAThousandPlans(int every) {
    Set<Boolean> seen = new HashSet<>();
    for (Limits limits : CutShort.atManyPoints(6_000, 4)) {
      Audit.Report report = audit(answering(every), 1_000, limits);
      Verdict verdict = report.claims().get(0);
      assertEquals(runs, verdict.instances() + verdict.searched() + verdict.skipped());
      assertEquals(missing, verdict.withoutPlan());
      assertTrue(!verdict.conclusive() || plans >= Completeness.ENOUGH, verdict::toString);
      assertTrue(!report.passed() || plans > 0 || missing == 0, verdict::toString);
      seen.add(verdict.conclusive());
    }
    assertEquals(every < Integer.MAX_VALUE ? Set.of(true, false) : Set.of(false), seen);
  }

  @Test
  void anAdversaryIsConclusiveOnlyOnAThousandPlans() {
    Set<Boolean> seen = new HashSet<>();
    // One evaluation more than the least is too few, since some instances have no ratio.
    for (long evaluations : List.of(Completeness.ENOUGH + 1, 2 * Completeness.ENOUGH)) {
      for (Limits limits : CutShort.atManyPoints(10_000, 6)) {
        Adversary.Finding finding =
            new Adversary(answering(1), null, MSR, GraphClass.general(9), 3)
                .search(evaluations, Double.POSITIVE_INFINITY, limits, trial -> {});
        assertTrue(
            !finding.conclusive()
                || (plans >= Completeness.ENOUGH
                    && finding.evaluations() > Completeness.ENOUGH + 1));
        seen.add(finding.conclusive());
      }
    }
    assertEquals(Set.of(true, false), seen);
  }

  @Test
  void aStoppedAuditOfAnExactSolverFindsNoFaultAndAnInterruptedOneNeverPasses() {
    for (Limits limits : CutShort.atManyPoints(1_000, 2)) {
      Audit.Report report = audit(Solvers.named("auto"), 3, limits);
      assertEquals(List.of(), report.violations());
      assertTrue(report.claims().stream().noneMatch(Verdict::conclusive));
    }
    boolean[] interrupted = {false};
    Audit.Report report =
        new Audit(
                List.of(Solvers.named("auto")),
                Set.of(MSR),
                null,
                AuditTest.ANY,
                4,
                List.of(0.0),
                3)
            .run(
                CutShort.never().withCancel(() -> interrupted[0]),
                step -> interrupted[0] = step.equals("cross-checks"));
    assertTrue(report.interrupted() && !report.passed(), report::toString);
  }

  @Test
  void aPeerThatWasCutShortGivesNoAgreement() {
    Solver stopped =
        AuditTest.planted(
            MSR,
            search -> {
              search.offer(Arborescence.ofStorage(search.network()).arcs());
              throw new Stop(Fault.TIMEOUT, "stopped at the time limit.");
            });
    GraphSpace trees = GraphClass.trees(99).space();
    VersionGraph graph = new GraphSampler(trees, new SplittableRandom(1)).graph(6).orElseThrow();
    LargeInstance instance = new LargeInstance(graph, Problem.msr(999), trees, CutShort.never());
    Solver auto = Solvers.named("auto");
    assertNull(instance.test(auto, CrossCheckKind.AGREEMENT, List.of(stopped)));
    assertNull(instance.test(auto, CrossCheckKind.AGREEMENT, List.of(Solvers.named("mip"))));
    assertNull(
        instance
            .test(auto, CrossCheckKind.AGREEMENT, List.of(Solvers.named("brute-force")))
            .find()
            .score()
            .defect());
  }
}
