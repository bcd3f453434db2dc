package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.deltaplan.algorithm.auto.bound.master.ArcColumns;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;

/** Makes plans from a solution whose columns have times. */
final class TimedRounding {
  private TimedRounding() {}

  /**
   * Draws a time for each version from the solution, and returns the smallest plan that keeps them.
   */
  static int[] draw(Network net, ArcColumns columns, SplittableRandom random) {
    long[] time = ShortestPaths.fromRoot(net);
    double[] best = new double[net.versions()];
    for (ArcColumns.Column column : columns.used()) {
      int v = net.head(column.arc);
      double score = columns.share(column) * random.nextDouble(0.3, 1);
      time[v] = score > best[v] ? column.time : time[v];
      best[v] = Math.max(best[v], score);
    }
    IntPredicate inTime = arc -> time[net.tail(arc)] + net.retrieval(arc) <= time[net.head(arc)];
    return new Arborescence(
            net,
            arc -> inTime.test(arc) || net.materialises(arc) ? net.storage(arc) : Long.MAX_VALUE)
        .arcs();
  }
}
