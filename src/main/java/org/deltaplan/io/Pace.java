package org.deltaplan.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.graph.Decomposition;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/**
 * The PACE 2017 formats for graphs ({@code .gr}) and tree decompositions ({@code .td}). Vertex i is
 * the graph's i-th version.
 */
public final class Pace {
  private final String label;
  private final Fields lines;

  private Pace(Path path) {
    label = TextFile.label(path);
    lines = new Fields(TextFile.read(path), label, Fields.BLANKS, 0, 1);
  }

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

  /** Reads a {@code .gr} file, as a version graph with no costs and one delta per edge. */
  public static VersionGraph readGraph(Path path) {
    Pace file = new Pace(path);
    List<String> header = file.header("p tw VERTICES EDGES");
    int n = file.number(header.get(2), "the number of vertices", 1, VersionGraph.MAX_VERSIONS);
    int promised = file.number(header.get(3), "the number of edges", 0, VersionGraph.MAX_DELTAS);
    VersionGraph.Builder graph = VersionGraph.builder();
    IntStream.rangeClosed(1, n).forEach(v -> graph.version(Integer.toString(v), 0));
    Set<Long> seen = new HashSet<>();
    int edges = 0;
    for (List<String> line = file.next(); !line.isEmpty(); line = file.next(), edges++) {
      int[] ends = file.pair(line, "a vertex", n);
      if (ends[0] != ends[1]
          && seen.add((long) Math.min(ends[0], ends[1]) * n + Math.max(ends[0], ends[1]))) {
        graph.delta(ends[0], ends[1], 0, 0);
      }
    }
    file.requireCount("edges", promised, edges);
    return graph.build();
  }

  /** Reads a {@code .td} file over this many vertices. Whether it is valid is not yet checked. */
  public static Decomposition readDecomposition(Path path, int versions) {
    Pace file = new Pace(path);
    List<String> header = file.header("s td BAGS LARGEST VERTICES");
    int promised = file.number(header.get(2), "the number of bags", 1, Integer.MAX_VALUE);
    int largest = file.number(header.get(3), "the largest bag", 0, Integer.MAX_VALUE);
    int n = file.number(header.get(4), "the number of vertices", 0, Integer.MAX_VALUE);
    if (n != versions) {
      throw file.lines.error(
          "this decomposes " + n + " vertices, and the graph has " + versions + " versions.");
    }
    Map<Integer, int[]> bags = new TreeMap<>();
    List<int[]> edges = new ArrayList<>();
    for (List<String> line = file.next(); !line.isEmpty(); line = file.next()) {
      if (line.get(0).equalsIgnoreCase("b") && line.size() > 1) {
        int[] bag =
            line.stream()
                .skip(2)
                .mapToInt(word -> file.number(word, "a vertex", 1, n) - 1)
                .distinct()
                .toArray();
        if (bags.put(file.number(line.get(1), "a bag's number", 1, promised), bag) != null) {
          throw file.lines.error("bag " + line.get(1) + " is given twice.");
        }
        if (bag.length > largest) {
          throw file.lines.error(
              "this bag has " + bag.length + " vertices, and the header allows " + largest + ".");
        }
      } else {
        edges.add(file.pair(line, "a bag's number", promised));
      }
    }
    file.requireCount("bags", promised, bags.size());
    return new Decomposition(bags.values().toArray(int[][]::new), edges.toArray(int[][]::new));
  }

  /** Reads a {@code .td} file, and refuses it unless it is a decomposition of the graph. */
  public static Decomposition readValid(Path path, VersionGraph graph) {
    Decomposition decomposition = readDecomposition(path, graph.versions());
    decomposition
        .flaw(graph)
        .ifPresent(
            flaw -> {
              throw new InputException(TextFile.label(path) + ": " + flaw);
            });
    return decomposition;
  }

  /** The words of the next line that is neither blank nor a comment; none at the end. */
  private List<String> next() {
    while (lines.hasNext()) {
      String comment = lines.comment("c");
      List<String> words = comment == null ? lines.next() : List.of();
      if (!words.isEmpty()) {
        return List.copyOf(words);
      }
    }
    return List.of();
  }

  private List<String> header(String form) {
    List<String> line = next();
    if (line.isEmpty()) {
      throw new InputException(label + ":1: the file is empty.");
    }
    if (line.size() != form.split(" ", -1).length
        || !(line.get(0) + " " + line.get(1)).equalsIgnoreCase(form.substring(0, 4))) {
      throw lines.error("expected the header '" + form + "'.");
    }
    return line;
  }

  private int[] pair(List<String> line, String what, int most) {
    if (line.size() != 2) {
      throw lines.error("expected an edge: two numbers.");
    }
    return line.stream().mapToInt(word -> number(word, what, 1, most) - 1).toArray();
  }

  private int number(String word, String what, int least, int most) {
    if (!WholeNumber.isShortDigits(word)
        || Long.parseLong(word) < least
        || Long.parseLong(word) > most) {
      throw lines.error(
          what
              + " must be from "
              + least
              + " to "
              + Numbers.grouped(most)
              + ", not '"
              + word
              + "'.");
    }
    return Integer.parseInt(word);
  }

  private void requireCount(String what, int promised, int found) {
    if (promised != found) {
      throw lines.error(
          "the header promises "
              + promised
              + " "
              + what
              + ", and the file has "
              + found
              + (found < promised ? ". Is it cut off?" : "."));
    }
  }
}
