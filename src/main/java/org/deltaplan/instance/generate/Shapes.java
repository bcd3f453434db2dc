package org.deltaplan.instance.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The edges of the classic families. Each takes time linear in the graph that it draws. */
final class Shapes {
  private static final int GADGET = 6;

  private Shapes() {}

  static void path(GraphDraft draft) {
    IntStream.range(1, draft.versions).forEach(v -> draft.edge(v - 1, v));
  }

  static void star(GraphDraft draft) {
    IntStream.range(1, draft.versions).forEach(v -> draft.edge(0, v));
  }

  /** A random recursive tree: each version hangs on any earlier one. */
  static void tree(GraphDraft draft) {
    IntStream.range(1, draft.versions).forEach(v -> draft.edge(draft.random.nextInt(v), v));
  }

  /** From one edge, each new version either splits an edge or runs beside it. */
  static void seriesParallel(GraphDraft draft) {
    List<int[]> edges = new ArrayList<>();
    if (draft.versions > 1) {
      edges.add(new int[] {0, 1});
    }
    for (int v = 2; v < draft.versions; v++) {
      int[] edge = edges.get(draft.random.nextInt(edges.size()));
      edges.add(new int[] {edge[1], v});
      if (draft.random.nextBoolean()) {
        edge[1] = v;
      } else {
        edges.add(new int[] {edge[0], v});
      }
    }
    edges.forEach(edge -> draft.edge(edge[0], edge[1]));
  }

  /** A random k-tree, thinned. Each version keeps one edge for certain, so it stays connected. */
  static void partialKTree(GraphDraft draft) {
    int width = (int) draft.settings.whole("width", 3, 1, 1_000);
    double keep = draft.settings.share("keep", 0.7);
    draft.settings.requireRoom(2.0 * draft.versions * Math.min(width, draft.versions));
    Random random = draft.random;
    int[][] cliques = new int[draft.versions][];
    for (int v = 1; v < draft.versions; v++) {
      if (v <= width) {
        cliques[v] = IntStream.range(0, v).toArray();
      } else {
        int host = width + random.nextInt(v - width);
        int leftOut = random.nextInt(width + 1);
        cliques[v] = cliques[host].clone();
        if (leftOut < width) {
          cliques[v][leftOut] = host;
        }
      }
      int certain = random.nextInt(cliques[v].length);
      for (int i = 0; i < cliques[v].length; i++) {
        if (i == certain || random.nextDouble() < keep) {
          draft.edge(cliques[v][i], v);
        }
      }
    }
  }

  static void complete(GraphDraft draft) {
    draft.settings.requireRoom((double) draft.versions * (draft.versions - 1));
    for (int newer = 1; newer < draft.versions; newer++) {
      for (int older = 0; older < newer; older++) {
        draft.edge(older, newer);
      }
    }
  }

  /** Complete graphs of six versions side by side, each joined by one edge to the first version. */
  static void gadgets(GraphDraft draft) {
    draft.settings.requireRoom((double) draft.versions * GADGET);
    for (int v = 1; v < draft.versions; v++) {
      int first = v - (v - 1) % GADGET;
      if (v == first) {
        draft.edge(0, v);
      }
      for (int older = first; older < v; older++) {
        draft.edge(older, v);
      }
    }
  }

  static void erdosRenyi(GraphDraft draft) {
    int n = draft.versions;
    double probability = draft.settings.share("probability", Math.min(1, 5.0 / n));
    draft.settings.requireRoom(probability * n * (n - 1));
    RandomPairs.draw(n, probability, draft.random, draft::edge);
  }
}
