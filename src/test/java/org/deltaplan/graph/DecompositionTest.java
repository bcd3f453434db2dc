package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;

class DecompositionTest {
  private static final VersionGraph PATH =
      Graphs.parse("0 1 9 0\n0 2 9 0\n0 3 9 0\n1 2 1 1\n3 2 1 1\n");

  @Test
  void everyOrderGivesAValidDecompositionAndBack() {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      int width = 1 + seed % 4;
      VersionGraph graph = Samples.graph(random, 1 + random.nextInt(40), width);
      int n = graph.versions();
      int[][] neighbours = Neighbours.of(graph.network());
      for (Elimination order :
          List.of(
              Elimination.greedy(neighbours, Elimination.Rule.MIN_DEGREE, n),
              Elimination.greedy(neighbours, Elimination.Rule.MIN_FILL, n),
              Elimination.sweeping(neighbours, n),
              Elimination.best(neighbours, 1))) {
        Decomposition decomposition = Decomposition.of(order, n);
        assertEquals(Optional.empty(), decomposition.flaw(graph), "seed " + seed);
        assertEquals(order.width(), decomposition.width());
        assertTrue(
            Elimination.inOrder(neighbours, decomposition.order(n), n).width() <= order.width());
        assertTrue(width > 2 || !order.complete() || order.width() <= width, "seed " + seed);
      }
    }
  }

  @Test
  void namesEachKindOfFlaw() {
    int[][] chain = {{0, 1}, {1, 2}};
    assertFlaw("version 3 is in no bag", new int[][] {{0, 1}, {1}, {}}, chain);
    assertFlaw("delta 3 -> 2", new int[][] {{0, 1}, {1}, {2}}, chain);
    assertFlaw("version 2 are not connected", new int[][] {{0, 1}, {2}, {1, 2}}, chain);
    assertFlaw("one tree", new int[][] {{0, 1}, {1, 2}}, new int[0][]);
    assertFlaw("cycle", new int[][] {{0, 1}, {1, 2}}, new int[][] {{0, 1}, {1, 0}});
  }

  private static void assertFlaw(String words, int[][] bags, int[][] edges) {
    String flaw = new Decomposition(bags, edges).flaw(PATH).orElse("none");
    assertTrue(flaw.contains(words), flaw);
  }
}
