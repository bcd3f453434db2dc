package org.deltaplan.algorithm.auto.bound.lp;

import org.deltaplan.graph.IntList;

/**
 * Chooses the entering variable of a dual pivot. It passes over variables that can move to their
 * other limit instead, and among near ties takes the largest pivot (Harris's rule).
 */
final class RatioTest {

  /** A reduced cost may pass 0 by this, which leaves a choice of larger and safer pivots. */
  static final double DUAL_TOLERANCE = 1e-9;

  /** A smaller entry is never a pivot, and one below the safe size only for want of another. */
  private static final double SMALLEST_PIVOT = 1e-9;

  private static final double SAFE_PIVOT = 1e-5;

  /** The variables that the last choice passed over. */
  final IntList flipped = new IntList();

  private final LinearProgram lp;
  private final int[] candidate;
  private final double[] slope;
  private final double[] room;

  RatioTest(LinearProgram lp) {
    this.lp = lp;
    candidate = new int[lp.variables];
    slope = new double[lp.variables];
    room = new double[lp.variables];
  }

  /**
   * Returns the entering variable, or -1 if there is none.
   *
   * @param excess by how much the leaving variable is above its range; negative if it is below
   */
  int choose(double[] pivotRow, double excess) {
    int count = 0;
    double steepest = 0;
    for (int j = 0; j < lp.variables; j++) {
      if (pivotRow[j] != 0 && !lp.basic[j] && lp.lower[j] < lp.upper[j]) {
        double direction = lp.value[j] == lp.lower[j] ? 1 : -1;
        slope[count] = excess > 0 ? direction * pivotRow[j] : -direction * pivotRow[j];
        if (slope[count] > SMALLEST_PIVOT) {
          steepest = slope[count] > steepest ? slope[count] : steepest;
          room[count] = direction * lp.reduced[j];
          candidate[count++] = j;
        }
      }
    }
    flipped.clear();
    int entering = -1;
    int flips = 0;
    for (double left = Math.abs(excess); count > 0 && left > 0; ) {
      double step = Double.POSITIVE_INFINITY;
      for (int i = 0; i < count; i++) {
        if (room[i] + DUAL_TOLERANCE < step * slope[i]) {
          step = Math.max(0, room[i] + DUAL_TOLERANCE) / slope[i];
        }
      }
      int before = flipped.size();
      int best = -1;
      for (int i = count - 1; i >= 0; i--) {
        if (room[i] <= step * slope[i] * (1 + 1e-12)) {
          int j = candidate[i];
          best = best < 0 || slope[i] > Math.abs(pivotRow[best]) ? j : best;
          left -= slope[i] * (lp.upper[j] - lp.lower[j]) + 1e-11;
          flipped.add(j);
          candidate[i] = candidate[--count];
          slope[i] = slope[count];
          room[i] = room[count];
        }
      }
      if (best < 0) {
        break;
      }
      if (entering < 0 || Math.abs(pivotRow[best]) > SAFE_PIVOT * Math.max(1, steepest / 100)) {
        entering = best;
        flips = before;
      }
    }
    while (flipped.size() > flips) {
      flipped.pop();
    }
    return entering;
  }
}
