package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;

/**
 * A row on the shares alone: those of some arcs, times a sign, add up to at least a side.
 *
 * @param name tells one set of versions from another, for a row of the arcs that enter a set
 * @param idle for how many rounds its multiplier has been 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Row(int[] arcs, int sign, int side, long name, double multiplier, int idle) {
  Row with(double next) {
    return new Row(arcs, sign, side, name, next, next > 0 ? 0 : idle + 1);
  }

  /** With new numbers for the arcs. Those that have none, but -1, are left out. */
  Row renumbered(int[] number) {
    int[] kept = Arrays.stream(arcs).map(arc -> number[arc]).filter(arc -> arc >= 0).toArray();
    return new Row(kept, sign, side, name, multiplier, idle);
  }
}
