package org.deltaplan.graph.property;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;
import org.jgrapht.Graph;
import org.jgrapht.GraphTests;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.graph.SimpleGraph;

/** The classes of graphs once more, from their definitions and on JGraphT, for the tests. */
public final class Membership {
  private Membership() {}

  /** Whether the graph has each property that the words name. */
  public static boolean holds(String words, VersionGraph graph) {
    Graph<Integer, DefaultEdge> arcs = new SimpleDirectedGraph<>(DefaultEdge.class);
    Graph<Integer, DefaultEdge> edges = new SimpleGraph<>(DefaultEdge.class);
    for (int v = 0; v < graph.versions(); v++) {
      arcs.addVertex(v);
      edges.addVertex(v);
    }
    for (Delta delta : graph.allDeltas()) {
      arcs.addEdge(delta.from(), delta.to());
      edges.addEdge(delta.from(), delta.to());
    }
    return List.of(words.split(" ", -1)).stream().allMatch(word -> holds(word, graph, arcs, edges));
  }

  private static boolean holds(
      String word,
      VersionGraph graph,
      Graph<Integer, DefaultEdge> arcs,
      Graph<Integer, DefaultEdge> edges) {
    Set<Integer> all = arcs.vertexSet();
    List<Delta> deltas = graph.allDeltas();
    boolean acyclic = !new CycleDetector<>(arcs).detectCycles();
    boolean rooted =
        GraphTests.isTree(edges) && acyclic && all.stream().allMatch(v -> arcs.inDegreeOf(v) < 2);
    return switch (word) {
      case "general" -> true;
      case "forest" -> GraphTests.isForest(edges);
      case "tree" -> GraphTests.isTree(edges);
      case "path" -> GraphTests.isTree(edges) && all.stream().allMatch(v -> edges.degreeOf(v) < 3);
      case "arborescence" -> rooted;
      case "directed-path" -> rooted && all.stream().allMatch(v -> arcs.outDegreeOf(v) < 2);
      case "bidirectional-tree" ->
          GraphTests.isTree(edges)
              && deltas.stream().allMatch(d -> arcs.containsEdge(d.to(), d.from()));
      case "dag" -> acyclic;
      case "complete" -> GraphTests.isComplete(arcs);
      case "series-parallel" -> eliminates(adjacency(edges), 2, new HashSet<>());
      case "single-weight" -> deltas.stream().allMatch(d -> d.storage() == d.retrieval());
      case "symmetric" ->
          deltas.stream()
              .allMatch(
                  d -> deltas.contains(new Delta(d.to(), d.from(), d.storage(), d.retrieval())));
      case "triangle" -> deltas.stream().allMatch(d -> keepsTriangles(graph, d));
      default ->
          eliminates(
              adjacency(edges), Integer.parseInt(word.replace("width-", "")), new HashSet<>());
    };
  }

  private static boolean keepsTriangles(VersionGraph graph, Delta direct) {
    for (Delta first : graph.deltasFrom(direct.from())) {
      Delta second =
          first.to() == direct.to() ? null : graph.delta(first.to(), direct.to()).orElse(null);
      if (second != null
          && (first.storage() + second.storage() < direct.storage()
              || first.retrieval() + second.retrieval() < direct.retrieval())) {
        return false;
      }
    }
    return graph.size(direct.to()) <= graph.size(direct.from()) + direct.storage();
  }

  private static Map<Integer, Set<Integer>> adjacency(Graph<Integer, DefaultEdge> edges) {
    Map<Integer, Set<Integer>> around = new HashMap<>();
    edges.vertexSet().forEach(v -> around.put(v, new HashSet<>(Graphs.neighborListOf(edges, v))));
    return around;
  }

  /** Tries every order of elimination, those with few neighbours first. */
  private static boolean eliminates(
      Map<Integer, Set<Integer>> around, int width, Set<Set<Integer>> failed) {
    List<Integer> order = new ArrayList<>(around.keySet());
    order.sort((a, b) -> around.get(a).size() - around.get(b).size());
    if (order.isEmpty() || !failed.add(Set.copyOf(order))) {
      return order.isEmpty();
    }
    for (int v : order) {
      if (around.get(v).size() <= width) {
        Map<Integer, Set<Integer>> rest = new HashMap<>(around);
        rest.remove(v);
        for (int u : around.get(v)) {
          Set<Integer> joined = new HashSet<>(around.get(u));
          joined.addAll(around.get(v));
          joined.removeAll(List.of(u, v));
          rest.put(u, joined);
        }
        if (eliminates(rest, width, failed)) {
          return true;
        }
      }
    }
    return false;
  }
}
