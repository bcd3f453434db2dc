package org.deltaplan.algorithm.auto.branch;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The count of these arcs in a plan is at most {@code floor}, or it is more. */
public record Split(BitSet arcs, int floor) {
  /** Whether a plan stores this arc or not. */
  public static Split on(int arc) {
    BitSet alone = new BitSet();
    alone.set(arc);
    return new Split(alone, 0);
  }

  /** The low side or the high one, below some earlier counts. */
  ArcCount side(boolean high, @Nullable ArcCount earlier) {
    return new ArcCount(arcs, floor + (high ? 1 : 0), high, earlier);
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
