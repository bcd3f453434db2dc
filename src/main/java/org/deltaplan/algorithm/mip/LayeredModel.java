package org.deltaplan.algorithm.mip;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.deltaplan.algorithm.mip.LayeredGraph.Copy;
import org.deltaplan.algorithm.mip.LayeredGraph.Node;
import org.deltaplan.graph.Partition;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Variant;

/**
 * The strong model of BMR and MMR, on a layered graph: y(a, t) is 1 if arc a is stored and its tail
 * has the retrieval t. It <i>enters</i> its head at the time t + r(a).
 *
 * <pre>
 * Σ over t of y(a, t) = x(a)                              for each arc a
 * y(a, t) ≤ Σ of the y that enter u at t, but not from v  for each delta a from u to v
 * </pre>
 *
 * <p>For BMR there is no time beyond the budget, and each version needs a whole copy within it. For
 * MMR, with t₁ &lt; t₂ &lt; ... the times and t₀ = 0,
 *
 * <pre>
 * retrieval = Σ (tᵢ − tᵢ₋₁) reach(tᵢ)
 * reach(tᵢ) ≥ reach(tᵢ₊₁)
 * reach(t) ≥ Σ of the y that enter v at t or later        for each version v
 * </pre>
 */
public final class LayeredModel extends Formulation implements Variant {
  /** The most copies into a node for which each leaving copy lists those that it may follow. */
  private static final int LISTED = 8;

  /**
   * MMR has no budget that keeps walks short, so its walks avoid so many of their last versions.
   */
  private static final int MMR_MEMORY = 8;

  /** A layered graph with the variable y of each copy. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Copies(LayeredGraph graph, int[] variables) {
    int y(Copy copy) {
      return variables[copy.number()];
    }

    Sum addEntering(Node node, Sum sum) {
      graph.entering(node).forEach(entry -> sum.plus(1, y(entry)));
      return sum;
    }
  }

  private final long mostCopies;

  public LayeredModel() {
    this(Long.MAX_VALUE);
  }

  LayeredModel(long mostCopies) {
    super(
        "layered",
        "A copy of each arc per retrieval value, on OR-Tools alone.",
        Problem.Kind.MMR,
        Problem.Kind.BMR);
    this.mostCopies = mostCopies;
  }

  @Override
  protected void write(PlanModel model) {
    Scope scope = model.scope;
    boolean bmr = model.problem().kind() == Problem.Kind.BMR;
    long radius = bmr ? scope.retrievalLimit() : scope.radius();
    LayeredGraph graph =
        new LayeredGraph(model, radius, Math.min(scope.size(), mostCopies), bmr ? 1 : MMR_MEMORY);
    model.oneArcEach();
    model.oneWayEach();
    Copies copies = splitArcs(model, graph);
    model.copies = copies;
    link(model, copies);
    orderZeroCycles(model);
    if (bmr) {
      CoverModel.addRows(model, model.net, radius, arc -> arc, 4L * scope.size(), scope.check());
      model.minimise(model.storage());
    } else {
      model.pose(latestTime(model, copies));
    }
  }

  /** An arc's only copy is the arc itself. */
  private static Copies splitArcs(PlanModel model, LayeredGraph graph) {
    int[] count = new int[model.net.arcs()];
    graph.copies.forEach(copy -> count[copy.arc()]++);
    Sum[] uses = new Sum[count.length];
    Arrays.setAll(uses, arc -> new Sum().plus(-1, arc));
    int[] y = new int[graph.copies.size()];
    for (Copy copy : graph.copies) {
      int arc = copy.arc();
      y[copy.number()] =
          count[arc] == 1 ? arc : model.binary("y_" + arc + "_" + copy.tail().time());
      uses[arc].plus(1, y[copy.number()]);
    }
    for (int arc = 0; arc < count.length; arc++) {
      if (count[arc] != 1) {
        model.equal("copies", uses[arc], 0);
      }
    }
    return new Copies(graph, y);
  }

  /** A copy needs one into its tail. Where those are many, a variable z stands for them all. */
  private static void link(PlanModel model, Copies copies) {
    Map<Node, Integer> z = new HashMap<>();
    for (Copy copy : copies.graph.copies) {
      List<Copy> entries = copies.graph.entering(copy.tail());
      if (entries.isEmpty()) {
        continue;
      }
      Sum support = new Sum().plus(-1, copies.y(copy));
      if (entries.size() > LISTED) {
        support.plus(1, z.computeIfAbsent(copy.tail(), node -> entered(model, copies, node)));
      } else {
        entries.stream()
            .filter(entry -> entry.tail().version() != copy.head().version())
            .forEach(entry -> support.plus(1, copies.y(entry)));
      }
      model.atLeast("layer", support, 0);
    }
  }

  private static int entered(PlanModel model, Copies copies, Node node) {
    int z = model.binary("z_" + label(node));
    model.equal("entered", copies.addEntering(node, new Sum().plus(-1, z)), 0);
    return z;
  }

  /** The maximum retrieval. The variable late(v, t) sums the y that enter v at t or later. */
  private static Sum latestTime(PlanModel model, Copies copies) {
    List<Node> latestFirst =
        copies.graph.copies.stream()
            .map(Copy::head)
            .filter(node -> node.time() > 0)
            .distinct()
            .sorted(Comparator.comparingLong(Node::time).reversed())
            .toList();
    TreeMap<Long, Integer> reach = new TreeMap<>();
    Map<Integer, Integer> later = new HashMap<>();
    for (Node node : latestFirst) {
      int late = model.impliedInteger("late_" + label(node), 1);
      Sum entries = copies.addEntering(node, new Sum().plus(-1, late));
      Integer next = later.put(node.version(), late);
      model.equal("late", next == null ? entries : entries.plus(1, next), 0);
      int reached = reach.computeIfAbsent(node.time(), time -> model.binary("reach_" + time));
      model.atLeast("reach", Sum.of(reached).plus(-1, late), 0);
    }
    Sum retrieval = new Sum();
    reach.forEach(
        (time, reached) -> {
          Map.Entry<Long, Integer> before = reach.lowerEntry(time);
          retrieval.plus(before == null ? time : time - before.getKey(), reached);
          if (before != null) {
            model.atLeast("order", Sum.of(before.getValue()).plus(-1, reached), 0);
          }
        });
    return retrieval;
  }

  private static String label(Node node) {
    return (node.version() + 1) + "_" + node.time();
  }

  /** Layers rule out every cycle but those of zero retrieval; ranks rule out these. */
  private static void orderZeroCycles(PlanModel model) {
    Network net = model.net;
    Partition parts = Partition.strong(net, arc -> net.retrieval(arc) == 0);
    int[] rank = new int[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      int size = parts.members(parts.of(v)).length;
      rank[v] = size > 2 ? model.impliedInteger("rank_" + (v + 1), size - 1) : -1;
    }
    for (int arc = 0; arc < net.arcs(); arc++) {
      int head = net.head(arc);
      if (!net.materialises(arc)
          && net.retrieval(arc) == 0
          && rank[head] >= 0
          && parts.of(head) == parts.of(net.tail(arc))) {
        long size = parts.members(parts.of(head)).length;
        model.atLeast(
            "rank", Sum.of(rank[head]).plus(-1, rank[net.tail(arc)]).plus(-size, arc), 1 - size);
      }
    }
  }
}
