package org.deltaplan.algorithm.greedy;

import java.util.OptionalLong;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Bounding;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;

/** The smallest of the plans that retrieve every version by a shortest path, in O(m log n). */
public final class MinRetrieval extends Described implements Bounding {
  public MinRetrieval() {
    super("shortest-paths", "The quickest plan, with ties broken by storage.");
  }

  @Override
  public OptionalLong highestBound(VersionGraph graph, Problem problem, double epsilon) {
    Network net = graph.network();
    return problem.kind().budgetsStorage()
        ? OptionalLong.of(problem.objective(Trees.costs(net, ShortestPaths.plan(net))))
        : OptionalLong.empty();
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
