package org.deltaplan.io.dimacs;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.Line;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.VersionGraph;

/** Reads the graphs of the DIMACS and PACE challenges, of which only the shape matters here. */
public final class Dimacs {
  private static final Pattern HEADER =
      Pattern.compile("(?i)p (tw|td|tdp|ds|cep|edges?|col|sp|max|min|asn) \\S+ \\S+");
  private static final Pattern COMMENT = Pattern.compile("(?i)\\s*(c|c\\s.*|#.*)");
  private static final Pattern PROBLEM = Pattern.compile("(?i)\\s*p\\s+[a-z]+\\s+\\d+\\s+\\d+\\s*");

  private Dimacs() {}

  /**
   * Reads a DIMACS or PACE graph, as a version graph with no costs and one delta per edge. Any
   * other file is read as a version graph, unless it is named {@code *.gr}.
   */
  public static VersionGraph readAnyGraph(
      Path path, ReadOptions options, Consumer<String> warnings) {
    String text = TextFile.read(path, options.encoding(), warnings);
    String label = TextFile.label(path);
    boolean hasProblemLine =
        Line.all(text)
            .filter(line -> !COMMENT.matcher(line.text()).matches())
            .limit(1)
            .anyMatch(line -> PROBLEM.matcher(line.text()).matches());
    return AtomicFile.extension(path).equals("gr") || (hasProblemLine && !isEdgeList(text))
        ? read(new DimacsLines(text, label), label, warnings)
        : Graphs.parse(text, label, options, warnings);
  }

  /** "p q 10 5" is also a row of an edge list, which then gives p a size. */
  private static boolean isEdgeList(String text) {
    return Line.all(text).anyMatch(line -> line.text().strip().matches("0\\s+p\\s.*"));
  }

  private static VersionGraph read(DimacsLines file, String label, Consumer<String> warnings) {
    List<String> header = file.header(HEADER, "'p tw VERTICES EDGES' or 'p edge VERTICES EDGES'");
    int n = file.number(header.get(2), "the number of vertices", 1, VersionGraph.MAX_VERSIONS);
    int promised = file.number(header.get(3), "the number of edges", 0, VersionGraph.MAX_DELTAS);
    Set<Long> edges = new LinkedHashSet<>();
    int listed = 0;
    for (List<String> line = file.next(); !line.isEmpty(); line = file.next()) {
      String kind = line.get(0).toLowerCase(Locale.ROOT);
      // A line that starts with n gives a vertex's weight or role.
      if (!kind.equals("n")) {
        boolean marked = (kind.equals("e") || kind.equals("a")) && line.size() >= 3;
        int[] ends = file.pair(marked ? line.subList(1, 3) : line, "a vertex", n);
        listed++;
        if (ends[0] != ends[1]) {
          edges.add((long) Math.min(ends[0], ends[1]) * n + Math.max(ends[0], ends[1]));
        }
      }
    }
    // Colouring instances may list each edge in both directions, or count it in both.
    boolean colouring = header.get(1).matches("(?i)edges?|col");
    if (colouring && listed > 0 && promised == 2L * listed) {
      warnings.accept(
          label
              + ": the header counts twice the edges that the file has. Unless it counts both directions, the file is cut off.");
    } else if (!colouring || promised != edges.size()) {
      file.requireCount("edges", promised, listed);
    }
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 1; v <= n; v++) {
      graph.version(Integer.toString(v), 0);
    }
    edges.forEach(edge -> graph.delta((int) (edge / n), (int) (edge % n), 0, 0));
    return graph.build();
  }
}
