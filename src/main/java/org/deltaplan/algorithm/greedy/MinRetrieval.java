package org.deltaplan.algorithm.greedy;

import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;

/** The smallest of the plans that retrieve every version by a shortest path, in O(m log n). */
public final class MinRetrieval extends Described {
  public MinRetrieval() {
    super("shortest-paths", "The quickest plan, with ties broken by storage.");
  }

  @Override
  public void search(Search search) {
    int[] quickest = ShortestPaths.plan(search.network());
    search.offerIfFits(quickest);
    if (search.problem().kind().budgetsStorage()) {
      search.bound(search.problem().objective(Trees.costs(search.network(), quickest)));
    }
  }
}
