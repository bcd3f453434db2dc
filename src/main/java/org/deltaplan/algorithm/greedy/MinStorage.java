package org.deltaplan.algorithm.greedy;

import org.deltaplan.graph.Arborescence;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;

/** The plan of least storage: a minimum arborescence, in O(m log n). */
public final class MinStorage extends Described {
  public MinStorage() {
    super("min-storage", "The smallest plan, whatever its retrieval.");
  }

  @Override
  public void search(Search search) {
    Arborescence smallest = Arborescence.ofStorage(search.network());
    search.offerIfFits(smallest.arcs());
    if (!search.problem().kind().budgetsStorage()) {
      search.bound(smallest.total());
    }
  }
}
