package org.deltaplan.algorithm.auto.bound;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;

import java.util.List;
import java.util.Optional;

/** Chooses a split for a master program. A few pivots on each side tell which raises both most. */
final class Branching {

  /**
   * For each side of a split that is tried. More choose better splits, and make each node slower.
   */
  private static final int PIVOTS = 25;

  private final MasterProgram master;
  private final Splits splits;

  Branching(MasterProgram master) {
    this.master = master;
    splits = new Splits(master.net, master.storage.tree, master::heavy, 1e-6);
  }

  /** A split that cuts off the master's solution; none if that is whole. */
  Optional<Choice> choose(double gap) {
    List<Split> open =
        splits.of(master.columns.shares()).stream()
            .filter(split -> split.isOpen(master.counts.inForce()))
            .toList();
    open.forEach(split -> master.counts.row(split.arcs()));
    master.solve();
    double value = master.objective();
    double least = 1e-4 * gap + 1e-9;
    Choice best = null;
    double bestScore = 0;
    for (Split split : open) {
      int row = master.counts.row(split.arcs());
      double low = master.unscaled(master.lp.probe(row, -FAR, split.floor(), PIVOTS));
      double lowGain = Math.max(least, Math.min(gap, low - value));
      if (Choice.score(lowGain, gap) <= bestScore) {
        continue;
      }
      double high = master.unscaled(master.lp.probe(row, split.floor() + 1, FAR, PIVOTS));
      double score = Choice.score(lowGain, Math.max(least, Math.min(gap, high - value)));
      if (best == null || score > bestScore) {
        bestScore = score;
        best = new Choice(split, low, high);
      }
    }
    return Optional.ofNullable(best);
  }

  Optional<Choice> lastResort() {
    double value = master.objective();
    return splits
        .lastResort(master.columns.shares(), master::excludes)
        .map(split -> new Choice(split, value, value));
  }
}
