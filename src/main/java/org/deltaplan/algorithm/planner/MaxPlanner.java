package org.deltaplan.algorithm.planner;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * Plans for BMR and MMR over all the deltas: the tree program, on one forest around the plan after
 * another.
 */
public final class MaxPlanner {
  private static final int PATIENCE = 8;

  private MaxPlanner() {}

  /** The search must have a plan. */
  public static void improve(Search search) {
    Network net = search.network();
    SplittableRandom random = new SplittableRandom(search.limits().seed());
    for (int idle = 0; idle < PATIENCE && !search.closed(); idle++) {
      long before = search.upper();
      double slowness = Math.exp(random.nextDouble(-3, 3));
      int[] plan = search.best().orElseThrow();
      // Cutting the plan here and there lets other deltas in.
      double cuts = idle % 2 * 0.1;
      int[] kept = Arrays.stream(plan).filter(arc -> random.nextDouble() >= cuts).toArray();
      TreeBmr.solveOn(
          Forest.around(
              net,
              kept,
              arc ->
                  (long)
                      ((net.storage(arc) + slowness * net.retrieval(arc))
                          * random.nextDouble(1, 2))),
          search.by("planner"));
      if (search.upper() < before - before / 10_000) {
        idle = -1;
      }
    }
  }
}
