package org.deltaplan.algorithm.auto.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SteeringTest {
  @Test
  void aGoodSplitComesFirstUnlessMostOfTheGapIsHidden() {
    assertFalse(RefinementPolicy.FRESH.refines(0.2, 0.5));
    assertTrue(RefinementPolicy.FRESH.refines(0.2, 0.7));
  }

  @Test
  void eachWeakSplitHalvesWhatMustBeHiddenAndEachGoodOneUndoesThat() {
    RefinementPolicy twice = RefinementPolicy.FRESH.after(0.01).after(0.01);
    assertFalse(RefinementPolicy.FRESH.refines(0.01, 0.1));
    assertTrue(twice.refines(0.01, 0.1));
    assertFalse(twice.after(0.2).refines(0.01, 0.1));
    assertEquals(RefinementPolicy.FRESH, RefinementPolicy.FRESH.after(0.2));
    assertEquals(RefinementPolicy.FRESH, RefinementPolicy.WARY.after(0.01).after(0.01));
  }
}
