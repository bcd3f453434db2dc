package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.algorithm.auto.bound.master.ColumnPricing;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.graph.CostLimits;

/** The dual values of the master's last solution, and the exact bound that they give. */
final class FlowDuals implements ColumnPricing.Duals {
  /** A group's multipliers are whole parts of 1, out of this many. */
  private static final long PARTS = 1L << 46;

  private final MasterProgram master;
  private final CoarseModel model;
  private final double retrievalWeight;
  private final double price;
  private final List<GroupCut> active;
  private final double[] earned;

  /**
   * The weight is what a unit of retrieval costs in that solution, and the price that of a byte.
   */
  FlowDuals(MasterProgram master, CoarseModel model, double retrievalWeight, double price) {
    this.price = price;
    this.master = master;
    this.model = model;
    this.retrievalWeight = retrievalWeight;
    active =
        master.cuts().stream()
            .filter(cut -> cut instanceof GroupCut && master.dual(cut) > 0)
            .map(GroupCut.class::cast)
            .toList();
    earned = new double[model.net.arcs()];
    for (GroupCut cut : active) {
      double perUnit = master.dual(cut) / model.unit;
      for (int i = 0; i < cut.arcs.length; i++) {
        earned[cut.arcs[i]] += perUnit * cut.climbs[i];
      }
    }
  }

  @Override
  public double earned(int arc) {
    return earned[arc];
  }

  /**
   * Adds up the cuts, for plans of about the box's size. Each group's multipliers are cut back
   * until they add up to at most 1.
   */
  @Override
  public LagrangianBound inequality() {
    CostLimits box = model.target.box();
    double[] sum = new double[model.groups.length];
    active.forEach(cut -> sum[cut.group] += master.dual(cut));
    Arrays.setAll(sum, k -> Math.max(sum[k], retrievalWeight));
    double magnitude = price * box.storage() + model.target.slack();
    for (GroupCut cut : active) {
      magnitude += master.dual(cut) / sum[cut.group] * cut.promised * 4;
    }
    LagrangianBound bound = master.inequality(price, model.unit / retrievalWeight, magnitude);
    long[] left = new long[model.groups.length];
    Arrays.fill(left, PARTS);
    for (GroupCut cut : active) {
      long parts = Math.min(left[cut.group], (long) (master.dual(cut) / sum[cut.group] * PARTS));
      left[cut.group] -= parts;
      double multiplier = (double) parts / PARTS;
      if (parts > 0) {
        bound.use(cut.potentials, multiplier, cut.promised);
        bound.charge(cut.arcs, cut.climbs, multiplier);
      }
    }
    bound.addConstant(model.target.arcs.least, 0);
    return bound;
  }
}
