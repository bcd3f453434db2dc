package org.deltaplan.graph.property;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;

/** What the deltas of a graph form. */
public enum Shape implements Property {
  /** One path, if direction is ignored. */
  PATH("a path"),
  /** One tree, if direction is ignored. */
  TREE("a tree"),
  /** No cycle, if direction is ignored. */
  FOREST("a forest"),
  /** One path, whose deltas all point the same way. */
  DIRECTED_PATH("a directed path"),
  /** One tree, whose deltas all point away from one version. */
  ARBORESCENCE("an arborescence"),
  /** One tree, with a delta each way along every edge. */
  BIDIRECTIONAL_TREE("a bidirectional tree"),
  /** No directed cycle. */
  DAG("a DAG"),
  /** Treewidth at most 2, if direction is ignored. */
  SERIES_PARALLEL("series-parallel"),
  /** A delta from every version to every other. */
  COMPLETE("complete");

  private final String phrase;

  Shape(String phrase) {
    this.phrase = phrase;
  }

  /** The shape of this name, in any case. */
  public static Shape named(String name) {
    for (Shape shape : values()) {
      if (shape.toString().equalsIgnoreCase(name)) {
        return shape;
      }
    }
    throw new InputException(
        Arrays.stream(values())
            .map(Shape::toString)
            .collect(
                Collectors.joining(", ", "unknown shape '" + name + "'. Use ", " or general.")));
  }

  public boolean holds(Network net) {
    long n = net.versions();
    long deltas = net.arcs() - n;
    return allows(net)
        && switch (this) {
          case FOREST, DAG, SERIES_PARALLEL -> true;
          case PATH, TREE -> forestEdges(net) == n - 1;
          case DIRECTED_PATH, ARBORESCENCE -> deltas == n - 1;
          case BIDIRECTIONAL_TREE -> deltas == 2 * (n - 1);
          case COMPLETE -> deltas == n * (n - 1);
        };
  }

  /** The part of the definition that asks for no delta, and so holds for every subgraph. */
  private boolean allows(Network net) {
    return switch (this) {
      case FOREST, TREE, BIDIRECTIONAL_TREE -> forestEdges(net) >= 0;
      case PATH -> forestEdges(net) >= 0 && everyVersion(net, v -> neighbours(net, v) <= 2);
      case ARBORESCENCE ->
          forestEdges(net) == net.arcs() - net.versions()
              && everyVersion(net, v -> net.inDegree(v) <= 2);
      case DIRECTED_PATH ->
          ARBORESCENCE.allows(net) && everyVersion(net, v -> net.outDegree(v) <= 1);
      case DAG -> Partition.strong(net, arc -> !net.materialises(arc)).count() == net.versions();
      case SERIES_PARALLEL -> Elimination.isNarrow(net, 2);
      case COMPLETE -> true;
    };
  }

  /** The number of edges, if they form a forest; else -1. A delta and its reverse are one edge. */
  private static int forestEdges(Network net) {
    UnionFind trees = new UnionFind(net.versions());
    int edges = 0;
    for (int arc = net.versions(); arc < net.arcs(); arc++) {
      int from = net.tail(arc);
      int to = net.head(arc);
      if (from < to || net.arc(to, from) < 0) {
        if (!trees.union(from, to)) {
          return -1;
        }
        edges++;
      }
    }
    return edges;
  }

  private static int neighbours(Network net, int version) {
    int count = net.inDegree(version) - 1;
    for (int i = 0; i < net.outDegree(version); i++) {
      count += net.arc(net.head(net.outArc(version, i)), version) < 0 ? 1 : 0;
    }
    return count;
  }

  private static boolean everyVersion(Network net, IntPredicate test) {
    return IntStream.range(0, net.versions()).allMatch(test);
  }

  @Override
  public Optional<String> against(VersionGraph graph) {
    return holds(graph.network()) ? Optional.empty() : Optional.of("is not " + phrase);
  }

  @Override
  public boolean mayHoldWithMoreDeltas(VersionGraph graph) {
    return allows(graph.network());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
