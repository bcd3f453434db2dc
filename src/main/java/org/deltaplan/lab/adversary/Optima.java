package org.deltaplan.lab.adversary;

import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One graph's proven optima, and the budgets worth trying on it. A plan is efficient if no other
 * spends less of the budget without a worse objective.
 */
interface Optima {
  /** Null if the optimum at this budget could not be proven. */
  Trial.@Nullable Case at(long budget);

  /** The least that any plan spends of the budget. */
  long least();

  /** The budgets of the efficient plans on either side of a budget, and that budget. */
  Set<Long> around(long budget);

  /** Budgets all along the trade-off. */
  Set<Long> corners();

  /** A random budget, often one that an efficient plan just meets or just misses. */
  long draw(Random random);
}
