package org.deltaplan.io.attribute;

import static java.util.Objects.requireNonNull;
import static org.deltaplan.io.attribute.AttributeValues.candidates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.io.attribute.AttributeName.Role;
import org.deltaplan.io.attribute.AttributedGraph.Edge;
import org.deltaplan.io.attribute.AttributedGraph.Element;
import org.deltaplan.io.attribute.AttributedGraph.Node;
import org.deltaplan.io.attribute.AttributedGraph.Value;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Makes a version graph of nodes and edges with attributes, whether GraphML, networkx or JGraphT
 * held them. A version's numbers are on its node, or on the edge to it from the root, which is a
 * node named 0 that has no size. docs/formats.md gives the rules.
 */
public final class AttributeReader {
  /** A value, and where it stands. */
  private record Given(Element element, Value value) {}

  private record Costs(long storage, long retrieval, Edge edge) {}

  private final AttributedGraph source;
  private final Consumer<String> warnings;
  private final NodeNames names;
  private final AttributeValues values;

  /** For each version's id, its node and then any edges to it from the root. */
  private final Map<String, List<Element>> versions = new LinkedHashMap<>();

  private final List<Edge> deltas = new ArrayList<>();

  /** What gives an edge's storage: its weight, if that is all that the edges have. */
  private final Role edgeStorage;

  private AttributeReader(AttributedGraph source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
    names = new NodeNames(source, warnings);
    values = new AttributeValues(names, warnings);
    edgeStorage = isOnAnEdge(Role.STORAGE) || !isOnAnEdge(Role.WEIGHT) ? Role.STORAGE : Role.WEIGHT;
  }

  public static VersionGraph read(AttributedGraph source, Consumer<String> warnings) {
    return new AttributeReader(source, warnings).graph();
  }

  private VersionGraph graph() {
    source.nodes().forEach(values::warnOfUnknown);
    source.edges().forEach(values::warnOfUnknown);
    sortEdges(root());
    boolean weightsOnEdges = edgeStorage == Role.STORAGE && edgeWeightsAreAccessWeights();
    VersionGraph.Builder graph = VersionGraph.builder();
    Map<String, Integer> numbers = new HashMap<>();
    versions.forEach(
        (id, elements) -> numbers.put(id, addVersion(graph, id, elements, weightsOnEdges)));
    addDeltas(graph, numbers);
    try {
      return graph.build();
    } catch (InputException e) {
      throw new InputException(source.label() + ": " + e.getMessage(), e);
    }
  }

  private boolean isOnAnEdge(Role role) {
    return source.edges().stream().anyMatch(edge -> candidates(edge, role).findAny().isPresent());
  }

  /** The root's id, if there is a root. Vertex 0 of an igraph graph without names is {@code n0}. */
  private @Nullable String root() {
    Node zero =
        Stream.of("0", "0.0", "n0")
            .flatMap(
                name -> source.nodes().stream().filter(node -> names.of(node.id()).equals(name)))
            .findFirst()
            .orElse(null);
    if (zero == null) {
      return null;
    }
    List<Edge> own =
        source.edges().stream()
            .filter(edge -> edge.source().equals(zero.id()) || edge.target().equals(zero.id()))
            .toList();
    if (candidates(zero, Role.STORAGE).findAny().isPresent()) {
      warnIfLikeARoot(zero, own);
      return null;
    }
    if (own.isEmpty()) {
      warn(
          zero,
          "this node has no size and no edges, so it is taken for the root, and is no version.");
    }
    Stream.concat(candidates(zero, Role.RETRIEVAL), candidates(zero, Role.WEIGHT))
        .filter(value -> !value.byDefault() && !isFiller(value))
        .forEach(value -> values.ignore(zero, value, " of the root, which is no version"));
    return zero.id();
  }

  /** A default or a drawing program may have given the root a size along with all other nodes. */
  private void warnIfLikeARoot(Node zero, List<Edge> own) {
    long size = values.required(zero, Role.STORAGE);
    boolean byDefault = candidates(zero, Role.STORAGE).allMatch(Value::byDefault);
    if (!own.isEmpty()
        && own.size() == source.nodes().size() - 1
        && own.stream().allMatch(edge -> edge.undirected() || edge.source().equals(zero.id()))
        && own.stream()
            .flatMap(edge -> candidates(edge, edgeStorage))
            .allMatch(cost -> byDefault || cost.number() > size)) {
      warn(
          zero,
          "this node has a size, so it is a version, and its edges are deltas. If it stands for the root, remove its size.");
    }
  }

  /** Tells the edges that give whole copies from the deltas. */
  private void sortEdges(@Nullable String root) {
    source.nodes().stream()
        .filter(node -> !node.id().equals(root))
        .forEach(node -> versions.put(node.id(), new ArrayList<>(List.of(node))));
    for (Edge edge : source.edges()) {
      boolean reversed = edge.undirected() && edge.target().equals(root);
      String from = reversed ? edge.target() : edge.source();
      String to = reversed ? edge.source() : edge.target();
      if (to.equals(root)) {
        throw names.error(
            edge,
            "an edge leads to "
                + names.of(to)
                + ", which has no size and so stands for the root. For a version, give its node a 'size'.");
      }
      if (from.equals(root)) {
        requireNonNull(versions.get(to)).add(edge);
      } else {
        deltas.add(edge);
      }
    }
  }

  /**
   * A delta is never read by itself, so a weight of its own shows that they mean something else.
   */
  private boolean edgeWeightsAreAccessWeights() {
    for (Edge delta : deltas) {
      for (Value weight : candidates(delta, Role.WEIGHT).toList()) {
        if (!isFiller(weight)
            && requireNonNull(versions.get(delta.target())).stream()
                .flatMap(element -> candidates(element, Role.WEIGHT))
                .noneMatch(weight::agreesWith)) {
          values.ignore(
              delta,
              weight,
              " of all edges, since a delta has one. How often a version is read belongs on its node");
          return false;
        }
      }
    }
    return true;
  }

  /** Programs fill in 0 or 1 where the user gave nothing. */
  private static boolean isFiller(Value value) {
    return value.number() == 0 || value.number() == 1;
  }

  private int addVersion(
      VersionGraph.Builder graph, String id, List<Element> elements, boolean weightsOnEdges) {
    String name = names.of(id);
    Element node = elements.get(0);
    List<Given> sizes = given(elements, Role.STORAGE, edgeStorage);
    if (sizes.isEmpty()) {
      boolean drawn =
          node.values().stream().anyMatch(value -> AttributeValues.isDrawingSize(node, value));
      throw names.error(
          node,
          "version "
              + name
              + " has no size. Give its node a '"
              + (drawn ? "storage" : "size")
              + "', or add an edge to it from a node 0.");
    }
    List<Given> weights =
        given(weightsOnEdges ? elements : List.of(node), Role.WEIGHT, Role.WEIGHT);
    if (weights.size() > 1 && weights.get(0).element instanceof Node) {
      // Gephi gives every edge the weight 1, which must not contradict the node's.
      boolean own = !weights.get(0).value.byDefault();
      weights.removeIf(
          each ->
              each.element instanceof Edge
                  && each.value.number() == 1
                  && (own || each.value.byDefault()));
    }
    return graph.version(
        name,
        agreed(sizes, "the size of " + name, 0),
        agreed(given(elements, Role.RETRIEVAL, Role.RETRIEVAL), "the read cost of " + name, 0),
        agreed(weights, "the weight of " + name, 1));
  }

  private List<Given> given(List<Element> elements, Role onNode, Role onEdge) {
    List<Given> found = new ArrayList<>();
    for (Element element : elements) {
      values
          .find(element, element instanceof Node ? onNode : onEdge)
          .ifPresent(value -> found.add(new Given(element, value)));
    }
    return found;
  }

  /** The number that all give. Defaults count only if there is nothing else. */
  private long agreed(List<Given> all, String what, long fallback) {
    boolean byDefault = all.stream().allMatch(each -> each.value.byDefault());
    List<Given> counted = all.stream().filter(each -> each.value.byDefault() == byDefault).toList();
    long number = fallback;
    for (Given each : counted) {
      number = values.number(each.element, each.value);
      if (!each.value.agreesWith(counted.get(0).value)) {
        throw names.givenTwice(what, counted.get(0).element, each.element);
      }
    }
    return number;
  }

  private void addDeltas(VersionGraph.Builder graph, Map<String, Integer> numbers) {
    boolean oneCost = !isOnAnEdge(Role.RETRIEVAL);
    Map<Long, Costs> added = new HashMap<>();
    for (Edge edge : deltas) {
      long storage = values.required(edge, edgeStorage);
      Costs costs =
          new Costs(storage, oneCost ? storage : values.required(edge, Role.RETRIEVAL), edge);
      int[] ends = {
        requireNonNull(numbers.get(edge.source())), requireNonNull(numbers.get(edge.target()))
      };
      if (ends[0] == ends[1]) {
        throw names.error(
            edge, describe(edge) + " is a self-loop: a version cannot be a delta of itself.");
      }
      for (int way = 0; way < (edge.undirected() ? 2 : 1); way++) {
        Costs first = added.putIfAbsent((long) ends[way] * numbers.size() + ends[1 - way], costs);
        if (first == null) {
          graph.delta(ends[way], ends[1 - way], costs.storage, costs.retrieval);
        } else if (first.storage != costs.storage || first.retrieval != costs.retrieval) {
          throw names.givenTwice(describe(edge), first.edge, edge);
        }
      }
    }
    if (oneCost && !deltas.isEmpty()) {
      warn(
          deltas.get(0),
          "no edge has a 'retrieval', so '"
              + edgeStorage.word()
              + "' serves as both costs of a delta.");
    } else if (edgeStorage == Role.WEIGHT) {
      warn(source.edges().get(0), "no edge has a 'storage', so 'weight' serves as that.");
    }
  }

  private String describe(Edge edge) {
    return "delta " + names.of(edge.source()) + " -> " + names.of(edge.target());
  }

  private void warn(Element element, String text) {
    warnings.accept(names.place(element) + text);
  }
}
