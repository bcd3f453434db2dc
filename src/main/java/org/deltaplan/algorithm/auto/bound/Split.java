package org.deltaplan.algorithm.auto.bound;

import java.util.BitSet;
import java.util.List;

/** The count of these arcs in a plan is at most {@code floor}, or it is more. */
public record Split(BitSet arcs, int floor) {
  /** Whether a plan stores this arc or not. */
  public static Split on(int arc) {
    BitSet alone = new BitSet();
    alone.set(arc);
    return new Split(alone, 0);
  }

  /** Whether both sides are possible. A solve that failed can suggest any count at all. */
  public boolean isOpen(List<ArcCount> counts) {
    return floor >= 0
        && floor < arcs.cardinality()
        && counts.stream()
            .noneMatch(
                count ->
                    count.arcs.equals(arcs)
                        && (count.atLeast ? count.limit > floor : count.limit <= floor));
  }
}
