package org.deltaplan.io.dimacs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.deltaplan.graph.Decomposition;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;

/**
 * The PACE 2017 formats for graphs ({@code .gr}) and tree decompositions ({@code .td}). Vertex i is
 * the graph's i-th version.
 */
public final class Pace {
  private static final Pattern HEADER = Pattern.compile("(?i)s td \\S+ \\S+ \\S+");

  /** A decomposition, and the first of PACE's rules that it or its file breaks. */
  public record Checked(Decomposition decomposition, Optional<String> flaw) {}

  private Pace() {}

  /** Writes the undirected graph under the deltas. */
  public static void writeGraph(VersionGraph graph, Path path) {
    int[][] neighbours = Neighbours.of(graph.network());
    long edges = Arrays.stream(neighbours).mapToLong(list -> list.length).sum() / 2;
    AtomicFile.write(
        path,
        out -> {
          out.write("p tw " + neighbours.length + " " + edges + "\n");
          for (int v = 0; v < neighbours.length; v++) {
            for (int u : neighbours[v]) {
              if (v < u) {
                out.write((v + 1) + " " + (u + 1) + "\n");
              }
            }
          }
        });
  }

  public static void writeDecomposition(Decomposition decomposition, int versions, Path path) {
    AtomicFile.write(
        path,
        out -> {
          out.write(
              "s td "
                  + decomposition.bags()
                  + " "
                  + (decomposition.width() + 1)
                  + " "
                  + versions
                  + "\n");
          for (int i = 0; i < decomposition.bags(); i++) {
            out.write("b " + (i + 1));
            for (int v : decomposition.bag(i)) {
              out.write(" " + (v + 1));
            }
            out.write("\n");
          }
          for (int i = 0; i < decomposition.edges(); i++) {
            out.write((decomposition.edge(i)[0] + 1) + " " + (decomposition.edge(i)[1] + 1) + "\n");
          }
        });
  }

  /** Reads a {@code .td} file, and checks it as a decomposition of the graph. */
  public static Checked check(Path path, VersionGraph graph) {
    int versions = graph.versions();
    DimacsLines file = new DimacsLines(TextFile.read(path), TextFile.label(path));
    List<String> header = file.header(HEADER, "'s td BAGS LARGEST VERTICES'");
    int promised = file.number(header.get(2), "the number of bags", 1, Integer.MAX_VALUE);
    int largest = file.number(header.get(3), "the largest bag", 0, Integer.MAX_VALUE);
    int n = file.number(header.get(4), "the number of vertices", 0, Integer.MAX_VALUE);
    if (n != versions) {
      throw file.error(
          "this decomposes " + n + " vertices, and the graph has " + versions + " versions.");
    }
    Map<Integer, int[]> bags = new TreeMap<>();
    List<int[]> edges = new ArrayList<>();
    String fault = null;
    for (List<String> line = file.next(); !line.isEmpty(); line = file.next()) {
      if (line.get(0).equalsIgnoreCase("b") && line.size() > 1) {
        int[] bag =
            line.stream()
                .skip(2)
                .mapToInt(word -> file.number(word, "a vertex", 1, n) - 1)
                .distinct()
                .toArray();
        if (bags.put(file.number(line.get(1), "a bag's number", 1, promised), bag) != null) {
          throw file.error("bag " + line.get(1) + " is given twice.");
        }
        if (!edges.isEmpty() && fault == null) {
          fault = "the bag on line " + file.line() + " follows an edge. All bags must come first.";
        }
        if (bag.length > largest) {
          throw file.error(
              "this bag has " + bag.length + " vertices, and the header allows " + largest + ".");
        }
      } else {
        edges.add(file.pair(line, "a bag's number", promised));
      }
    }
    file.requireCount("bags", promised, bags.size());
    Decomposition decomposition =
        new Decomposition(bags.values().toArray(int[][]::new), edges.toArray(int[][]::new));
    if (decomposition.width() + 1 != largest) {
      fault =
          "the header's bag size is wrong: it says "
              + largest
              + ", and the largest bag has "
              + (decomposition.width() + 1)
              + " vertices.";
    }
    Optional<String> ofFile = Optional.ofNullable(fault);
    return new Checked(decomposition, decomposition.flaw(graph).or(() -> ofFile));
  }

  /** Reads a {@code .td} file, and refuses it unless it is a decomposition of the graph. */
  public static Decomposition readValid(Path path, VersionGraph graph) {
    Checked checked = check(path, graph);
    if (checked.flaw.isPresent()) {
      throw new InputException(TextFile.label(path) + ": " + checked.flaw.get());
    }
    return checked.decomposition;
  }
}
