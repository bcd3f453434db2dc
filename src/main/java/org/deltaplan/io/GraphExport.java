package org.deltaplan.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.io.attribute.NodeNames;
import org.deltaplan.io.text.Header;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * A graph, or a plan on it, for drawing tools. Nodes are numbered, and names appear only in labels.
 */
public final class GraphExport {
  private final VersionGraph graph;
  private final Network net;
  private final @Nullable Plan plan;
  private final long[] retrieval;
  private final boolean unused;

  private GraphExport(VersionGraph graph, @Nullable Plan plan, boolean unused) {
    this.graph = graph;
    this.plan = plan;
    this.unused = unused;
    net = graph.network();
    retrieval = plan == null ? new long[0] : Checker.retrievals(graph, plan);
  }

  public static GraphExport of(VersionGraph graph) {
    return new GraphExport(graph, null, true);
  }

  /** A plan, which is checked, with or without the deltas that it does not store. */
  public static GraphExport of(VersionGraph graph, Plan plan, boolean unusedDeltas) {
    return new GraphExport(graph, plan, unusedDeltas);
  }

  /** Graphviz DOT. Materialised versions are filled boxes, and unused deltas are dashed. */
  public void writeDot(Writer out) throws IOException {
    out.write("digraph versions {\n");
    for (int v = 0; v < graph.versions(); v++) {
      // Graphviz reads entities and backslash codes inside a label.
      String name =
          visible(graph.name(v)).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
      out.write(
          "  v" + (v + 1) + " [label=\"" + name + "\\n" + Numbers.grouped(graph.size(v)) + "\"");
      out.write(isStored(v) ? ", shape=box, style=filled, fillcolor=gold];\n" : "];\n");
    }
    for (int arc : deltas()) {
      String costs =
          Numbers.grouped(net.storage(arc))
              + (net.retrieval(arc) == net.storage(arc)
                  ? ""
                  : " / " + Numbers.grouped(net.retrieval(arc)));
      out.write(
          "  v"
              + (net.tail(arc) + 1)
              + " -> v"
              + (net.head(arc) + 1)
              + " [label=\""
              + costs
              + "\"");
      out.write(
          plan == null || isStored(arc)
              ? "];\n"
              : ", style=dashed, color=gray, fontcolor=gray];\n");
    }
    out.write("}\n");
  }

  /** GraphML, with every cost as a typed attribute. */
  public void writeGraphMl(Writer out) throws IOException {
    writeGraphMl(out, null);
  }

  /** The same, with the problem that the graph poses, if any, as attributes of the graph. */
  public void writeGraphMl(Writer out, @Nullable Problem posed) throws IOException {
    out.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    out.write(
        key("name", "node", "string")
            + key("size", "node", "long")
            + key("read", "node", "long")
            + key("weight", "node", "long"));
    out.write(key("storage", "edge", "long") + key("retrieval", "edge", "long"));
    if (IntStream.range(0, graph.versions()).anyMatch(this::needsEncoding)) {
      out.write(key(NodeNames.ENCODED_NAME, "node", "string"));
    }
    if (plan != null) {
      out.write(
          key("materialised", "node", "boolean")
              + key("chain", "node", "long")
              + key("stored", "edge", "boolean"));
    }
    if (posed != null) {
      out.write(key(Header.PROBLEM, "graph", "string") + key(Header.BUDGET, "graph", "long"));
    }
    out.write("  <graph edgedefault=\"directed\">\n");
    if (posed != null) {
      out.write(
          "    " + data(Header.PROBLEM, posed.kind()) + data(Header.BUDGET, posed.budget()) + "\n");
    }
    for (int v = 0; v < graph.versions(); v++) {
      String name =
          visible(graph.name(v)).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
      out.write(
          "    <node id=\"v"
              + (v + 1)
              + "\">"
              + data("name", name)
              + (needsEncoding(v)
                  ? data(NodeNames.ENCODED_NAME, URLEncoder.encode(graph.name(v), UTF_8))
                  : "")
              + data("size", graph.size(v))
              + data("read", net.retrieval(v))
              + data("weight", graph.weight(v)));
      out.write(
          (plan == null ? "" : data("materialised", isStored(v)) + data("chain", retrieval[v]))
              + "</node>\n");
    }
    for (int arc : deltas()) {
      out.write(
          "    <edge source=\"v"
              + (net.tail(arc) + 1)
              + "\" target=\"v"
              + (net.head(arc) + 1)
              + "\">"
              + data("storage", net.storage(arc))
              + data("retrieval", net.retrieval(arc)));
      out.write((plan == null ? "" : data("stored", isStored(arc))) + "</edge>\n");
    }
    out.write("  </graph>\n</graphml>\n");
  }

  private boolean needsEncoding(int version) {
    return !visible(graph.name(version)).equals(graph.name(version));
  }

  private int[] deltas() {
    return IntStream.range(net.versions(), net.arcs())
        .filter(arc -> unused || isStored(arc))
        .toArray();
  }

  private boolean isStored(int arc) {
    return plan != null && graph.arc(plan.parent(net.head(arc)), net.head(arc)) == arc;
  }

  private static String key(String name, String owner, String type) {
    return "  <key id=\""
        + name
        + "\" for=\""
        + owner
        + "\" attr.name=\""
        + name
        + "\" attr.type=\""
        + type
        + "\"/>\n";
  }

  private static String data(String key, Object value) {
    return "<data key=\"" + key + "\">" + value + "</data>";
  }

  /** Spells out the characters that XML or a label cannot hold. */
  private static String visible(String name) {
    return name.codePoints()
        .mapToObj(
            c ->
                Character.isISOControl(c) || c == 0xfffe || c == 0xffff
                    ? String.format(Locale.ROOT, "\\x%02x", c)
                    : Character.toString(c))
        .collect(Collectors.joining());
  }
}
