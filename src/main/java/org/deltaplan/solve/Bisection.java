package org.deltaplan.solve;

import java.util.Arrays;
import java.util.function.Consumer;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;

/** Solves MMR with an algorithm for BMR, by binary search on the retrieval bound. */
public final class Bisection {
  private Bisection() {}

  /** Each step asks whether some plan within a retrieval bound also meets the storage budget. */
  public static void minimiseMax(Search search, Consumer<Search> bmr) {
    minimiseMax(search, true, bmr);
  }

  /**
   * The same; after a step that has neither a plan nor a proof, it goes on upwards or downwards.
   */
  public static void minimiseMax(Search search, boolean upwards, Consumer<Search> bmr) {
    Network net = search.network();
    long storage = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    long low =
        Math.max(search.lower(), Arrays.stream(ShortestPaths.fromRoot(net)).max().orElseThrow());
    long high = Math.min(search.ceiling(), Totals.longestChain(net));
    while (low <= high) {
      search.check();
      long middle = middle(low, high);
      Search step = Subsearch.deciding(search, net, Problem.bmr(middle), storage);
      try {
        bmr.accept(step);
      } catch (Stop stop) {
        if (!step.closed()) {
          throw stop;
        }
      }
      if (step.upper() <= storage) {
        search.by(step.planBy()).offer(step.best().orElseThrow());
        high = middle - 1;
      } else if (step.lower() > storage) {
        search.by(step.boundBy()).bound(middle + 1);
        low = middle + 1;
      } else if (upwards) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
      low = Math.max(low, search.lower());
      high = Math.min(high, search.ceiling());
    }
  }

  /** Small bounds are the quick ones to decide, so a wide range is split near its low end. */
  public static long middle(long low, long high) {
    return high / 4 > low ? (long) Math.sqrt((low + 1.0) * high) : low + (high - low) / 2;
  }

  /** Reports the bound that shortest paths give, which an exact search starts from. */
  public static void boundByShortestPaths(Search search) {
    search.bound(Arrays.stream(ShortestPaths.fromRoot(search.network())).max().orElseThrow());
  }
}
