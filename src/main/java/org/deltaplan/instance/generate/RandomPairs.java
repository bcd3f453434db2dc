package org.deltaplan.instance.generate;

import java.util.Random;

/**
 * The edges of an Erdős–Rényi graph, in time linear in their number: the gap to the next chosen
 * pair is geometric, so the pairs in between are never visited.
 */
public final class RandomPairs {
  /** Receives one pair. */
  public interface Visitor {
    void pair(int smaller, int larger);
  }

  private RandomPairs() {}

  /** Visits each pair of 0 to n - 1 with the given probability. */
  public static void draw(int n, double probability, Random random, Visitor visitor) {
    long smaller = -1;
    int larger = 1;
    while (probability > 0 && larger < n) {
      double gap = StrictMath.log1p(-random.nextDouble()) / StrictMath.log1p(-probability);
      smaller += 1 + (long) Math.min(gap, 1e18);
      for (; smaller >= larger && larger < n; larger++) {
        smaller -= larger;
      }
      if (larger < n) {
        visitor.pair((int) smaller, larger);
      }
    }
  }
}
