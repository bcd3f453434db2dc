package org.deltaplan.solve.bound;

import java.util.BitSet;

/** The number of stored arcs in a set, which branching holds within a range. */
final class Count {
  final BitSet arcs;
  int least;
  int most = Integer.MAX_VALUE;

  /** Its first row in the master program, or -1. */
  int row = -1;

  Count(BitSet arcs) {
    this.arcs = arcs;
  }

  boolean isFree() {
    return least == 0 && most == Integer.MAX_VALUE;
  }
}
