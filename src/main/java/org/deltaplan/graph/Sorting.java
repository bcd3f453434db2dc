package org.deltaplan.graph;

import java.util.Arrays;

/** A stable sort of indices by keys that the caller holds, without boxing. */
public final class Sorting {
  private Sorting() {}

  /** The numbers below {@code count}, in the given order. */
  public static int[] indices(int count, IndexHeap.Order order) {
    int[] from = new int[count];
    Arrays.setAll(from, i -> i);
    int[] to = new int[count];
    for (int run = 1; run < count; run *= 2) {
      for (int start = 0; start < count; start += 2 * run) {
        int middle = Math.min(count, start + run);
        int end = Math.min(count, middle + run);
        for (int i = start, j = middle, at = start; at < end; at++) {
          to[at] =
              i == middle || (j < end && order.before(from[j], from[i])) ? from[j++] : from[i++];
        }
      }
      int[] sorted = to;
      to = from;
      from = sorted;
    }
    return from;
  }
}
