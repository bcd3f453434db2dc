package org.deltaplan.algorithm.exhaustive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.deltaplan.Samples;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.reduction.Encoding;
import org.deltaplan.instance.reduction.source.SourceFamilies;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptimalPlansTest {
  /** Costs and weights from 0 to 2, so that ties abound. */
  private static VersionGraph tied(Random random) {
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0, n = 1 + random.nextInt(6); v < n; v++) {
      graph.version("v" + v, random.nextInt(4), random.nextInt(2), random.nextInt(3));
      for (int u = 0; u < 2 * v; u++) {
        if (random.nextInt(4) > 0) {
          graph.delta(u < v ? u : v, u < v ? v : u - v, random.nextInt(3), random.nextInt(3));
        }
      }
    }
    return graph.build();
  }

  @ParameterizedTest
  @EnumSource
  void theListIsThatOfBruteForce(Problem.Kind kind) {
    int withTies = 0;
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph =
          seed % 10 == 0
              ? Samples.inflated(random)
              : seed % 2 == 0 ? Samples.graph(random, 6) : tied(random);
      Problem problem = Samples.problem(random, graph, kind);
      TreeMap<Long, Set<Plan>> all = new TreeMap<>();
      BruteForce.forEachPlan(
          graph.network(),
          (arcs, costs) ->
              !problem.allows(costs)
                  || all.computeIfAbsent(problem.objective(costs), key -> new HashSet<>())
                      .add(Plan.ofArcs(graph.network(), arcs)));
      OptimalPlans found = OptimalPlans.of(graph, problem);
      Set<Plan> optimal = all.isEmpty() ? Set.of() : all.firstEntry().getValue();
      assertTrue(found.complete());
      assertEquals(all.isEmpty() ? null : all.firstKey(), found.optimum(), "seed " + seed);
      assertEquals(optimal, Set.copyOf(found.plans()), "seed " + seed);
      assertEquals(optimal.size(), found.plans().size());
      withTies += optimal.size() > 1 ? 1 : 0;

      if (all.size() > 1) {
        long cap = all.higherKey(all.firstKey());
        List<Plan> visited = new ArrayList<>();
        new PlanWalk(graph.network(), problem, () -> false)
            .visit(cap, random, arcs -> visited.add(Plan.ofArcs(graph.network(), arcs)));
        assertEquals(optimal.size() + all.get(cap).size(), visited.size());
        assertTrue(Set.copyOf(visited).containsAll(all.get(cap)));
      }
    }
    assertTrue(withTies > 40);
  }

  @Test
  void aListThatIsCutShortAtAnyStepSaysSo() {
    Encoding encoding = Encoding.of(SourceFamilies.randomCover(10, 5, 0.4, 1), Problem.Kind.BMR);
    VersionGraph graph = encoding.graph();
    int[] steps = {0};
    OptimalPlans whole = OptimalPlans.until(graph, encoding.problem(), 9999, () -> ++steps[0] < 0);
    int needed = steps[0];
    int count = whole.plans().size();
    assertTrue(BruteForce.choices(graph.network()) > 10_000L * needed, "steps: " + needed);
    for (int step = 0; step < needed; step += 1 + needed / 20) {
      int[] left = {step};
      OptimalPlans part = OptimalPlans.until(graph, encoding.problem(), 9999, () -> --left[0] < 0);
      assertEquals(OptimalPlans.Limit.TIME, part.cutShortBy());
      assertEquals(part.optimum() == null ? Status.UNKNOWN : Status.OPTIMAL, part.status());
      assertTrue(whole.plans().containsAll(part.plans()));
    }
    assertNull(OptimalPlans.until(graph, encoding.problem(), count, () -> false).cutShortBy());
    assertFalse(OptimalPlans.until(graph, encoding.problem(), count - 1, () -> false).complete());
  }

  @Test
  void theCommand() {
    String optima = "optima reductions/set-cover/graph.txt";
    assertEquals(2, Cli.line(optima + " --json").exits(0).json().getAsJsonArray("plans").size());
    JsonObject cut = Cli.line(optima + " --json --max-plans 1").says("cut short").json();
    assertEquals("false \"count\"", cut.get("complete") + " " + cut.get("cutShortBy"));
    Cli.line(optima + " --problem msr --budget 1").exits(3);
    Cli.line(optima + " --max-plans 0").exits(2).says("1 or more");
  }
}
