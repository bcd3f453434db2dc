package org.deltaplan.algorithm.auto.schedule;

import java.util.function.DoubleSupplier;

/** The part of its weight that a method keeps, by how it has done lately. */
public interface Share {
  /** For a method that may gain only after long work. */
  Share STEADY = (seconds, planGain, boundGain) -> 1;

  /** Takes a spell of work, with what that did for the search's plan and its bound. */
  double after(double seconds, long planGain, long boundGain);

  /** The same, times a factor that may change. */
  default Share times(DoubleSupplier factor) {
    return (seconds, planGain, boundGain) ->
        factor.getAsDouble() * after(seconds, planGain, boundGain);
  }
}
