package org.deltaplan.graph;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/** A tree decomposition: bags of versions, and the edges of a tree over the bags. */
public final class Decomposition {
  private final int[][] bags;
  private final int[][] edges;

  /** Takes the arrays as they are. Only {@link #flaw} says whether they are a decomposition. */
  public Decomposition(int[][] bags, int[][] edges) {
    this.bags = bags;
    this.edges = edges;
  }

  /** One bag per eliminated version, and one for any that are left. */
  public static Decomposition of(Elimination elimination, int versions) {
    int[] order = elimination.order();
    int[] position = new int[versions];
    Arrays.fill(position, order.length);
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    int[][] bags = new int[order.length + (elimination.complete() ? 0 : 1)][];
    bags[bags.length - 1] =
        IntStream.range(0, versions).filter(v -> position[v] == order.length).toArray();
    int[][] edges = new int[bags.length - 1][];
    for (int i = 0; i < order.length; i++) {
      int[] later = elimination.later(order[i]);
      bags[i] = IntStream.concat(IntStream.of(order[i]), Arrays.stream(later)).sorted().toArray();
      if (i < edges.length) {
        edges[i] = new int[] {i, Arrays.stream(later).map(v -> position[v]).min().orElse(i + 1)};
      }
    }
    return new Decomposition(bags, edges);
  }

  public int bags() {
    return bags.length;
  }

  public int[] bag(int index) {
    return bags[index].clone();
  }

  public int edges() {
    return edges.length;
  }

  public int[] edge(int index) {
    return edges[index].clone();
  }

  public int width() {
    return Arrays.stream(bags).mapToInt(bag -> bag.length).max().orElse(0) - 1;
  }

  /** The first way in which this is not a decomposition of the graph. Bags are counted from 1. */
  public Optional<String> flaw(VersionGraph graph) {
    UnionFind joined = new UnionFind(bags.length);
    for (int[] edge : edges) {
      if (!joined.union(edge[0], edge[1])) {
        return Optional.of(
            "the edge between bags "
                + (edge[0] + 1)
                + " and "
                + (edge[1] + 1)
                + " closes a cycle.");
      }
    }
    if (edges.length != bags.length - 1) {
      return Optional.of("the bags are not joined into one tree.");
    }
    int[][] sorted =
        Arrays.stream(bags)
            .map(bag -> Arrays.stream(bag).sorted().distinct().toArray())
            .toArray(int[][]::new);
    int[] parent = new int[bags.length];
    int[] top = new int[graph.versions()];
    Arrays.fill(top, -1);
    for (int bag : topDown(parent)) {
      for (int v : sorted[bag]) {
        if (v >= top.length) {
          return Optional.of("bag " + (bag + 1) + " holds a vertex that the graph does not have.");
        }
        if (top[v] < 0) {
          top[v] = bag;
        } else if (Arrays.binarySearch(sorted[parent[bag]], v) < 0) {
          return Optional.of("the bags that hold version " + graph.name(v) + " are not connected.");
        }
      }
    }
    Network net = graph.network();
    for (int arc = 0; arc < net.arcs(); arc++) {
      int u = net.tail(arc);
      int v = net.head(arc);
      if (top[v] < 0) {
        return Optional.of("version " + graph.name(v) + " is in no bag.");
      }
      // Two subtrees meet exactly if one holds the top of the other.
      if (u != net.root()
          && Arrays.binarySearch(sorted[top[v]], u) < 0
          && Arrays.binarySearch(sorted[top[u]], v) < 0) {
        return Optional.of(
            "no bag holds both ends of the delta " + graph.name(u) + " -> " + graph.name(v) + ".");
      }
    }
    return Optional.empty();
  }

  /** A cheap guard against a decomposition of another graph. */
  public void requireFits(Network net) {
    int[] held = Arrays.stream(bags).flatMapToInt(Arrays::stream).distinct().toArray();
    if (held.length != net.versions() || Arrays.stream(held).anyMatch(v -> v >= held.length)) {
      throw new InputException(
          "the decomposition is of another graph: it has "
              + held.length
              + " vertices, and the graph "
              + net.versions()
              + " versions.");
    }
  }

  /** An elimination order that is no wider than this decomposition, which must have no flaw. */
  public int[] order(int versions) {
    int[] order = new int[versions];
    boolean[] seen = new boolean[versions];
    int free = versions;
    for (int bag : topDown(new int[bags.length])) {
      for (int v : bags[bag]) {
        if (!seen[v]) {
          seen[v] = true;
          order[--free] = v;
        }
      }
    }
    return order;
  }

  /** The bags in breadth-first order from the last, children by number; fills in their parents. */
  private int[] topDown(int[] parent) {
    Graph<Integer, DefaultEdge> tree = new SimpleGraph<>(null, DefaultEdge::new, false);
    IntStream.range(0, bags.length).forEach(tree::addVertex);
    Arrays.stream(edges)
        .map(edge -> new int[] {Math.min(edge[0], edge[1]), Math.max(edge[0], edge[1])})
        .sorted(Arrays::compare)
        .forEach(edge -> tree.addEdge(edge[0], edge[1]));
    BreadthFirstIterator<Integer, DefaultEdge> walk =
        new BreadthFirstIterator<>(tree, bags.length - 1);
    IntList order = new IntList();
    while (walk.hasNext()) {
      int bag = walk.next();
      order.add(bag);
      parent[bag] = Objects.requireNonNullElse(walk.getParent(bag), bag);
    }
    return order.toArray();
  }
}
