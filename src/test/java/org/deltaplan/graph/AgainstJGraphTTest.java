package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jgrapht.Graph;
import org.jgrapht.GraphTests;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.BellmanFordShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;

/** Our paths, components and blocks, against JGraphT's. The costs are exact as doubles. */
class AgainstJGraphTTest {
  private static void forEachGraph(Consumer<VersionGraph> test) {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      test.accept(Samples.graph(Samples.random(seed), 25));
    }
  }

  /** The chosen arcs, weighted by retrieval, on the first so many nodes. */
  private static Graph<Integer, Integer> directed(Network net, int nodes, IntPredicate chosen) {
    Graph<Integer, Integer> graph = new DirectedWeightedMultigraph<>(null, null);
    IntStream.range(0, nodes).forEach(graph::addVertex);
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (net.tail(arc) < nodes && chosen.test(arc)) {
        graph.addEdge(net.tail(arc), net.head(arc), arc);
        graph.setEdgeWeight(arc, (double) net.retrieval(arc));
      }
    }
    return graph;
  }

  private static Graph<Integer, DefaultEdge> undirected(VersionGraph graph) {
    Graph<Integer, DefaultEdge> simple = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, graph.versions()).forEach(simple::addVertex);
    graph.allDeltas().forEach(delta -> simple.addEdge(delta.from(), delta.to()));
    return simple;
  }

  private static Set<Set<Integer>> sets(Partition parts) {
    return IntStream.range(0, parts.count())
        .mapToObj(part -> Arrays.stream(parts.members(part)).boxed().collect(Collectors.toSet()))
        .collect(Collectors.toSet());
  }

  @Test
  void distancesFromTheRoot() {
    forEachGraph(
        graph -> {
          Network net = graph.network();
          SingleSourcePaths<Integer, Integer> paths =
              new BellmanFordShortestPath<>(directed(net, net.versions() + 1, arc -> true))
                  .getPaths(net.root());
          long[] expected =
              IntStream.range(0, net.versions())
                  .mapToLong(v -> (long) paths.getWeight(v))
                  .toArray();
          assertArrayEquals(expected, SpanningTrees.distances(graph));
          assertArrayEquals(
              expected,
              Arrays.copyOf(
                  Checker.retrievals(graph, SpanningTrees.shortestPaths(graph)), net.versions()));
        });
  }

  @Test
  void ballsAlongAndAgainstTheArcs() {
    Random random = Samples.random(1);
    forEachGraph(
        graph -> {
          Network net = graph.network();
          Graph<Integer, Integer> arcs = directed(net, net.versions() + 1, arc -> true);
          ShortestPaths ours = new ShortestPaths(net);
          for (boolean forward : List.of(true, false)) {
            int source = random.nextInt(net.versions());
            long radius = 2 * net.retrieval(random.nextInt(net.arcs()));
            SingleSourcePaths<Integer, Integer> paths =
                new BellmanFordShortestPath<>(forward ? arcs : new EdgeReversedGraph<>(arcs))
                    .getPaths(source);
            int[] reached = ours.search(source, forward, radius);
            assertArrayEquals(
                IntStream.rangeClosed(0, net.versions())
                    .filter(v -> paths.getWeight(v) <= (double) radius)
                    .toArray(),
                Arrays.stream(reached).sorted().toArray());
            Arrays.stream(reached)
                .forEach(v -> assertEquals((long) paths.getWeight(v), ours.distance(v)));
          }
        });
  }

  @Test
  void componentsAndForests() {
    forEachGraph(
        graph -> {
          Network net = graph.network();
          IntPredicate chosen = arc -> net.storage(arc) % 4 != 1;
          assertEquals(
              Set.copyOf(
                  new GabowStrongConnectivityInspector<>(directed(net, net.versions(), chosen))
                      .stronglyConnectedSets()),
              sets(Partition.strong(net, chosen)));
          Graph<Integer, DefaultEdge> simple = undirected(graph);
          assertEquals(
              Set.copyOf(new ConnectivityInspector<>(simple).connectedSets()),
              sets(Partition.weak(net)));
          assertEquals(GraphTests.isForest(simple), Neighbours.isForest(net));
          assertEquals(GraphTests.isTree(simple), Shape.TREE.holds(graph.network()));
        });
  }

  @Test
  void blocks() {
    forEachGraph(
        graph -> {
          Blocks blocks = new Blocks(Neighbours.of(graph.network()));
          int[][] apart = blocks.apart();
          Graph<Integer, DefaultEdge> copies = new SimpleGraph<>(DefaultEdge.class);
          IntStream.range(0, apart.length).forEach(copies::addVertex);
          for (int v = 0; v < apart.length; v++) {
            for (int u : apart[v]) {
              copies.addEdge(u, v);
            }
          }
          Graph<Integer, DefaultEdge> simple = undirected(graph);
          assertEquals(simple.edgeSet().size(), copies.edgeSet().size());
          assertEquals(
              withEdges(
                  new BiconnectivityInspector<>(simple)
                      .getBlocks().stream().map(Graph::vertexSet).toList()),
              withEdges(
                  new ConnectivityInspector<>(copies)
                      .connectedSets().stream()
                          .map(
                              block ->
                                  block.stream().map(blocks::original).collect(Collectors.toSet()))
                          .toList()));
        });
  }

  private static Set<Set<Integer>> withEdges(Collection<Set<Integer>> blocks) {
    return blocks.stream()
        .filter(block -> block.size() > 1)
        .map(HashSet::new)
        .collect(Collectors.toSet());
  }
}
