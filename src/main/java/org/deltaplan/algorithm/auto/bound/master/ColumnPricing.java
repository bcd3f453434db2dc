package org.deltaplan.algorithm.auto.bound.master;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * Adds columns of negative reduced cost to the master program. Neighbouring whole copies are
 * attractive for the same reason, so each one taken uses up part of the dual values that it earns,
 * and the rest are judged by what is left.
 */
public final class ColumnPricing {
  /** A relaxation's reading of the master's dual values. */
  public interface Duals {
    /** What the cuts pay an arc at its best time, in the program's units. */
    double earned(int arc);

    /** That time, if the cuts tell times apart. */
    default long time(int arc) {
      return 0;
    }

    LagrangianBound inequality();
  }

  /**
   * The end of a pricing.
   *
   * @param bound of the last dual values, with its leaf; null if they were too large for exact sums
   * @param added whether the last pass found columns
   */
  public record Outcome(
      @Nullable LagrangianBound bound, Proof.@Nullable Leaf leaf, boolean added) {}

  /** One pricing adds at most this much. More saves rounds, and makes each solve slower. */
  private static final int MOST_COLUMNS = 500;

  private static final long MOST_COEFFICIENTS = 4_000_000;

  private ColumnPricing() {}

  /** Solves the master by the supplier and adds columns, until it lacks none or so many times. */
  public static Outcome priceOut(
      MasterProgram master, Problem problem, int passes, Supplier<Duals> solved) {
    boolean added = false;
    try {
      for (int pass = 1; ; pass++) {
        Duals duals = solved.get();
        added = addColumns(master, duals) > 0;
        if (!added || pass == passes) {
          LagrangianBound bound = duals.inequality();
          return new Outcome(bound, bound.leaf(problem), added);
        }
      }
    } catch (ArithmeticException overflow) {
      // The next round's dual values may be smaller.
      return new Outcome(null, null, added);
    }
  }

  private static int addColumns(MasterProgram master, Duals duals) {
    double[] cost = master.costsBeforeCuts();
    double[] reduced = new double[cost.length];
    double tolerance = master.noise() + 1e-8;

    int[] wanted =
        IntStream.range(0, cost.length)
            .filter(arc -> master.storage.heavy(arc) && !master.excludes(arc))
            .filter(arc -> (reduced[arc] = cost[arc] - duals.earned(arc)) < -tolerance)
            .filter(arc -> !master.columns.has(arc, duals.time(arc)))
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
      long at = duals.time(arc);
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
