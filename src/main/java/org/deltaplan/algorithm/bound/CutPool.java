package org.deltaplan.algorithm.bound;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts that have left the master program. Trying them is cheaper than finding them again. */
public final class CutPool {
  private static final int MOST_CUTS = 3000;

  /** About the most arcs in all the cuts together. */
  private static final int MOST_ARCS = 10_000_000;

  private static final int MOST_WITHOUT_PARTNER = 100;
  private static final double BROKEN = 1e-3;

  private final Deque<Cut> cuts = new ArrayDeque<>();

  /** Ages the master, and keeps the cuts that it drops, in place of the oldest. */
  public void collect(MasterProgram master) {
    master.age().forEach(cuts::addFirst);
    while (cuts.size() > Math.min(MOST_CUTS, MOST_ARCS / master.net.arcs() + 200)) {
      cuts.removeLast();
    }
  }

  /** Takes out cuts that the master's solution breaks by this much: the worst of each partner. */
  public List<Cut> broken(MasterProgram master, double least) {
    MasterProgram.Column[] used = master.used();
    Map<Integer, Cut> worst = new LinkedHashMap<>();
    Map<Integer, Double> violations = new HashMap<>();
    for (Cut cut : cuts) {
      int key =
          cut.partner() >= 0 ? cut.partner() : -1 - Math.min(worst.size(), MOST_WITHOUT_PARTNER);
      double violation = master.violation(cut, used);
      if (violation > violations.getOrDefault(key, cut.partner() >= 0 ? least : BROKEN)) {
        violations.put(key, violation);
        worst.put(key, cut);
      }
    }
    Set<Cut> broken = new LinkedHashSet<>(worst.values());
    cuts.removeIf(broken::contains);
    return List.copyOf(broken);
  }

  public void clear() {
    cuts.clear();
  }
}
