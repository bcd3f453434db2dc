package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.algorithm.bound.LagrangianBound;
import org.deltaplan.algorithm.bound.MasterProgram;
import org.deltaplan.graph.CostLimits;

/** The dual values of the master's last solution, and the exact bound that they give. */
final class FlowDuals {
  /** A commodity's multipliers are whole parts of 1, out of this many. */
  private static final long PARTS = 1L << 46;

  private final MasterProgram master;
  private final Commodities commodities;
  private final double retrievalWeight;
  private final List<PotentialCut> active;

  /** The weight is what a unit of retrieval costs in that solution. */
  FlowDuals(MasterProgram master, Commodities commodities, double retrievalWeight) {
    this.master = master;
    this.commodities = commodities;
    this.retrievalWeight = retrievalWeight;
    active =
        master.cuts().stream()
            .filter(cut -> cut instanceof PotentialCut && master.dual(cut) > 0)
            .map(PotentialCut.class::cast)
            .toList();
  }

  /** What the cuts pay each arc, in the master's units. */
  double[] earnings(int arcs) {
    double[] earned = new double[arcs];
    for (PotentialCut cut : active) {
      double perUnit = master.dual(cut) / commodities.unit;
      for (int i = 0; i < cut.arcs.length; i++) {
        earned[cut.arcs[i]] += perUnit * cut.climbs[i];
      }
    }
    return earned;
  }

  /**
   * Adds up the cuts, at a price on storage and for plans of about the box's size. Each commodity's
   * multipliers are cut back until they add up to at most 1.
   */
  LagrangianBound inequality(double price, CostLimits box, long[] nearest) {
    double[] sum = new double[commodities.count()];
    active.forEach(cut -> sum[cut.commodity] += master.dual(cut));
    Arrays.setAll(sum, k -> Math.max(sum[k], retrievalWeight));
    double magnitude = price * box.storage() + box.retrieval();
    for (PotentialCut cut : active) {
      magnitude += master.dual(cut) / sum[cut.commodity] * cut.promised * 4;
    }
    LagrangianBound bound =
        new LagrangianBound(master, price, commodities.unit / retrievalWeight, magnitude);
    long[] left = new long[commodities.count()];
    Arrays.fill(left, PARTS);
    for (PotentialCut cut : active) {
      long parts =
          Math.min(left[cut.commodity], (long) (master.dual(cut) / sum[cut.commodity] * PARTS));
      left[cut.commodity] -= parts;
      double multiplier = (double) parts / PARTS;
      if (parts > 0) {
        bound.use(cut.above(nearest), multiplier, cut.promised);
        bound.charge(cut.arcs, cut.climbs, multiplier);
      }
    }
    return bound;
  }
}
