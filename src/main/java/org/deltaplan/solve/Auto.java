package org.deltaplan.solve;

import org.deltaplan.model.Problem;
import org.deltaplan.solve.mip.Mip;

/** The best that the other solvers give within the time limit. */
final class Auto extends Described {
  Auto() {
    super("auto", "The best plan and bound within the time limit.");
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public void search(Search search) {
    new Mip().search(search.by("mip"));
  }
}
