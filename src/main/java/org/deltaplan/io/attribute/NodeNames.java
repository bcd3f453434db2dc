package org.deltaplan.io.attribute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.deltaplan.io.attribute.AttributedGraph.Edge;
import org.deltaplan.io.attribute.AttributedGraph.Element;
import org.deltaplan.io.attribute.AttributedGraph.Node;
import org.deltaplan.model.InputException;

/** The names of a graph's nodes, and with them the place of an element in a message. */
public final class NodeNames {
  /** Holds a name with characters that XML has no place for, percent-encoded. */
  public static final String ENCODED_NAME = "encoded_name";

  private final String label;
  private final Map<String, String> names = new HashMap<>();

  /** igraph numbers its nodes, and keeps their names in an attribute. */
  NodeNames(AttributedGraph graph, Consumer<String> warnings) {
    label = graph.label();
    Set<String> taken = new HashSet<>();
    for (Node node : graph.nodes()) {
      String name = ownName(node);
      names.put(node.id(), name);
      if (!taken.add(name)) {
        names.clear();
        warnings.accept(
            place(node)
                + "two nodes have the name '"
                + name
                + "', so versions are named by their ids.");
        return;
      }
    }
  }

  private String ownName(Node node) {
    try {
      return node.text(ENCODED_NAME)
          .map(encoded -> URLDecoder.decode(encoded, UTF_8))
          .or(() -> node.text("name"))
          .or(() -> node.text("_nx_name"))
          .orElse(node.id());
    } catch (IllegalArgumentException e) {
      throw error(node, "the " + ENCODED_NAME + " is not percent-encoded text.");
    }
  }

  String of(String id) {
    return names.getOrDefault(id, id);
  }

  /** The start of a message. */
  String place(Element element) {
    if (element.line() != AttributedGraph.NO_LINE) {
      return label + ":" + element.line() + ": ";
    }
    return element instanceof Edge edge
        ? "edge " + of(edge.source()) + " -> " + of(edge.target()) + ": "
        : "node " + of(((Node) element).id()) + ": ";
  }

  InputException error(Element element, String cause) {
    return new InputException(place(element) + cause);
  }

  InputException givenTwice(String what, Element first, Element second) {
    return error(
        second,
        what
            + " is given twice, with different values"
            + (first.line() == AttributedGraph.NO_LINE ? "." : "; see line " + first.line() + "."));
  }
}
