package org.deltaplan.lab.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanTestTest {
  private static MeanTest coin(double most, double low, double high, double p, int draws) {
    Random random = new Random(draws);
    MeanTest test = new MeanTest(most);
    for (int j = 0; j < draws; j++) {
      test.add(random.nextDouble() < p ? high : low);
    }
    return test;
  }

  /** A normal approximation fails on the skewed coins, and any fixed-size test on the peeking. */
  @ParameterizedTest
  @CsvSource({"0.5", "0.02", "0.98"})
  void errsWithAtMostTheChanceHoweverOftenOneLooks(double p) {
    Random random = new Random(1);
    int alarms = 0;
    int misses = 0;
    for (int run = 0; run < 200; run++) {
      MeanTest test = new MeanTest(1);
      boolean alarm = false;
      boolean miss = false;
      for (int j = 1; j <= 200; j++) {
        test.add(random.nextDouble() < p ? 1 : 0);
        alarm |= test.exceeds(p, 0.1);
        miss |= j % 60 == 20 && test.upper(0.1) < p;
      }
      alarms += alarm ? 1 : 0;
      misses += miss ? 1 : 0;
    }
    assertTrue(alarms <= 20 && misses <= 20, alarms + " and " + misses + " of 200");
  }

  @Test
  void findsASmallExcessWhateverTheLargestDraw() {
    assertTrue(coin(1e18, 1, 7, 0.5, 2000).exceeds(3.4, 1e-7));
    assertTrue(coin(1e18, 1, 7, 0.5, 100_000).exceeds(3.92, 1e-7));
    assertTrue(coin(1e18, 1, 1e9, 0.001, 10_000).exceeds(1000, 1e-7));
    assertTrue(coin(1e18, 2, 2, 0.5, 40).exceeds(1, 1e-7));
    assertFalse(coin(1e18, 2, 2, 0.5, 100_000).exceeds(2, 1e-7));
  }

  @Test
  void theBoundsHoldTheMeanCloselyAndAgreeWithTheTest() {
    MeanTest test = coin(7, 1, 7, 0.5, 100_000);
    double lower = test.lower(1e-7);
    double upper = test.upper(1e-7);
    assertTrue(3.9 < lower && lower < 4 && 4 < upper && upper < 4.1, lower + " to " + upper);
    assertTrue(test.exceeds(Math.nextDown(lower), 1e-7));
    assertFalse(test.exceeds(lower, 1e-7));
  }

  @Test
  void knowsNothingWithoutDraws() {
    MeanTest test = new MeanTest(5);
    assertEquals(0, test.lower(0.5));
    assertEquals(5, test.upper(0.5));
    assertFalse(test.exceeds(0, 0.5));
    assertThrows(IllegalArgumentException.class, () -> test.add(6));
    test.add(1);
    assertTrue(test.exceeds(0, 1e-7) && test.lower(1e-7) > 0);
  }
}
