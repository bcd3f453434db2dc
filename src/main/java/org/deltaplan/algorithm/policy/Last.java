package org.deltaplan.algorithm.policy;

import java.util.function.Consumer;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Sweep;

/**
 * Light approximate shortest-path trees (Khuller, Raghavachari and Young, 1995): walk the smallest
 * plan depth first, and graft in a version's shortest path when it is more than α times as far as
 * it could be. O(m log n) once, and O(n) for each α of a fixed grid; the best plan that fits wins.
 * There is no guarantee for any of the four problems.
 *
 * <p>Where a whole copy is free to read, its size stands in as its distance. Otherwise every
 * shortest path would be 0 long, and every α would store everything whole.
 */
public final class Last extends Described {
  /** α - 1 runs over the powers of two between these, in quarter steps. */
  private static final int LEAST_POWER = -26;

  private static final int GREATEST_POWER = 16;

  public Last() {
    super("last", "Grafts shortest paths into the smallest plan, at many stretch factors.");
  }

  @Override
  public void search(Search search) {
    forEachStretch(search, search::offerIfFits);
  }

  @Override
  public void trace(Sweep sweep) {
    forEachStretch(sweep.scope(), sweep::offer);
  }

  private static void forEachStretch(Search search, Consumer<int[]> plans) {
    LastTraversal grafting = new LastTraversal(search.network());
    plans.accept(grafting.plan(Double.POSITIVE_INFINITY));
    plans.accept(grafting.plan(1));
    for (int step = 4 * GREATEST_POWER; step >= 4 * LEAST_POWER; step--) {
      search.check();
      plans.accept(grafting.plan(1 + StrictMath.pow(2, step / 4.0)));
    }
  }
}
