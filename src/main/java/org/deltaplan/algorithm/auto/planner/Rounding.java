package org.deltaplan.algorithm.auto.planner;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/** Draws plans near a relaxation's solution. */
final class Rounding {
  private final Network net;
  private final FractionalHints.Hint hint;

  Rounding(Network net, FractionalHints.Hint hint) {
    this.net = net;
    this.hint = hint;
  }

  private double share(int arc) {
    return Double.isFinite(hint.share()[arc]) ? Math.min(1, hint.share()[arc]) : 0;
  }

  /**
   * The quickest plan from a draw of the solution's whole copies, which avoids the deltas that the
   * solution does. The draw goes along an order of the versions, and keeps the number of copies in
   * each stretch of it.
   */
  int[] draw(int[] order, SplittableRandom random) {
    boolean[] drawn = new boolean[net.arcs()];
    double sum = random.nextDouble(0.05, 0.95);
    for (int v : order) {
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        sum += net.materialises(arc) ? share(arc) : 0;
        drawn[arc] = sum >= 1;
        sum -= drawn[arc] ? 1 : 0;
      }
    }
    double perByte = hint.price() / Math.pow(net.totalWeight() + 1.0, random.nextDouble(0.2, 0.6));
    long[] reduced = Arborescence.ofStorage(net).reducedCosts();
    IntToDoubleFunction bytes =
        arc ->
            Double.isFinite(hint.share()[arc])
                ? net.storage(arc) * Math.pow(1 - share(arc), 2)
                : (double) reduced[arc];
    IntToDoubleFunction extra =
        arc ->
            drawn[arc]
                ? 0
                : net.materialises(arc)
                    ? 1e15 + net.storage(arc)
                    : perByte * bytes.applyAsDouble(arc);
    return new PricedPaths(net, extra).last;
  }
}
