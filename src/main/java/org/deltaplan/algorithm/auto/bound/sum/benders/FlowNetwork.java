package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * A search's network as the flows see it: with lengths reduced by shortest paths, so that the
 * quickest plan costs nothing.
 */
final class FlowNetwork {
  final Search search;
  final Network net;
  final boolean msr;

  /** Each version's least retrieval, and their weighted sum, which the lengths leave out. */
  final long[] nearest;

  final long least;
  final Arborescence smallest;

  /** The retrieval that is 1 in the master program. */
  final double unit;

  FlowNetwork(Search search) {
    this.search = search;
    msr = search.problem().kind().budgetsStorage();
    Network whole = search.network();
    nearest = ShortestPaths.fromRoot(whole);
    Network.Builder reduced = new Network.Builder(whole.weights());
    for (int arc = 0; arc < whole.arcs(); arc++) {
      reduced.add(
          whole.tail(arc),
          whole.head(arc),
          whole.storage(arc),
          nearest[whole.tail(arc)] + whole.retrieval(arc) - nearest[whole.head(arc)]);
    }
    net = reduced.build();
    least = IntStream.range(0, net.versions()).mapToLong(v -> whole.weight(v) * nearest[v]).sum();
    smallest = Arborescence.ofStorage(net);
    unit = (box().retrieval() + 1.0) / LinearProgram.SPAN;
  }

  /** The costs of the plans that are no worse than the best. */
  CostLimits box() {
    CostLimits box = CostLimits.of(search.problem(), search.upper());
    return new CostLimits(box.storage(), Math.max(0, box.retrieval() - least), true);
  }

  /** How far their storage may be above the least. */
  long spare() {
    return Math.max(0, box().storage() - smallest.total());
  }

  /** A low guess at the retrieval that a byte is worth. */
  double modestPrice() {
    return (box().retrieval() + 1.0) / (spare() + 1) / 4;
  }

  int[] plan() {
    return search.best().orElseThrow();
  }
}
