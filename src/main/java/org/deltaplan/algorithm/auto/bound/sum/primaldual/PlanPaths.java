package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.Grouping;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Trees;

/** A plan as a solution of the flow model, and what it suggests about the others. */
final class PlanPaths {
  final Arcs arcs;

  /** In the numbers of those arcs. */
  final int[] plan;

  private final int[] order;
  private final int[] rank;
  private final double[] through;
  private final boolean[] seen;

  /** Takes a plan of the search, all of whose arcs are among these. */
  PlanPaths(Arcs arcs, int[] ofSearch) {
    this.arcs = arcs;
    plan =
        IntStream.range(0, arcs.count())
            .filter(arc -> ofSearch[arcs.head[arc]] == arcs.origin[arc])
            .toArray();
    order = Trees.topDown(arcs.net, plan);
    rank = new int[arcs.root];
    IntStream.range(0, order.length).forEach(i -> rank[order[i]] = i);
    through = new double[arcs.root + 1];
    seen = new boolean[arcs.root + 1];
    seen[arcs.root] = true;
  }

  /** Each version's height, if every arc's cost were shared evenly among its users. */
  double[] levels(IntToDoubleFunction cost) {
    MutablePlan tree = new MutablePlan(arcs.net, plan);
    double[] level = new double[arcs.root + 1];
    for (int v : order) {
      double perUser = cost.applyAsDouble(plan[v]) / Math.max(1, tree.load(v));
      level[v] = level[arcs.tail[plan[v]]] + arcs.length[plan[v]] + perUser;
    }
    return level;
  }

  int copies() {
    return (int) Arrays.stream(plan).filter(arcs.net::materialises).count();
  }

  /** By how much a unit of weight is retrieved later than it could be. */
  double meanLength() {
    return (Trees.costs(arcs.net, plan).sumRetrieval() - arcs.least)
        / (arcs.net.totalWeight() + 1.0);
  }

  /** About how many arcs the pricing of one commodity looks at: those into its tree of the plan. */
  double meanScan(double price) {
    double[] level = levels(arc -> price * arcs.net.storage(arc));
    double[] inTree = new double[arcs.root];
    int[] top = Trees.tops(arcs.net, plan);
    for (int v : order) {
      inTree[top[v]] += Heights.ARCS_PER_VERSION;
      for (int arc = arcs.first[v]; arc < arcs.first[v + 1] && arcs.length[arc] < level[v]; arc++) {
        inTree[top[v]]++;
      }
    }
    return Arrays.stream(top).mapToDouble(v -> inTree[v]).average().orElse(1);
  }

  /** About so many groups of neighbours. */
  int[][] groups(double most) {
    return Grouping.of(arcs.net, plan, new int[arcs.root], (int) Math.max(1, most));
  }

  /** The share of the plan's retrieval that is inside these groups. Sharing flows can lose that. */
  double inside(int[][] groups) {
    return Grouping.inside(
            arcs.reduced(), Arrays.stream(plan).map(arc -> arcs.origin[arc]).toArray(), groups)
        / (Trees.costs(arcs.net, plan).sumRetrieval() - arcs.least + 1);
  }

  /** A commodity whose support and flow are those of the plan, with all heights 0. */
  Commodity commodity(int[] members) {
    long weight = Arrays.stream(members).mapToLong(arcs.net::weight).sum();
    IntList found = new IntList();
    for (int v : members) {
      found.add(v);
      seen[v] = true;
      through[v] = (double) arcs.net.weight(v) / weight;
    }
    for (int i = 0; i < found.size(); i++) {
      int parent = arcs.tail[plan[found.get(i)]];
      if (!seen[parent]) {
        seen[parent] = true;
        found.add(parent);
      }
    }
    int[] nodes = found.toArray();
    double[] flow = new double[nodes.length];
    for (int i : Sorting.indices(nodes.length, (a, b) -> rank[nodes[a]] > rank[nodes[b]])) {
      int v = nodes[i];
      flow[i] = through[v];
      through[arcs.tail[plan[v]]] += through[v];
      through[v] = 0;
      seen[v] = false;
    }
    return new Commodity(
        members,
        weight,
        new Commodity.Support(
            Arrays.stream(nodes).map(v -> plan[v]).toArray(),
            flow,
            new double[nodes.length],
            new byte[nodes.length]),
        Commodity.Prices.NONE,
        nodes,
        new double[nodes.length]);
  }
}
