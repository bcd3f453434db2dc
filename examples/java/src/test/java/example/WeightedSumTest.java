package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.instance.reduction.Answer;
import org.deltaplan.instance.reduction.Encoding;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;

/** Each of the workbench's measurements, as an assertion. */
class WeightedSumTest {
  private final Solver mine = new WeightedSum();

  @Test
  void itsPlansAreValidAndItsBoundsHold() {
    Audit.Report report = Audit.check(mine, Problem.Kind.MSR, "none");
    assertTrue(report.passed(), report::toString);
  }

  /** The paper's dynamic program is within 2 of the optimum on trees, and this heuristic is not. */
  @Test
  void withinTwoOfTheOptimumOnTrees() {
    Audit.Report exact = Audit.check(Solvers.named("dp-bmr"), Problem.Kind.BMR, "2 on trees");
    assertTrue(exact.passed(), exact::toString);

    Audit.Report heuristic = Audit.check(mine, Problem.Kind.MSR, "2 on trees");
    assertFalse(heuristic.violations().isEmpty(), heuristic::toString);
  }

  @Test
  void theAdversaryFindsABadTree() {
    Trial worst = Adversary.worstCase(mine, Problem.Kind.MSR, GraphClass.trees(1_000), 2_000);
    assertNull(worst.defect());
    assertTrue(worst.ratio() > 10, worst::toString);
  }

  @Test
  void itBeatsTheSmallestPlanOnAHistory() {
    VersionGraph graph = Generators.generate("history", 30, 1);
    long least = Checker.check(graph, SpanningTrees.minimumArborescence(graph)).storage();
    Comparison comparison =
        Comparison.run(
            graph, Problem.msr(2 * least), Limits.seconds(60), mine, Solvers.named("min-storage"));
    assertTrue(comparison.proven());
    assertTrue(
        comparison.ratio(comparison.result("weighted-sum"))
            < comparison.ratio(comparison.result("min-storage")));
  }

  @Test
  void itMissesASubsetSum() {
    Encoding encoding = Encoding.of(new SubsetSum(10, List.of(3L, 5L, 7L)), Problem.Kind.MSR);
    Answer best = encoding.solve(Solvers.named("auto"), Limits.seconds(60));
    assertEquals(10, best.value());
    assertTrue(encoding.solve(mine, Limits.seconds(60)).value() < best.value());
  }
}
