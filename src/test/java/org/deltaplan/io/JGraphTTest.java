package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.deltaplan.Samples;
import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.Pseudograph;
import org.junit.jupiter.api.Test;

class JGraphTTest {
  private static final long NO_DOUBLE = (1L << 53) + 1;

  @Test
  void aGraphAndAPlanComeBackUnchanged() {
    for (int seed = 0; seed < 100; seed++) {
      VersionGraph graph = Samples.graph(Samples.random(seed), 15);
      VersionGraph back = JGraphT.fromGraph(JGraphT.toGraph(graph));
      assertEquals(graph.allVersions(), back.allVersions());
      assertEquals(graph.allDeltas(), back.allDeltas());

      Plan plan = SpanningTrees.minimumArborescence(graph);
      Graph<Version, Delta> forest = JGraphT.toGraph(graph, plan);
      assertFalse(new CycleDetector<>(forest).detectCycles());
      assertEquals(
          Checker.check(graph, plan).storage(),
          forest.edgeSet().stream().mapToLong(Delta::storage).sum()
              + forest.vertexSet().stream()
                  .filter(v -> forest.inDegreeOf(v) == 0)
                  .mapToLong(Version::size)
                  .sum());
      assertEquals(plan, JGraphT.toPlan(graph, forest.edgeSet()));
    }
  }

  @Test
  void anUndirectedEdgeIsTwoExactDeltasAndAParallelOneIsRefused() {
    Graph<String, Long> own = new Pseudograph<>(null, null, false);
    own.addVertex("b");
    own.addVertex("a");
    own.addEdge("a", "b", NO_DOUBLE);
    VersionGraph graph =
        JGraphT.fromGraph(own, name -> new Version(name, 5), cost -> cost, cost -> 2);
    assertEquals("b", graph.name(0));
    assertEquals(
        List.of(new Delta(1, 0, NO_DOUBLE, 2), new Delta(0, 1, NO_DOUBLE, 2)), graph.allDeltas());
    assertThrows(InvalidPlanException.class, () -> JGraphT.toPlan(graph, graph.allDeltas()));
    assertThrows(InvalidPlanException.class, () -> JGraphT.toGraph(graph, Plan.of(1, 0)));

    own.addEdge("b", "a", 7L);
    assertThrows(
        InputException.class,
        () -> JGraphT.fromGraph(own, name -> new Version(name, 5), cost -> cost, cost -> 2));
  }
}
