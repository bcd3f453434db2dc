package org.deltaplan.algorithm.auto.branch;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A relaxation's fractional plan, as the choice of a split needs it.
 *
 * @param share by arc, how much of it is stored
 * @param whole a share this near a whole number is taken to be whole
 * @param counted the arcs that the relaxation can count in a set
 * @param bytes what it takes to store an arc, by which splits are ranked
 * @param trusted false if rounding errors have the upper hand, so that the shares say nothing
 * @param probes null if the relaxation has no quick way to try a split
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Solution(
    double[] share,
    double whole,
    IntPredicate counted,
    IntToLongFunction bytes,
    boolean trusted,
    @Nullable Probes probes) {
  /** Short runs of a relaxation, which tell what a side of a split would add to the bound. */
  public interface Probes {
    /** Gets ready for these splits, the likeliest first, and returns those that it will try. */
    List<Split> prepare(List<Split> splits);

    double gain(ArcCount side);
  }

  /** An arc's bytes, and a little more so that one of none still counts. */
  double size(int arc) {
    return bytes.applyAsLong(arc) + 1.0;
  }

  /** A count adds up many shares, each with its error. */
  boolean isFractional(double count) {
    return part(count) > Math.sqrt(whole) / 10;
  }

  /** How far a number is from being whole. */
  static double part(double count) {
    return Math.abs(count - Math.rint(count));
  }
}
