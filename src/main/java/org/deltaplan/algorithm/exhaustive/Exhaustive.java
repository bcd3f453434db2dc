package org.deltaplan.algorithm.exhaustive;

import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;
import org.deltaplan.verify.BruteForce;

/** Brute force as a solver: exact, in time exponential in the number of versions. */
public final class Exhaustive extends Described {
  public Exhaustive() {
    super("brute-force", "Tries every plan; for tiny graphs.");
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public void search(Search search) {
    if (!BruteForce.accepts(search.network())) {
      throw new Stop(Fault.REFUSED, "the graph has too many plans for brute force. Use auto.");
    }
    Problem problem = search.problem();
    long[] visited = {0};
    boolean complete =
        BruteForce.forEachPlan(
            search.network(),
            (arcs, costs) -> {
              if (problem.allows(costs) && problem.objective(costs) <= search.upper()) {
                search.offer(arcs);
              }
              return ++visited[0] % 4096 != 0 || !search.over();
            });
    if (complete) {
      search.bound(search.upper());
    } else {
      search.check();
    }
  }
}
