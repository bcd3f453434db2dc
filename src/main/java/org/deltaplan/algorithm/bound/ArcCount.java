package org.deltaplan.algorithm.bound;

import java.util.BitSet;

/** The number of stored arcs in a set, which branching holds within a range. */
final class ArcCount {
  final BitSet arcs;
  int least;
  int most = Integer.MAX_VALUE;

  /** Its first row in the master program, or -1. */
  int row = -1;

  ArcCount(BitSet arcs) {
    this.arcs = arcs;
  }

  boolean isFree() {
    return least == 0 && most == Integer.MAX_VALUE;
  }
}
