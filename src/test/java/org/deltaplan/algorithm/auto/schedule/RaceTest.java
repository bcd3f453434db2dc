package org.deltaplan.algorithm.auto.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RaceTest {
  /** Each spell takes a second, and leaves the runner's bound at the next of these. */
  private static double run(Share runner, long[] bound, long... bounds) {
    double share = 0;
    for (long next : bounds) {
      bound[0] = next;
      share = runner.after(1, 0, 0);
    }
    return share;
  }

  @Test
  void oneThatClosesInFastPassesALeaderThatHasStalled() {
    long[] one = {0};
    long[] other = {0};
    Race race = new Race(() -> 1000, 0.5);
    Share first = race.enter(() -> one[0]);
    Share second = race.enter(() -> other[0]);
    assertEquals(1, run(first, one, 900, 900, 900, 900));
    assertTrue(run(second, other, 0, 0) < 0.5);
    assertEquals(1, run(second, other, 400, 850));
    assertTrue(run(first, one, 900) < 0.5);
  }
}
