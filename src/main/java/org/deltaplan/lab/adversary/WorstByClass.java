package org.deltaplan.lab.adversary;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * The worst trial seen in each class of a {@link Growth}. A trial counts for every pair of limits
 * that its graph is within, whichever search came across it.
 */
final class WorstByClass {
  private static final Comparator<Trial> BY_SIZE =
      Comparator.<Trial>comparingInt(trial -> trial.instance().graph().versions())
          .thenComparingInt(trial -> trial.instance().graph().deltas())
          .thenComparingDouble(WorstByClass::totalCost);

  private final List<Integer> versions;
  private final List<Long> costs;
  private final @Nullable Trial[][] worst;

  WorstByClass(List<Integer> versions, List<Long> costs) {
    this.versions = versions;
    this.costs = costs;
    worst = new Trial[versions.size()][costs.size()];
  }

  /** Of two equal ratios, the smaller graph is kept. */
  void add(Trial trial) {
    MatrixGraph matrix = trial.instance().matrix();
    long largestCost = matrix.largestCost();
    for (int v = versions.size() - 1; v >= 0 && matrix.versions() <= versions.get(v); v--) {
      for (int c = costs.size() - 1; c >= 0 && largestCost <= costs.get(c); c--) {
        Trial old = worst[v][c];
        if (old == null
            || !old.atLeast(trial)
            || (trial.atLeast(old) && BY_SIZE.compare(trial, old) < 0)) {
          worst[v][c] = trial;
        }
      }
    }
  }

  private static double totalCost(Trial trial) {
    Network net = trial.instance().graph().network();
    return IntStream.range(0, net.arcs())
        .mapToDouble(arc -> (double) net.storage(arc) + net.retrieval(arc))
        .sum();
  }

  @Nullable Trial at(Growth.Point point) {
    return worst[versions.indexOf(point.versions())][costs.indexOf(point.maxCost())];
  }
}
