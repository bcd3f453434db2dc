package org.deltaplan.graph.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;

/**
 * A treewidth of at most so much, if direction is ignored. That is decided exactly for a width up
 * to 2, and for up to 12 versions. Any other graph counts only if a greedy decomposition shows it.
 */
public record Width(int most) implements Property {
  /** Every order of elimination is tried on so many versions. */
  public static final int DECIDED_VERSIONS = 12;

  public Width {
    if (most < 1) {
      throw new InputException("the width must be 1 or more, not " + most + ".");
    }
  }

  @Override
  public Optional<String> against(VersionGraph graph) {
    if (Elimination.isNarrow(graph.network(), most)) {
      return Optional.empty();
    }
    if (most > 2 && graph.versions() > DECIDED_VERSIONS) {
      return Optional.of("is not known to have a treewidth of at most " + most);
    }
    return most > 2 && hasOrder(Neighbours.of(graph.network()))
        ? Optional.empty()
        : Optional.of("has a treewidth above " + most);
  }

  /** Marks each set of versions that can be eliminated first, within the width. */
  private boolean hasOrder(int[][] neighbours) {
    int n = neighbours.length;
    int[] around =
        Arrays.stream(neighbours)
            .mapToInt(of -> Arrays.stream(of).map(v -> 1 << v).sum())
            .toArray();
    BitSet possible = new BitSet();
    possible.set(0);
    for (int gone = 0; gone >= 0; gone = possible.nextSetBit(gone + 1)) {
      for (int v = 0; v < n; v++) {
        if ((gone & (1 << v)) == 0 && degreeAfter(around, gone, v) <= most) {
          possible.set(gone | (1 << v));
        }
      }
    }
    return possible.get((1 << n) - 1);
  }

  /** How many of the versions that are left a version reaches through those that are gone. */
  private static int degreeAfter(int[] around, int gone, int version) {
    int reached = around[version];
    for (int passed = 0; (reached & gone) != passed; ) {
      int next = Integer.numberOfTrailingZeros(reached & gone & ~passed);
      passed |= 1 << next;
      reached |= around[next];
    }
    return Integer.bitCount(reached & ~gone & ~(1 << version));
  }

  @Override
  public boolean mayHoldWithMoreDeltas(VersionGraph graph) {
    return against(graph).isEmpty();
  }

  @Override
  public String toString() {
    return "width-" + most;
  }
}
