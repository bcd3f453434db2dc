package org.deltaplan.algorithm.auto.bound.sum.toll;

/**
 * The versions around a commodity, each with its distance to it under the tolls, the nearest first.
 * If the commodity has the level H, a version's height is H less that distance, or 0.
 *
 * @param reach no version is as far as this
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Moat(
    int[] members, long weight, int[] versions, long[] distances, long lastLevel, long reach) {
  /** How many of the versions are nearer than a level. */
  int within(long level) {
    int low = 0;
    for (int high = distances.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (distances[middle] < level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
