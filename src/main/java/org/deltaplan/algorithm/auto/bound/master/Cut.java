package org.deltaplan.algorithm.auto.bound.master;

/** A row of the master program: the stored arcs' coefficients add up to at least its side. */
public abstract class Cut {
  /** Receives a coefficient of the number of light arcs that enter one of Edmonds' sets. */
  public interface LightEntries {
    void add(int set, double coefficient);
  }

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

  /** Which of the master's partners is in the row too, with coefficient 1; or -1. */
  public int partner() {
    return -1;
  }

  /** Tells what light arcs add to the row. Most cuts have none. */
  public void lightEntries(LightEntries entries) {}
}
