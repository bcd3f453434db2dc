package org.deltaplan.algorithm.greedy;

import java.util.OptionalLong;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Bounding;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;

/** The plan of least storage: a minimum arborescence, in O(m log n). */
public final class MinStorage extends Described implements Bounding {
  public MinStorage() {
    super("min-storage", "The smallest plan, whatever its retrieval.");
  }

  @Override
  public OptionalLong highestBound(VersionGraph graph, Problem problem, double epsilon) {
    return problem.kind().budgetsStorage()
        ? OptionalLong.empty()
        : OptionalLong.of(Arborescence.ofStorage(graph.network()).total());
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
