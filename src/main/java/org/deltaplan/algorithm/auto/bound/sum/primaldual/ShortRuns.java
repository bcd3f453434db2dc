package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.Solution;
import org.deltaplan.algorithm.auto.branch.Split;

/** Tries the sides of a split by short runs of the restricted program. */
final class ShortRuns implements Solution.Probes {
  /**
   * Splits tried, and the iterations for each side. More choose better, and make each node slower.
   */
  private static final int PROBED = 6;

  private static final int ITERATIONS = 60;

  /** Within this gap, a run cannot tell the gains from its own error. */
  private static final double NARROW = 0.003;

  private final Iterate at;
  private final Target target;
  private final long bound;
  private final double gap;
  private double base;

  /** Takes the node's iterate, its bound and its gap. */
  ShortRuns(Iterate at, Target target, long bound, double gap) {
    this.at = at;
    this.target = target;
    this.bound = bound;
    this.gap = gap;
  }

  @Override
  public List<Split> prepare(List<Split> splits) {
    if (splits.size() < 2 || gap < NARROW * bound) {
      return List.of();
    }
    base = run(new Iterate(at));
    return splits.subList(0, Math.min(PROBED, splits.size()));
  }

  @Override
  public double gain(ArcCount side) {
    Iterate child = new Iterate(at);
    child.impose(side);
    return run(child) - base;
  }

  /** The Lagrangian after a short run, which errs far less than either side's objective. */
  private double run(Iterate child) {
    new RestrictedProgram(child, target.storage(bound), target.typicalHeight())
        .run(ITERATIONS, target.search::check);
    double[] reduced = child.costs();
    double value = child.arcs.least + Arrays.stream(child.entry).sum();
    for (Commodity commodity : child.commodities) {
      for (int i = 0; i < commodity.members().length; i++) {
        value += child.arcs.net.weight(commodity.members()[i]) * commodity.height()[i];
      }
      commodity.takeOff(reduced);
    }
    for (Row row : child.rows()) {
      value += row.side() * row.multiplier();
    }
    for (int arc = 0; arc < reduced.length; arc++) {
      value += child.share[arc] > 0 ? child.share[arc] * reduced[arc] : 0;
    }
    return (value - child.price * target.storage(bound)) / target.unit(at.price);
  }
}
