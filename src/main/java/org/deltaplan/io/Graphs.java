package org.deltaplan.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;

/** Reads and writes graph files, as docs/formats.md describes them. */
public final class Graphs {
  private static final Pattern PLAIN = Pattern.compile("[^\\s\u00a0\u200b\ufeff\",;|#]+");
  private static final Pattern NOT_AN_ID = Pattern.compile("0|\\d+\\.0{1,2}");

  private Graphs() {}

  /** Reads an edge list, CSV or GraphML, told apart by content; {@code -} is stdin. */
  public static VersionGraph read(Path path) {
    return read(path, warning -> {});
  }

  /** As {@link #read(Path)}, telling of anything in the file that is ignored. */
  public static VersionGraph read(Path path, Consumer<String> warnings) {
    return read(path, ReadOptions.DEFAULT, warnings);
  }

  /** As {@link #read(Path, Consumer)}, for a file whose encoding or columns must be given. */
  public static VersionGraph read(Path path, ReadOptions options, Consumer<String> warnings) {
    return GraphFile.read(path, options, warnings).graph();
  }

  public static VersionGraph parse(String text) {
    return parse(text, "text", ReadOptions.DEFAULT, warning -> {});
  }

  public static VersionGraph parse(
      String text, String label, ReadOptions options, Consumer<String> warnings) {
    return new GraphFile(text, label, options, warnings).graph();
  }

  /**
   * Writes CSV if the name ends in {@code .csv}, and an edge list otherwise, under any comments.
   * Stdout gets CSV if an edge list cannot hold the graph.
   */
  public static void write(VersionGraph graph, Path path, String... comments) {
    boolean weighted = IntStream.range(0, graph.versions()).anyMatch(v -> graph.weight(v) != 1);
    boolean csv = isCsv(path, IntStream.range(0, graph.versions()).mapToObj(graph::name), weighted);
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
          List<String> fields =
              IntStream.range(0, graph.versions()).mapToObj(v -> field(graph.name(v))).toList();
          String gap = csv ? "," : " ";
          for (int arc = 0; arc < net.arcs(); arc++) {
            String from = !net.materialises(arc) ? fields.get(net.tail(arc)) : csv ? "" : "0";
            out.write(
                from
                    + gap
                    + fields.get(net.head(arc))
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

  /**
   * Fails now, before a long run, if the file's format could not hold versions with these names.
   */
  public static void requireHolds(Path path, List<String> names) {
    isCsv(path, names.stream(), false);
  }

  private static boolean isCsv(Path path, Stream<String> names, boolean weighted) {
    if (AtomicFile.extension(path).equals("csv")) {
      return true;
    }
    Optional<String> obstacle =
        weighted
            ? Optional.of("weights")
            : names
                .filter(name -> !PLAIN.matcher(name).matches() || NOT_AN_ID.matcher(name).matches())
                .findFirst()
                .map(name -> "the name '" + name + "'");
    if (obstacle.isPresent() && !TextFile.isStandard(path)) {
      throw new InputException(
          path + ": an edge list cannot hold " + obstacle.get() + ". Write to a .csv file.");
    }
    return obstacle.isPresent();
  }

  private static String field(String name) {
    return PLAIN.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
