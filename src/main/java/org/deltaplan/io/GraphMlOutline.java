package org.deltaplan.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A pass over a GraphML text before JGraphT reads it. JGraphT's importer resolves entities, keeps
 * the whole file, passes over what it does not know, and reports neither lines nor directions. This
 * pass refuses what would make that unsafe or wrong, and notes the lines and directions.
 */
final class GraphMlOutline extends DefaultHandler {
  /** JGraphT joins the pieces of a value in quadratic time. */
  private static final int LONGEST_VALUE = 1 << 20;

  private static final int MOST_PIECES = 10_000;

  private final String label;
  private final Set<String> keys = new HashSet<>();
  private final Map<String, Integer> nodeLines = new HashMap<>();
  private final Map<String, Integer> undeclared = new HashMap<>();
  private final IntList edgeLines = new IntList();
  private final BitSet undirected = new BitSet();
  private @Nullable Locator locator;
  private @Nullable String edgeDefault;
  private int depth;
  private int valueDepth;
  private long valueLength;
  private int valuePieces;

  private GraphMlOutline(String label) {
    this.label = label;
  }

  static GraphMlOutline of(String text, String label) {
    GraphMlOutline outline = new GraphMlOutline(label);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(text)), outline);
    } catch (SAXParseException e) {
      throw outline.error(
          Math.max(1, e.getLineNumber()),
          String.valueOf(e.getMessage()).contains("disallow-doctype-decl")
              ? "a DOCTYPE is not read, since it can pull in other files. Remove it."
              : "this is not well-formed XML: " + e.getMessage());
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw new InputException(label + ": cannot read the XML: " + e.getMessage(), e);
    }
    return outline;
  }

  int nodeLine(String id) {
    return nodeLines.getOrDefault(id, 1);
  }

  /** The line of an edge; edges are counted from 0 in the file's order. */
  int edgeLine(int edge) {
    return edgeLines.get(edge);
  }

  boolean isUndirected(int edge) {
    return undirected.get(edge);
  }

  InputException error(int line, String cause) {
    return new InputException(label + ":" + line + ": " + cause);
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startElement(String uri, String element, String qualified, Attributes attributes) {
    depth++;
    switch (element) {
      case "key" -> key(attributes);
      case "graph" -> graph(attributes);
      case "node" -> node(attributes);
      case "edge" -> edge(attributes);
      case "data", "default" -> value(element, attributes);
      case "hyperedge" -> throw error(line(), "a hyperedge is no delta.");
      default -> require(depth > 1 || element.equals("graphml"), "this XML is not GraphML.");
    }
  }

  private void key(Attributes attributes) {
    require(depth == 2, "a key belongs directly under <graphml>.");
    require(keys.add(attribute(attributes, "id")), "the id of this key is given twice.");
    // GraphML's default is 'all', but JGraphT would drop the key's values without a word.
    require(
        attributes.getValue("for") != null, "this key needs for=\"node\", \"edge\" or \"all\".");
  }

  private void graph(Attributes attributes) {
    require(depth == 2 && edgeDefault == null, "a file holds one graph, with none nested in it.");
    edgeDefault = attributes.getValue("edgedefault");
    require(
        "directed".equals(edgeDefault) || "undirected".equals(edgeDefault),
        "the graph needs edgedefault=\"directed\" or \"undirected\".");
  }

  private void node(Attributes attributes) {
    require(depth == 3, "a node belongs directly under <graph>.");
    String id = attribute(attributes, "id");
    Integer earlier = nodeLines.put(id, line());
    if (earlier != null) {
      throw error(line(), "node " + id + " is given twice; see line " + earlier + ".");
    }
    undeclared.remove(id);
    require(nodeLines.size() <= VersionGraph.MAX_VERSIONS + 1, GraphRows.OVER_THE_LIMIT);
  }

  private void edge(Attributes attributes) {
    require(depth == 3, "an edge belongs directly under <graph>.");
    for (String end :
        new String[] {attribute(attributes, "source"), attribute(attributes, "target")}) {
      if (!nodeLines.containsKey(end)) {
        undeclared.putIfAbsent(end, line());
      }
    }
    String directed =
        Objects.requireNonNullElse(
            attributes.getValue("directed"), "directed".equals(edgeDefault) ? "1" : "0");
    require(Set.of("true", "1", "false", "0").contains(directed), "'directed' is true or false.");
    undirected.set(edgeLines.size(), directed.equals("false") || directed.equals("0"));
    edgeLines.add(line());
    require(
        edgeLines.size() <= VersionGraph.MAX_VERSIONS + VersionGraph.MAX_DELTAS
            && undeclared.size() <= VersionGraph.MAX_VERSIONS + 1,
        GraphRows.OVER_THE_LIMIT);
  }

  private void value(String element, Attributes attributes) {
    require(valueDepth == 0, "a value cannot hold another.");
    if (element.equals("data") && !keys.contains(attribute(attributes, "key"))) {
      throw error(line(), "no <key> above has the id '" + attributes.getValue("key") + "'.");
    }
    valueDepth = depth;
    valueLength = 0;
    valuePieces = 0;
  }

  @Override
  public void characters(char[] text, int start, int length) {
    valueLength += length;
    valuePieces++;
    require(
        valueDepth == 0 || (valueLength <= LONGEST_VALUE && valuePieces <= MOST_PIECES),
        "this value is too long.");
  }

  @Override
  public void endElement(String uri, String element, String qualified) {
    if (depth == valueDepth) {
      valueDepth = 0;
    }
    depth--;
  }

  @Override
  public void endDocument() {
    undeclared.entrySet().stream()
        .min(Map.Entry.comparingByValue())
        .ifPresent(
            end -> {
              throw error(end.getValue(), "no node has the id '" + end.getKey() + "'.");
            });
  }

  private String attribute(Attributes attributes, String name) {
    String value = attributes.getValue(name);
    if (value == null || value.isEmpty()) {
      throw error(line(), "the attribute '" + name + "' is missing.");
    }
    return value;
  }

  private void require(boolean holds, String cause) {
    if (!holds) {
      throw error(line(), cause);
    }
  }

  private int line() {
    return locator == null ? 1 : locator.getLineNumber();
  }
}
