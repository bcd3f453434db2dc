package org.deltaplan.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.io.GraphMlElements.Edge;
import org.deltaplan.io.GraphMlElements.Node;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Makes a version graph of a GraphML file. A version's size is on its node, or on the edge to it
 * from the root, which is a node named 0 that has no size. docs/formats.md lists the attributes.
 */
final class GraphMlReader {
  /** Holds a name with characters that XML has no place for, percent-encoded. */
  static final String ENCODED_NAME = "encoded_name";

  private static final Pattern START =
      Pattern.compile("(?s)\\s*+(?=<[?!]|<(\\w+:)?graphml).{0,10000}?<(\\w+:)?graphml[\\s>]");

  private record Costs(long storage, long retrieval, int line) {}

  private final String label;
  private final Consumer<String> warnings;
  private final GraphMlElements file;
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Costs> wholeCopies = new HashMap<>();
  private final Map<List<String>, Costs> deltas = new HashMap<>();

  private GraphMlReader(String text, String label, Consumer<String> warnings) {
    this.label = label;
    this.warnings = warnings;
    // XML allows nothing before its declaration, but a pasted file may start with a blank line.
    file =
        GraphMlElements.read(
            text.startsWith("<") ? text : text.replaceFirst("^(\\s+)<\\?xml[^>\\n]*>", "$1"),
            label);
  }

  static boolean accepts(String text) {
    return START.matcher(text).lookingAt();
  }

  static VersionGraph read(String text, String label, Consumer<String> warnings) {
    return new GraphMlReader(text, label, warnings).graph();
  }

  private VersionGraph graph() {
    nameNodes();
    for (Node node : file.nodes()) {
      if (node.data().containsKey("size") || node.data().containsKey("storage")) {
        wholeCopies.put(node.id(), wholeCopy(node));
      }
    }
    String root = root();
    readEdges(root);
    VersionGraph.Builder graph = VersionGraph.builder();
    Map<String, Integer> numbers = new HashMap<>();
    for (Node node : file.nodes()) {
      if (!node.id().equals(root)) {
        Costs whole = wholeCopies.get(node.id());
        if (whole == null) {
          throw error(
              node.line(),
              "version "
                  + name(node.id())
                  + " has no size. Give its node a 'size', or add an edge to it from a node 0.");
        }
        long weight = number(node.data(), "weight", 1L, node.line());
        numbers.put(
            node.id(), graph.version(name(node.id()), whole.storage, whole.retrieval, weight));
      }
    }
    try {
      deltas.forEach(
          (ends, costs) ->
              graph.delta(
                  requireNonNull(numbers.get(ends.get(0))),
                  requireNonNull(numbers.get(ends.get(1))),
                  costs.storage,
                  costs.retrieval));
      return graph.build();
    } catch (InputException e) {
      throw new InputException(label + ": " + e.getMessage(), e);
    }
  }

  /** igraph numbers its nodes, and keeps their names in an attribute. */
  private void nameNodes() {
    Map<String, Node> byName = new HashMap<>();
    for (Node node : file.nodes()) {
      String name = ownName(node);
      names.put(node.id(), name);
      if (byName.put(name, node) != null) {
        warn(
            node.line(),
            "two nodes have the name '" + name + "', so versions are named by their ids.");
        file.nodes().forEach(each -> names.put(each.id(), each.id()));
        return;
      }
    }
  }

  private String ownName(Node node) {
    try {
      return Stream.of(
              URLDecoder.decode(node.data().getOrDefault(ENCODED_NAME, ""), UTF_8),
              node.data().getOrDefault("name", ""),
              node.data().getOrDefault("_nx_name", ""))
          .filter(name -> !name.isEmpty())
          .findFirst()
          .orElse(node.id());
    } catch (IllegalArgumentException e) {
      throw error(node.line(), "the " + ENCODED_NAME + " is not percent-encoded text.");
    }
  }

  private String name(String id) {
    return names.getOrDefault(id, id);
  }

  private Costs wholeCopy(Node node) {
    Map<String, String> data = node.data();
    return new Costs(
        number(data, data.containsKey("size") ? "size" : "storage", null, node.line()),
        number(data, data.containsKey("read") ? "read" : "retrieval", 0L, node.line()),
        node.line());
  }

  /** The root's id, if there is a root. Vertex 0 of an igraph graph without names is {@code n0}. */
  private @Nullable String root() {
    return Stream.of("0", "0.0", "n0")
        .flatMap(zero -> file.nodes().stream().map(Node::id).filter(id -> name(id).equals(zero)))
        .findFirst()
        .filter(id -> !wholeCopies.containsKey(id))
        .orElse(null);
  }

  private void readEdges(@Nullable String root) {
    String storage = isOnAnEdge("storage") || !isOnAnEdge("weight") ? "storage" : "weight";
    boolean oneCost = !isOnAnEdge("retrieval");
    for (Edge edge : file.edges()) {
      boolean reversed = edge.undirected() && edge.target().equals(root);
      String from = reversed ? edge.target() : edge.source();
      String to = reversed ? edge.source() : edge.target();
      if (to.equals(root)) {
        throw error(
            edge.line(),
            "an edge leads to "
                + name(to)
                + ", which has no size and so stands for the root. For a version, give its node a 'size'.");
      }
      long stored = number(edge.data(), storage, null, edge.line());
      if (from.equals(root)) {
        addWholeCopy(to, stored, edge);
      } else {
        Costs costs =
            new Costs(
                stored,
                oneCost ? stored : number(edge.data(), "retrieval", null, edge.line()),
                edge.line());
        addDelta(from, to, costs);
        if (edge.undirected()) {
          addDelta(to, from, costs);
        }
      }
    }
    if (oneCost && !deltas.isEmpty()) {
      warn(
          file.edges().get(0).line(),
          "no edge has a 'retrieval', so '" + storage + "' serves as both costs of a delta.");
    }
  }

  private boolean isOnAnEdge(String attribute) {
    return file.edges().stream().anyMatch(edge -> edge.data().containsKey(attribute));
  }

  private void addWholeCopy(String id, long size, Edge edge) {
    Costs costs = new Costs(size, number(edge.data(), "retrieval", 0L, edge.line()), edge.line());
    requireSame(wholeCopies.put(id, costs), costs, "the size of " + name(id));
  }

  private void addDelta(String from, String to, Costs costs) {
    String delta = "delta " + name(from) + " -> " + name(to);
    if (from.equals(to)) {
      throw error(costs.line, delta + " is a self-loop: a version cannot be a delta of itself.");
    }
    requireSame(deltas.put(List.of(from, to), costs), costs, delta);
  }

  private void requireSame(@Nullable Costs first, Costs second, String what) {
    if (first != null && (first.storage != second.storage || first.retrieval != second.retrieval)) {
      throw error(
          second.line,
          what + " is given twice, with different values; see line " + first.line + ".");
    }
  }

  /** An attribute's exact value. Without a fallback, it is required. */
  private long number(
      Map<String, String> data, String attribute, @Nullable Long fallback, int line) {
    if (fallback != null && !data.containsKey(attribute)) {
      return fallback;
    }
    try {
      return WholeNumber.parse(data.getOrDefault(attribute, ""), false);
    } catch (InputException e) {
      throw error(line, "the " + attribute + " " + e.getMessage());
    }
  }

  private void warn(int line, String text) {
    warnings.accept(label + ":" + line + ": " + text);
  }

  private InputException error(int line, String cause) {
    return new InputException(label + ":" + line + ": " + cause);
  }
}
