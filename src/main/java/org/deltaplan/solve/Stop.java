package org.deltaplan.solve;

import org.deltaplan.model.Fault;

/** Ends a search early. The plans and bounds reported so far stand. */
public class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Fault fault;

  public Stop(Fault fault, String message) {
    super(message, null, false, false);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }
}
