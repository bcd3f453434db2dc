package org.deltaplan.algorithm.auto.bound.master;

import java.util.BitSet;

/** The row which says that a plan stores at least one arc of a set. */
public abstract class ArcSetCut extends Cut {
  public final BitSet arcs;

  protected ArcSetCut(BitSet arcs) {
    this.arcs = arcs;
  }

  @Override
  public final double coefficient(int arc, long time) {
    return arcs.get(arc) ? 1 : 0;
  }

  @Override
  public final double side() {
    return 1;
  }
}
