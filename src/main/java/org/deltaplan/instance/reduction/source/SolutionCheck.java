package org.deltaplan.instance.reduction.source;

import java.util.BitSet;
import java.util.List;
import org.deltaplan.verify.InvalidPlanException;

/** The check that every solution shares. */
final class SolutionCheck {
  private SolutionCheck() {}

  /** The solution's members, numbered from 0. Each must exist, and be there once. */
  static BitSet of(List<Integer> solution, int count, String what) {
    BitSet chosen = new BitSet();
    for (int number : solution) {
      if (number < 1 || number > count) {
        throw new InvalidPlanException(what + " " + number + " does not exist.");
      }
      if (chosen.get(number - 1)) {
        throw new InvalidPlanException(what + " " + number + " is chosen twice.");
      }
      chosen.set(number - 1);
    }
    return chosen;
  }
}
