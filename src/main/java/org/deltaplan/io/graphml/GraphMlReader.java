package org.deltaplan.io.graphml;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.deltaplan.io.attribute.AttributedGraph;
import org.deltaplan.io.attribute.AttributedGraph.Edge;
import org.deltaplan.io.attribute.AttributedGraph.Node;
import org.deltaplan.io.attribute.AttributedGraph.Value;
import org.deltaplan.io.table.GraphRows;
import org.deltaplan.io.text.Header;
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
 * Reads the nodes and edges of a GraphML text, in its order. JGraphT's importer would not do: it
 * refuses types that it does not know, merges defaults with values, and gives no lines.
 */
public final class GraphMlReader extends DefaultHandler {
  private static final Pattern START =
      Pattern.compile("(?s)\\s*+(?=<[?!]|<(\\w+:)?graphml).{0,10000}?<(\\w+:)?graphml[\\s>]");

  /**
   * Newer JDKs set these so low that 100,000 escaped characters pass them. With no DOCTYPE nothing
   * can expand, so they protect nothing here.
   */
  private static final List<String> LIFTED_LIMITS =
      List.of(
          "maxGeneralEntitySizeLimit",
          "totalEntitySizeLimit",
          "entityExpansionLimit",
          "maxElementDepth");

  private final String label;
  private final GraphMlKeys keys;
  private final Header header;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Map<String, Integer> nodeLines = new HashMap<>();
  private final Map<String, Integer> undeclared = new HashMap<>();
  private final StringBuilder value = new StringBuilder();
  private @Nullable Locator locator;
  private @Nullable String edgeDefault;
  private boolean inMemory;
  private int depth;

  /** The open element directly under the graph, and its values so far. */
  private String owner = "";

  private List<Value> ownerValues = new ArrayList<>();
  private GraphMlKeys.@Nullable Key openKey;

  /** The depth of the open {@code data} or {@code default}, or 0, and what takes its text. */
  private int valueDepth;

  private @Nullable Consumer<String> valueTarget;

  private GraphMlReader(String label, List<String> columns, Header header) {
    this.header = header;
    this.label = label;
    keys = new GraphMlKeys(columns);
  }

  public static boolean accepts(String text) {
    return START.matcher(text).lookingAt();
  }

  /** The attributes of the graph itself go to the header. */
  public static AttributedGraph read(
      String text, String label, List<String> columns, Header header) {
    GraphMlReader file = new GraphMlReader(label, columns, header);
    // XML allows nothing before its declaration, but a pasted file may start with a blank line.
    String xml = text.startsWith("<") ? text : text.replaceFirst("^(\\s+)<\\?xml[^>\\n]*>", "$1");
    try {
      parser().parse(new InputSource(new StringReader(xml)), file);
    } catch (SAXParseException e) {
      throw file.error(
          Math.max(1, e.getLineNumber()),
          String.valueOf(e.getMessage()).contains("disallow-doctype-decl")
              ? "a DOCTYPE is not read, since it can pull in other files. Remove it."
              : "this is not well-formed XML: " + e.getMessage());
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw new InputException(label + ": cannot read the XML: " + e.getMessage(), e);
    }
    return new AttributedGraph(file.inMemory ? "the graph" : label, file.nodes, file.edges);
  }

  private static SAXParser parser() throws SAXException, ParserConfigurationException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setNamespaceAware(true);
    SAXParser parser = factory.newSAXParser();
    // The factory would build a second parser, only to test this feature.
    parser.getXMLReader().setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    for (String limit : LIFTED_LIMITS) {
      parser.setProperty("jdk.xml." + limit, "0");
    }
    parser.setProperty("jdk.xml.elementAttributeLimit", "10000");
    return parser;
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  /** The Python package marks its temporary files, whose lines would mean nothing to the user. */
  @Override
  public void processingInstruction(String target, String data) {
    inMemory |= target.equals("deltaplan") && data.equals("in-memory");
  }

  @Override
  public void startElement(String uri, String element, String qualified, Attributes attributes) {
    depth++;
    if (valueDepth > 0) {
      return; // Drawing programs keep XML of their own inside a value.
    }
    owner = depth <= 3 ? element : owner;
    switch (element) {
      case "key" -> key(attributes);
      case "graph" -> graph(attributes);
      case "node" -> node(attributes);
      case "edge" -> edge(attributes);
      case "data" -> data(attributes);
      case "default" -> keyDefault();
      case "hyperedge" -> throw error(line(), "a hyperedge is no delta.");
      default -> require(depth > 1 || element.equals("graphml"), "this XML is not GraphML.");
    }
  }

  private void key(Attributes attributes) {
    require(depth == 2, "a key belongs directly under <graphml>.");
    openKey =
        keys.declare(
            attribute(attributes, "id"),
            attributes.getValue("for"),
            attributes.getValue("attr.name"),
            attributes.getValue("attr.type"));
    require(openKey != null, "the id of this key is given twice, or is used above it.");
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
    ownerValues = new ArrayList<>();
    nodes.add(new Node(id, inMemory ? AttributedGraph.NO_LINE : line(), ownerValues));
  }

  private void edge(Attributes attributes) {
    require(depth == 3, "an edge belongs directly under <graph>.");
    String source = attribute(attributes, "source");
    String target = attribute(attributes, "target");
    for (String end : List.of(source, target)) {
      if (!nodeLines.containsKey(end)) {
        undeclared.putIfAbsent(end, line());
      }
    }
    String directed =
        Objects.requireNonNullElse(
            attributes.getValue("directed"), "directed".equals(edgeDefault) ? "1" : "0");
    require(Set.of("true", "1", "false", "0").contains(directed), "'directed' is true or false.");
    ownerValues = new ArrayList<>(2);
    edges.add(
        new Edge(
            source,
            target,
            directed.equals("false") || directed.equals("0"),
            inMemory ? AttributedGraph.NO_LINE : line(),
            ownerValues));
    require(
        edges.size() <= VersionGraph.MAX_VERSIONS + VersionGraph.MAX_DELTAS
            && undeclared.size() <= VersionGraph.MAX_VERSIONS + 1,
        GraphRows.OVER_THE_LIMIT);
  }

  private void data(Attributes attributes) {
    if (depth == 4 && (owner.equals("node") || owner.equals("edge"))) {
      GraphMlKeys.Key key = keys.resolve(attribute(attributes, "key"), owner);
      openValue(text -> ownerValues.add(key.value(text, false)));
    } else if (depth <= 3 && attributes.getValue("key") != null) {
      String name = keys.nameOnGraph(attributes.getValue("key"));
      String place = inMemory ? "the graph" : label + ":" + line();
      openValue(text -> header.add(name, text, place));
    } else {
      openValue(null);
    }
  }

  private void keyDefault() {
    GraphMlKeys.Key key = openKey;
    openValue(key == null ? null : text -> keys.addDefault(key, text));
  }

  private void openValue(@Nullable Consumer<String> target) {
    valueDepth = depth;
    valueTarget = target;
    value.setLength(0);
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (valueDepth > 0 && valueTarget != null) {
      value.append(text, start, length);
    }
  }

  @Override
  public void endElement(String uri, String element, String qualified) {
    if (depth == valueDepth) {
      if (valueTarget != null) {
        valueTarget.accept(value.toString());
      }
      valueDepth = 0;
    } else if (depth == 2) {
      openKey = null;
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
    nodes.forEach(node -> node.values().addAll(keys.defaults("node")));
    edges.forEach(edge -> edge.values().addAll(keys.defaults("edge")));
  }

  private String attribute(Attributes attributes, String name) {
    String text = attributes.getValue(name);
    if (text == null || text.isEmpty()) {
      throw error(line(), "the attribute '" + name + "' is missing.");
    }
    return text;
  }

  private void require(boolean holds, String cause) {
    if (!holds) {
      throw error(line(), cause);
    }
  }

  private InputException error(int line, String cause) {
    return new InputException(label + ":" + line + ": " + cause);
  }

  private int line() {
    return locator == null ? 1 : locator.getLineNumber();
  }
}
