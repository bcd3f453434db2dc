package org.deltaplan.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;

/** Reads and writes graph files, as docs/formats.md describes them. */
public final class Graphs {
  private static final Pattern PLAIN = Pattern.compile("[^\\s\u00a0\u200b\ufeff\",;|#]+");
  private static final Pattern NOT_AN_ID = Pattern.compile("0|\\d+\\.0{1,2}");

  private Graphs() {}

  /** Reads an edge list or CSV, told apart by content; {@code -} is stdin. */
  public static VersionGraph read(Path path) {
    return read(path, warning -> {});
  }

  /** As {@link #read(Path)}, telling of anything in the file that is ignored. */
  public static VersionGraph read(Path path, Consumer<String> warnings) {
    return new GraphReader(TextFile.read(path), TextFile.label(path), warnings).read();
  }

  public static VersionGraph parse(String text) {
    return new GraphReader(text, "text", warning -> {}).read();
  }

  /**
   * Writes CSV if the name ends in {@code .csv}, and an edge list otherwise, under any comments.
   */
  public static void write(VersionGraph graph, Path path, String... comments) {
    boolean csv = AtomicFile.extension(path).equals("csv");
    boolean weighted = IntStream.range(0, graph.versions()).anyMatch(v -> graph.weight(v) != 1);
    for (int v = 0; v < graph.versions() && !csv; v++) {
      if (weighted
          || !PLAIN.matcher(graph.name(v)).matches()
          || NOT_AN_ID.matcher(graph.name(v)).matches()) {
        throw new InputException(
            path
                + ": an edge list cannot hold "
                + (weighted ? "weights" : "the name '" + graph.name(v) + "'")
                + ". Write to a .csv file.");
      }
    }
    AtomicFile.write(
        path,
        out -> {
          for (String comment : comments) {
            for (String line : comment.lines().toList()) {
              out.write("# " + line + "\n");
            }
          }
          if (csv) {
            out.write("from,to,storage,retrieval" + (weighted ? ",weight\n" : "\n"));
          }
          Network net = graph.network();
          String gap = csv ? "," : " ";
          for (int arc = 0; arc < net.arcs(); arc++) {
            String from =
                !net.materialises(arc) ? field(graph.name(net.tail(arc))) : csv ? "" : "0";
            out.write(
                from
                    + gap
                    + field(graph.name(net.head(arc)))
                    + gap
                    + net.storage(arc)
                    + gap
                    + net.retrieval(arc));
            out.write(
                !weighted
                    ? "\n"
                    : net.materialises(arc) ? "," + net.weight(net.head(arc)) + "\n" : ",\n");
          }
        });
  }

  private static String field(String name) {
    return PLAIN.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
