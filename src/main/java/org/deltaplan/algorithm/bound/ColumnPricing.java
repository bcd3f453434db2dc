package org.deltaplan.algorithm.bound;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.Sorting;

/**
 * Adds columns of negative reduced cost to the master program. Neighbouring whole copies are
 * attractive for the same reason, so each one taken uses up part of the dual values that it earns,
 * and the rest are judged by what is left.
 */
public final class ColumnPricing {
  private static final int MOST_COLUMNS = 500;
  private static final long MOST_COEFFICIENTS = 4_000_000;

  private ColumnPricing() {}

  /**
   * Returns how many columns were added.
   *
   * @param earned what the cuts pay an arc at its best time, in the program's units
   */
  public static int addColumns(
      MasterProgram master, IntToDoubleFunction earned, IntToLongFunction time) {
    double[] cost = master.costsBeforeCuts();
    double[] reduced = new double[cost.length];
    double tolerance = master.noise() + 1e-8;

    int[] wanted =
        IntStream.range(0, cost.length)
            .filter(arc -> master.storage.heavy(arc) && !master.excludes(arc))
            .filter(arc -> (reduced[arc] = cost[arc] - earned.applyAsDouble(arc)) < -tolerance)
            .filter(arc -> !master.has(arc, time.applyAsLong(arc)))
            .toArray();
    List<Cut> active =
        master.cuts().stream()
            .filter(cut -> master.dual(cut) > 0 && !(cut instanceof ConnectivityCut))
            .toList();
    double[] left = active.stream().mapToDouble(master::dual).toArray();
    double[] coefficient = new double[left.length];
    int[] taken = new int[master.net.versions()];
    int added = 0;
    long work = 0;
    for (int i :
        Sorting.indices(wanted.length, (a, b) -> reduced[wanted[a]] < reduced[wanted[b]])) {
      int arc = wanted[i];
      if (taken[master.net.head(arc)] == 2) {
        continue;
      }
      long at = time.applyAsLong(arc);
      double earning = 0;
      for (int c = 0; c < left.length; c++) {
        coefficient[c] = active.get(c).coefficient(arc, at);
        earning += coefficient[c] * left[c];
      }
      if (cost[arc] - earning < -tolerance) {
        master.add(arc, at);
        taken[master.net.head(arc)]++;
        double kept = cost[arc] > 0 ? 0.3 + 0.7 * cost[arc] / earning : 0.7;
        for (int c = 0; c < left.length; c++) {
          left[c] *= coefficient[c] > 0 ? kept : 1;
        }
        added++;
      }
      work += left.length;
      if (added == MOST_COLUMNS || work > MOST_COEFFICIENTS) {
        break;
      }
    }
    return added;
  }
}
