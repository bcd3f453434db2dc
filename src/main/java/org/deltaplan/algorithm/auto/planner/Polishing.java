package org.deltaplan.algorithm.auto.planner;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;

/** Improves a plan for BMR by steps that keep every version within the radius. */
final class Polishing {

  /** Later rounds gain little, and take time from the next plan. */
  private static final int MOST_ROUNDS = 6;

  private Polishing() {}

  /**
   * Alternates the tree program, which places the whole copies and the cuts between them, with
   * switches to other deltas. The plan given may be over the radius.
   */
  static Optional<int[]> run(
      Network net, int[] start, long radius, SplittableRandom random, Runnable check) {
    int[] plan = repaired(net, start, radius, check);
    long storage = Long.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double slowness = Math.exp(random.nextDouble(-3, 3));
      Forest forest =
          Forest.around(
              net,
              plan,
              arc ->
                  (long)
                      ((net.storage(arc) + slowness * net.retrieval(arc))
                          * random.nextDouble(1, 2)));
      Optional<int[]> placed = TreeBmr.solve(forest, radius, check);
      if (placed.isEmpty()) {
        return placed;
      }
      MutablePlan tree = new MutablePlan(net, placed.get());
      switchArcs(net, tree, radius, check);
      plan = tree.arcs();
      if (tree.storage() >= storage - storage / 5000) {
        break;
      }
      storage = tree.storage();
    }
    return Optional.of(plan);
  }

  /** Brings late versions within the radius by shortest paths from the plan's whole copies. */
  private static int[] repaired(Network net, int[] plan, long radius, Runnable check) {
    MutablePlan tree = new MutablePlan(net, plan);
    int[] late = IntStream.range(0, plan.length).filter(v -> tree.retrieval(v) > radius).toArray();
    if (late.length == 0) {
      return plan;
    }
    // Storage only breaks ties.
    double perByte = 1e-3 / (tree.storage() + 1.0);
    PricedPaths paths = new PricedPaths(net, plan, arc -> perByte * net.storage(arc));
    for (int v : paths.farthestFirst(late)) {
      if (paths.time[v] <= radius && tree.retrieval(v) > radius) {
        check.run();
        paths.graft(tree, v, radius, 0);
      }
    }
    return tree.arcs();
  }

  /** Makes the switches that save storage, the largest saving first. */
  private static void switchArcs(Network net, MutablePlan tree, long radius, Runnable check) {
    int[] plan = tree.arcs();
    long[] height = new long[net.versions() + 1];
    int[] order = Trees.topDown(net, plan);
    for (int i = order.length - 1; i >= 0; i--) {
      int arc = plan[order[i]];
      height[net.tail(arc)] =
          Math.max(height[net.tail(arc)], height[order[i]] + net.retrieval(arc));
    }
    IntPredicate saves =
        arc ->
            tree.extraStorage(arc) < 0
                && tree.retrieval(net.tail(arc)) + net.retrieval(arc)
                    <= radius - height[net.head(arc)];
    int[] savers = IntStream.range(0, net.arcs()).filter(saves).toArray();
    for (int i :
        Sorting.indices(
            savers.length, (a, b) -> tree.extraStorage(savers[a]) < tree.extraStorage(savers[b]))) {
      if (saves.test(savers[i]) && !tree.closesCycle(savers[i])) {
        check.run();
        tree.move(savers[i]);
        for (int arc = savers[i];
            !net.materialises(arc)
                && height[net.head(arc)] + net.retrieval(arc) > height[net.tail(arc)];
            arc = tree.arc(net.tail(arc))) {
          height[net.tail(arc)] = height[net.head(arc)] + net.retrieval(arc);
        }
      }
    }
  }
}
