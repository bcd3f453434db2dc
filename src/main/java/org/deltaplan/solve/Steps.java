package org.deltaplan.solve;

/** A method that works in short steps, so that it can share the time with others. */
public interface Steps {
  /** Does a piece of work, and says whether there is more to do. */
  boolean step();

  /** False while it waits for work that another thread may yet make. */
  default boolean isReady() {
    return true;
  }
}
