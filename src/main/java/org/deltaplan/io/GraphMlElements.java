package org.deltaplan.io;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.deltaplan.model.InputException;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;

/** The nodes and edges of a GraphML text, in its order, as JGraphT reads them. */
record GraphMlElements(List<Node> nodes, List<Edge> edges) {
  /** How igraph and R write a value that is not set. */
  private static final Set<String> UNSET = Set.of("", "nan", "na");

  /** A node, with its data under lower-case attribute names. */
  record Node(String id, int line, Map<String, String> data) {}

  /** An edge between two nodes' ids. */
  record Edge(
      String source, String target, boolean undirected, int line, Map<String, String> data) {}

  static GraphMlElements read(String text, String label) {
    // First, so that the importer never sees a DOCTYPE or a graph over the limits.
    GraphMlOutline outline = GraphMlOutline.of(text, label);
    List<Node> nodes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
    importer.setSchemaValidation(false);
    importer.addVertexConsumer(
        id -> nodes.add(new Node(id, outline.nodeLine(id), new HashMap<>())));
    importer.addVertexAttributeConsumer(
        (key, value) -> put(nodes.get(nodes.size() - 1).data, key.getSecond(), value));
    importer.addEdgeConsumer(
        ends ->
            edges.add(
                new Edge(
                    ends.getFirst(),
                    ends.getSecond(),
                    outline.isUndirected(edges.size()),
                    outline.edgeLine(edges.size()),
                    new HashMap<>())));
    importer.addEdgeAttributeConsumer(
        (key, value) -> put(edges.get(edges.size() - 1).data, key.getSecond(), value));
    try {
      importer.importInput(new StringReader(text));
    } catch (ImportException e) {
      throw new InputException(
          label
              + ": this is not valid GraphML: "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
    return new GraphMlElements(nodes, edges);
  }

  private static void put(Map<String, String> data, String attribute, Attribute value) {
    String name = attribute.strip().toLowerCase(Locale.ROOT);
    if (name.endsWith("name")
        || !UNSET.contains(value.getValue().strip().toLowerCase(Locale.ROOT))) {
      data.put(name, value.getValue());
    }
  }
}
