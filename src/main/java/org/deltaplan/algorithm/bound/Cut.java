package org.deltaplan.algorithm.bound;

/** A row of the master program: the stored arcs' coefficients add up to at least its side. */
public abstract class Cut {
  /** Its variable in the linear program, or -1. */
  int row = -1;

  /** For how many rounds it has had no dual value. */
  int idle;

  /** The coefficient of an arc whose head is retrieved at this time. */
  public abstract double coefficient(int arc, long time);

  public abstract double side();

  /** Whether the time makes a difference. */
  public boolean isTimed() {
    return false;
  }

  /** Whether the arc has a coefficient at any time. */
  public boolean mayHold(int arc) {
    return coefficient(arc, 0) > 0;
  }

  /** A variable of the relaxation's own that is in the row too, with coefficient 1; or -1. */
  public int partner() {
    return -1;
  }
}
