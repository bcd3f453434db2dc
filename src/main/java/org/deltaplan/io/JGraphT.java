package org.deltaplan.io;

import static java.util.Objects.requireNonNull;
import static org.deltaplan.io.attribute.AttributedGraph.NO_LINE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.deltaplan.io.attribute.AttributeName;
import org.deltaplan.io.attribute.AttributeReader;
import org.deltaplan.io.attribute.AttributedGraph;
import org.deltaplan.io.attribute.AttributedGraph.Edge;
import org.deltaplan.io.attribute.AttributedGraph.Node;
import org.deltaplan.io.attribute.AttributedGraph.Value;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jgrapht.Graph;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jspecify.annotations.Nullable;

/**
 * Conversions to and from JGraphT. Its edge weights are doubles, which lose digits above 2^53, so
 * the graphs here are unweighted and their vertices and edges carry the exact costs. Wrap one in an
 * {@code AsWeightedGraph} for an algorithm that needs weights.
 */
public final class JGraphT {
  private JGraphT() {}

  /** A directed copy, with the vertices in the order of the versions. */
  public static Graph<Version, Delta> toGraph(VersionGraph graph) {
    return copy(graph, delta -> true);
  }

  /**
   * A plan as a directed forest of the deltas that it stores. The versions with no incoming edge
   * are the materialised ones.
   *
   * @throws InvalidPlanException if it is no plan for this graph
   */
  public static Graph<Version, Delta> toGraph(VersionGraph graph, Plan plan) {
    Checker.check(graph, plan);
    return copy(graph, delta -> plan.parent(delta.to()) == delta.from());
  }

  private static Graph<Version, Delta> copy(VersionGraph graph, Predicate<Delta> kept) {
    Graph<Version, Delta> copy = new SimpleDirectedGraph<>(null, null, false);
    List<Version> versions = graph.allVersions();
    versions.forEach(copy::addVertex);
    for (Delta delta : graph.allDeltas()) {
      if (kept.test(delta)) {
        copy.addEdge(versions.get(delta.from()), versions.get(delta.to()), delta);
      }
    }
    return copy;
  }

  /** The inverse of {@link #toGraph(VersionGraph)}. */
  public static VersionGraph fromGraph(Graph<Version, Delta> graph) {
    return fromGraph(graph, version -> version, Delta::storage, Delta::retrieval);
  }

  /**
   * A version graph from any JGraphT graph. Versions are numbered in the order of its vertex set,
   * and an undirected edge becomes a delta each way.
   *
   * @throws InputException for a loop, parallel edges, a repeated name or a negative cost
   */
  public static <V, E> VersionGraph fromGraph(
      Graph<V, E> graph,
      Function<V, Version> version,
      ToLongFunction<E> storage,
      ToLongFunction<E> retrieval) {
    requireUnmixed(graph);
    VersionGraph.Builder builder = VersionGraph.builder();
    Map<V, Integer> numbers = new HashMap<>();
    for (V vertex : graph.vertexSet()) {
      Version each = version.apply(vertex);
      numbers.put(
          vertex, builder.version(each.name(), each.size(), each.readCost(), each.weight()));
    }
    for (E edge : graph.edgeSet()) {
      int from = requireNonNull(numbers.get(graph.getEdgeSource(edge)));
      int to = requireNonNull(numbers.get(graph.getEdgeTarget(edge)));
      builder.delta(from, to, storage.applyAsLong(edge), retrieval.applyAsLong(edge));
      if (graph.getType().isUndirected()) {
        builder.delta(to, from, storage.applyAsLong(edge), retrieval.applyAsLong(edge));
      }
    }
    return builder.build();
  }

  /**
   * A version graph from a graph whose vertices and edges have named attributes, as JGraphT's
   * importers give them. They mean what they do in a GraphML file, as docs/formats.md describes. A
   * vertex's id is its {@code toString()}, and so is the text of a value that is no number.
   *
   * @param warnings hears of each attribute that could be a cost or a weight, and is not used
   */
  public static <V, E> VersionGraph fromAttributes(
      Graph<V, E> graph,
      Function<V, ? extends Map<String, ?>> vertexAttributes,
      Function<E, ? extends Map<String, ?>> edgeAttributes,
      Consumer<String> warnings) {
    requireUnmixed(graph);
    Map<String, AttributeName> names = new HashMap<>();
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (V vertex : graph.vertexSet()) {
      Node node =
          new Node(String.valueOf(vertex), NO_LINE, values(vertexAttributes.apply(vertex), names));
      if (nodes.put(node.id(), node) != null) {
        throw new InputException("two vertices are written '" + node.id() + "'.");
      }
    }
    List<Edge> edges = new ArrayList<>();
    for (E edge : graph.edgeSet()) {
      edges.add(
          new Edge(
              String.valueOf(graph.getEdgeSource(edge)),
              String.valueOf(graph.getEdgeTarget(edge)),
              graph.getType().isUndirected(),
              NO_LINE,
              values(edgeAttributes.apply(edge), names)));
    }
    return AttributeReader.read(
        new AttributedGraph("the graph", List.copyOf(nodes.values()), edges), warnings);
  }

  private static List<Value> values(
      @Nullable Map<String, ?> attributes, Map<String, AttributeName> names) {
    List<Value> values = new ArrayList<>();
    if (attributes != null) {
      attributes.forEach(
          (name, value) ->
              values.add(
                  new Value(names.computeIfAbsent(name, AttributeName::of), text(value), false)));
    }
    return values;
  }

  /** A large float prints with fewer digits than it has. */
  private static String text(@Nullable Object value) {
    return (value instanceof Double || value instanceof Float)
            && ((Number) value).doubleValue() % 1 == 0
        ? new BigDecimal(((Number) value).doubleValue()).toPlainString()
        : Objects.toString(value, "");
  }

  private static void requireUnmixed(Graph<?, ?> graph) {
    if (graph.getType().isMixed()) {
      throw new InputException("the graph must be directed or undirected, not mixed.");
    }
  }

  /**
   * The plan that stores these edges of {@link #toGraph(VersionGraph)}, and materialises each
   * version that none of them enters.
   *
   * @throws InvalidPlanException if they are no forest of the graph's deltas
   */
  public static Plan toPlan(VersionGraph graph, Iterable<Delta> stored) {
    int[] parents = new int[graph.versions()];
    Arrays.fill(parents, Plan.MATERIALISED);
    for (Delta delta : stored) {
      if (parents[delta.to()] != Plan.MATERIALISED) {
        throw new InvalidPlanException("two deltas give version " + graph.name(delta.to()) + ".");
      }
      parents[delta.to()] = delta.from();
    }
    Plan plan = Plan.of(parents);
    Checker.check(graph, plan);
    return plan;
  }
}
