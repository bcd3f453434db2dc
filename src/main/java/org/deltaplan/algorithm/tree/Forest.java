package org.deltaplan.algorithm.tree;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * A rooted spanning forest of a network, with the delta each way along its edges, where it exists.
 */
public final class Forest {
  static final int NONE = -1;

  final Network net;
  final int[] parent;
  final int[] down;
  final int[] up;

  /** The versions, each before its parent, and with each subtree in one run. */
  final int[] bottomUp;

  private final boolean[] edge;

  private Forest(Network net, boolean[] edge) {
    this.net = net;
    this.edge = edge;
    int n = net.versions();
    parent = new int[n];
    down = new int[n];
    up = new int[n];
    Arrays.fill(parent, NONE);
    Arrays.fill(down, NONE);
    Arrays.fill(up, NONE);
    bottomUp = new int[n];
    orient();
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (!net.materialises(arc)) {
        if (parent[net.head(arc)] == net.tail(arc)) {
          prefer(down, net.head(arc), arc);
        }
        if (parent[net.tail(arc)] == net.head(arc)) {
          prefer(up, net.tail(arc), arc);
        }
      }
    }
  }

  /**
   * The paper's extraction: the minimum arborescence by storage plus retrieval from the first
   * version. What that version cannot reach gets roots of its own.
   */
  public static Forest extract(Network net) {
    long dear = Network.MAX_TOTAL;
    Arborescence tree =
        new Arborescence(
            net,
            arc ->
                !net.materialises(arc)
                    ? Math.min(dear, length(net, arc))
                    : net.head(arc) == 0 ? 0 : Long.MAX_VALUE);
    return around(net, tree.arcs(), arc -> length(net, arc));
  }

  /** The deltas of a plan, joined up by the lightest other deltas. */
  public static Forest around(Network net, int[] plan, IntToLongFunction weight) {
    UnionFind trees = new UnionFind(net.versions());
    boolean[] edge = new boolean[net.arcs()];
    for (int arc : plan) {
      edge[arc] = !net.materialises(arc) && trees.union(net.head(arc), net.tail(arc));
    }

    DistanceHeap links = new DistanceHeap();
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (!net.materialises(arc) && trees.find(net.head(arc)) != trees.find(net.tail(arc))) {
        links.add(arc, weight.applyAsLong(arc));
      }
    }
    long apart = IntStream.range(0, net.versions()).filter(v -> trees.find(v) == v).count();
    while (!links.isEmpty() && apart > 1) {
      int arc = links.pop();
      edge[arc] = trees.union(net.head(arc), net.tail(arc));
      apart -= edge[arc] ? 1 : 0;
    }
    return new Forest(net, edge);
  }

  /** Each version's parent, or -1 for the top of a tree. */
  public int[] parents() {
    return parent.clone();
  }

  public int[] bottomUp() {
    return bottomUp.clone();
  }

  public int[] depths() {
    int[] depth = new int[parent.length];
    for (int i = parent.length - 1; i >= 0; i--) {
      int v = bottomUp[i];
      depth[v] = parent[v] == NONE ? 0 : depth[parent[v]] + 1;
    }
    return depth;
  }

  private static long length(Network net, int arc) {
    return net.storage(arc) + net.retrieval(arc);
  }

  private void orient() {
    boolean[] seen = new boolean[parent.length];
    IntList stack = new IntList();
    int free = parent.length;
    for (int top = 0; top < parent.length; top++) {
      if (!seen[top]) {
        stack.add(top);
      }
      while (!stack.isEmpty()) {
        int v = stack.pop();
        seen[v] = true;
        bottomUp[--free] = v;
        int in = net.inDegree(v);
        for (int i = 0; i < in + net.outDegree(v); i++) {
          int arc = i < in ? net.inArc(v, i) : net.outArc(v, i - in);
          int other = i < in ? net.tail(arc) : net.head(arc);
          if (edge[arc] && !seen[other]) {
            parent[other] = v;
            stack.add(other);
          }
        }
      }
    }
  }

  private void prefer(int[] arcs, int v, int arc) {
    if (arcs[v] == NONE
        || edge[arc]
        || (!edge[arcs[v]] && length(net, arc) < length(net, arcs[v]))) {
      arcs[v] = arc;
    }
  }

  /** Whether the forest has every delta, so that what is optimal on it is optimal. */
  boolean isWholeGraph() {
    long kept =
        IntStream.concat(Arrays.stream(down), Arrays.stream(up)).filter(arc -> arc != NONE).count();
    return kept + net.outDegree(net.root()) == net.arcs();
  }

  /** The plan in which the materialised versions spread over every edge that is not cut. */
  int[] plan(@Nullable ChoiceTree choices) {
    int[] arcs = new int[parent.length];
    Arrays.fill(arcs, NONE);
    boolean[] cut = new boolean[parent.length];
    ChoiceTree.forEach(
        choices,
        choice -> {
          if (choice >= 0) {
            arcs[net.head(choice)] = choice;
          } else {
            cut[~choice] = true;
          }
        });
    for (int v : bottomUp) {
      if (arcs[v] == NONE) {
        arcs[v] = down[v];
      } else if (parent[v] != NONE && !cut[v]) {
        arcs[parent[v]] = up[v];
      }
    }
    return arcs;
  }
}
