package org.deltaplan.algorithm.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Trees;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoliciesTest {
  private interface Price {
    /** The cost of a delta, or -1 if there is none. */
    long of(int from, int to);
  }

  private static VersionGraph graph(int n, IntToLongFunction size, Price price) {
    VersionGraph.Builder graph = VersionGraph.builder();
    IntStream.range(0, n).forEach(v -> graph.version("v" + v, size.applyAsLong(v)));
    for (int from = 0; from < n; from++) {
      for (int to = 0; to < n; to++) {
        long cost = from == to ? -1 : price.of(from, to);
        if (cost >= 0) {
          graph.delta(from, to, cost, cost);
        }
      }
    }
    return graph.build();
  }

  private static Plan plan(String policy, VersionGraph graph) {
    return Solvers.named(policy)
        .solve(graph, Problem.msr(Long.MAX_VALUE), Limits.seconds(60))
        .plan();
  }

  private static List<Integer> whole(Plan plan) {
    return IntStream.range(0, plan.versions()).filter(plan::isMaterialised).boxed().toList();
  }

  @Test
  void svnSkipsWhereItCanAndElseGoesAsFarAsItCan() {
    assertEquals(
        Plan.of(-1, 0, 0, 2, 0, 4, 4, 6, 0, 8), plan("svn", graph(10, v -> 100, (a, b) -> 1)));
    assertEquals(
        Plan.of(-1, 0, 0, 2, 1, 4, 4, 6, 5, 8),
        plan("svn", graph(10, v -> 100, (a, b) -> Math.abs(a - b) <= 3 ? 1 : -1)));
    // 1 is on another branch than 0, 2, 3, 4, 5, so it is no base for 5.
    Set<String> deltas = Set.of("01", "02", "23", "34", "45", "15", "35");
    assertEquals(
        Plan.of(-1, 0, 0, 2, 3, 3),
        plan("svn", graph(6, v -> 100, (a, b) -> deltas.contains(a + "" + b) ? 1 : -1)));
  }

  @Test
  void svnWalksBackNoFurtherThanSubversionDoes() {
    assertEquals(
        List.of(0, 1024, 2048),
        whole(plan("svn", graph(2050, v -> 100, (a, b) -> b == a + 1 ? 1 : -1))));
  }

  @Test
  void gitPackSkipsABaseOver32TimesTheSize() {
    assertEquals(
        Plan.of(-1, -1),
        plan("git-pack", Graphs.read(Path.of("src/test/resources/cases/ratio32.csv"))));
    assertEquals(
        Plan.of(-1, 0), plan("git-pack", graph(2, v -> v == 0 ? 32_031 : 1_000, (a, b) -> 10)));
    assertEquals(
        Plan.of(-1, -1), plan("git-pack", graph(2, v -> v == 0 ? 32_032 : 1_000, (a, b) -> 10)));
  }

  @Test
  void mercurialCutsChainsByBytesAndByLength() {
    assertEquals(
        List.of(0, 5, 10),
        whole(plan("mercurial", graph(12, v -> 100, (a, b) -> b == a + 1 ? 25 : -1))));
    assertEquals(
        List.of(0, 1001),
        whole(plan("mercurial", graph(1100, v -> 100, (a, b) -> b == a + 1 ? 0 : -1))));
    // The smaller of the two parents' deltas, and never one from the future.
    assertEquals(
        Plan.of(-1, 0, 0), plan("mercurial", graph(3, v -> 100, (a, b) -> a > b ? 0 : 10 + a)));
  }

  @Test
  void gitPackKeepsTheLargestWholeAndChainsShort() {
    assertEquals(
        List.of(17, 68, 119),
        whole(
            plan(
                "git-pack",
                graph(120, v -> 100_000 + v, (a, b) -> Math.abs(a - b) == 1 ? 1 : -1))));
    assertEquals(Plan.of(1, -1), plan("git-pack", graph(2, v -> 100 + v, (a, b) -> 30)));
    assertEquals(Plan.of(-1, -1), plan("git-pack", graph(2, v -> 100 + v, (a, b) -> 31)));
  }

  @Test
  void gitPackOnACompleteGraphIsTheSlidingWindow() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      VersionGraph graph =
          graph(
              90,
              v -> 2_000 - v,
              (a, b) ->
                  random.nextInt(4)
                      + Math.min(1_000, 8 * Math.abs(a - b) * (1 + random.nextInt(3))));
      assertEquals(slidingWindow(graph), plan("git-pack", graph));
    }
  }

  /** The rule with a real window, for versions that come by falling size. */
  private static Plan slidingWindow(VersionGraph graph) {
    List<Integer> window = new ArrayList<>();
    int[] parent = new int[graph.versions()];
    int[] depth = new int[graph.versions()];
    for (int v = 0; v < graph.versions(); v++) {
      parent[v] = -1;
      long best = graph.size(v) / 2 - 20;
      for (int base : window) {
        long cost = graph.network().storage(graph.arc(base, v));
        long most = best * (50 - depth[base]) / (50 - Math.max(1, depth[v]) + 1);
        if (depth[base] < 50
            && cost <= most
            && (parent[v] < 0 || cost != best || depth[base] + 1 < depth[v])) {
          parent[v] = base;
          depth[v] = depth[base] + 1;
          best = cost;
        }
      }
      window.add(0, v);
      if (window.remove(Integer.valueOf(parent[v]))) {
        window.add(0, parent[v]);
      }
      window.subList(Math.min(10, window.size()), window.size()).clear();
    }
    return Plan.of(parent);
  }

  /** Khuller, Raghavachari and Young's theorem, with sizes as the root's edges. */
  @Test
  void lastKeepsItsTheoremOnSymmetricGraphs() {
    int grafted = 0;
    for (int seed = 0; seed < 200; seed++) {
      VersionGraph graph =
          Generators.generate(
              "partial-k-tree",
              Map.of("versions", "40", "costs", "symmetric", "max-size", "3000"),
              seed);
      Network net = graph.network();
      long[] shortest = IntStream.range(0, 40).mapToLong(graph::size).toArray();
      for (int pass = 0; pass < 40; pass++) {
        for (int arc = 40; arc < net.arcs(); arc++) {
          shortest[net.head(arc)] =
              Math.min(shortest[net.head(arc)], shortest[net.tail(arc)] + net.retrieval(arc));
        }
      }
      long smallest = Arborescence.ofStorage(net).total();
      LastTraversal grafting = new LastTraversal(net);
      assertEquals(smallest, Trees.costs(net, grafting.plan(Double.POSITIVE_INFINITY)).storage());
      for (double stretch : new double[] {1, 1.25, 2, 4}) {
        Plan plan = Plan.ofArcs(net, grafting.plan(stretch));
        long storage = Checker.check(graph, plan).storage();
        assertTrue(storage <= (1 + 2 / (stretch - 1)) * smallest);
        grafted += storage > smallest ? 1 : 0;
        for (int v = 0; v < 40; v++) {
          long distance = 0;
          for (int u = v; u >= 0; u = plan.parent(u)) {
            distance += net.storage(graph.arc(plan.parent(u), u));
          }
          assertTrue(distance <= stretch * shortest[v]);
        }
      }
    }
    assertTrue(grafted > 400, "grafted: " + grafted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"git-pack", "mercurial", "svn", "last"})
  void aLongHistoryGetsAPlanAndATightBudgetNoFalseClaim(String name) {
    VersionGraph history = Generators.generate("history", Map.of("versions", "20000"), 1);
    Frontier frontier =
        Solvers.named(name)
            .frontier(history, Problem.Kind.MSR, Long.MAX_VALUE, Limits.seconds(600));
    assertEquals(name.equals("last"), frontier.points().size() > 1);
    assertFalse(frontier.points().isEmpty());
    assertEquals(
        Status.UNKNOWN,
        Solvers.named(name)
            .solve(graph(3, v -> 1000 + 100 * v, (a, b) -> 1), Problem.bmr(0), Limits.seconds(60))
            .status());
  }
}
