package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.mip.ModelResult;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;

/** A changed model against brute force, and a formulation against the optimum. */
class ModelsTest {
  private static final int VERSIONS = 6;

  @Test
  void shortChainsAreTheBestThatObeyBothRules() {
    int solved = 0;
    for (int seed = 0; seed < 30; seed++) {
      VersionGraph graph = Generators.generate("history", Map.of("versions", "" + VERSIONS), seed);
      Problem problem = Problem.msr(graph.size(0) * (3 + seed % 5) / 2);
      int longest = 1 + seed % 3;
      int pinned = seed % VERSIONS;
      ModelResult result = ShortChains.solve(graph, problem, longest, graph.name(pinned));
      OptionalLong best =
          IntStream.range(0, (int) Math.pow(VERSIONS, VERSIONS))
              .mapToObj(ModelsTest::plan)
              .filter(plan -> obeys(graph, plan, longest, pinned))
              .map(plan -> Checker.check(graph, plan))
              .filter(problem::allows)
              .mapToLong(problem::objective)
              .min();
      assertEquals(best.isPresent(), result.hasPlan(), "seed " + seed);
      if (result.hasPlan()) {
        solved++;
        assertEquals(ModelResult.Claim.OPTIMAL_FOR_MODEL, result.claim());
        assertEquals(best.getAsLong(), result.costs().sumRetrieval(), "seed " + seed);
        assertTrue(obeys(graph, result.plan(), longest, pinned), "seed " + seed);
      }
    }
    assertTrue(solved >= 10 && solved < 30, solved + " have a plan");
  }

  /** Each digit is a version's parent. A version's own number stands for materialising. */
  private static Plan plan(int digits) {
    int[] parents = new int[VERSIONS];
    for (int v = 0; v < VERSIONS; v++, digits /= VERSIONS) {
      parents[v] = digits % VERSIONS == v ? Plan.MATERIALISED : digits % VERSIONS;
    }
    return Plan.of(parents);
  }

  private static boolean obeys(VersionGraph graph, Plan plan, int longest, int pinned) {
    for (int v = 0; v < VERSIONS; v++) {
      for (int at = v, depth = 1; !plan.isMaterialised(at); at = plan.parent(at), depth++) {
        if (depth > longest || graph.delta(plan.parent(at), at).isEmpty()) {
          return false;
        }
      }
    }
    return plan.isMaterialised(pinned);
  }

  @Test
  void theFormulationHasTheOptimum() {
    Audit.Report report =
        Audit.check(new TightFlow(), Problem.Kind.MSR, "exact", GraphClass.general(1_000), 50);
    assertTrue(report.passed(), report::toString);
  }
}
