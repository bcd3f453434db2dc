package org.deltaplan.algorithm.auto.bound.master;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;

/** Cuts that have left the master program. Trying them is cheaper than finding them again. */
public final class CutPool {

  /** A larger pool saves finding cuts again, and takes longer to look through in each round. */
  private static final int MOST_CUTS = 3000;

  /** About the most arcs in all the cuts together. */
  private static final int MOST_ARCS = 10_000_000;

  /** In one round. More saves rounds, and makes each solve slower. */
  private static final int MOST_TAKEN = 100;

  /** A cut that is broken by less is not worth its row. */
  private static final double BROKEN = 1e-3;

  private final Deque<Cut> cuts = new ArrayDeque<>();

  /** Ages the master, and keeps the cuts that it drops, in place of the oldest. */
  public void collect(MasterProgram master) {
    master.age().forEach(cuts::addFirst);
    while (cuts.size() > Math.min(MOST_CUTS, MOST_ARCS / master.net.arcs() + 200)) {
      cuts.removeLast();
    }
  }

  /** Takes out some cuts that the master's solution breaks, the latest first. */
  public List<Cut> broken(MasterProgram master) {
    ArcColumns.Column[] used = master.columns.used();
    List<Cut> broken =
        cuts.stream()
            .filter(cut -> master.violation(cut, used) > BROKEN)
            .limit(MOST_TAKEN)
            .toList();
    cuts.removeAll(new HashSet<>(broken));
    return broken;
  }

  public void clear() {
    cuts.clear();
  }
}
