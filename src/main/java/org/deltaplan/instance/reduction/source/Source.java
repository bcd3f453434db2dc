package org.deltaplan.instance.reduction.source;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** An instance of a problem whose solution is a choice of things that are numbered from 1. */
public interface Source {
  /**
   * The value of a solution, from the instance alone; {@link
   * org.deltaplan.verify.InvalidPlanException} if it is none.
   */
  long value(List<Integer> solution);

  /** Writes the instance in a layout that its own reader takes. */
  void write(Writer out) throws IOException;
}
