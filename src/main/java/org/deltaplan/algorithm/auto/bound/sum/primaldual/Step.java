package org.deltaplan.algorithm.auto.bound.sum.primaldual;

/**
 * How a variable moves in one iteration of reflected Halpern PDHG: to a mix of its plain update,
 * its last value and its value at the restart.
 */
record Step(double ofUpdate, double ofLast, double ofAnchor) {
  /** It leaves every variable within its bounds, and so ends a run. */
  static final Step PLAIN = new Step(1, 0, 0);

  static Step halpern(int iteration) {
    double kept = (iteration + 1.0) / (iteration + 2);
    return new Step(2 * kept, -kept, 1 - kept);
  }

  double mix(double update, double last, double anchor) {
    return ofUpdate * update + ofLast * last + ofAnchor * anchor;
  }

  /** The greater of a finite number and 0, without a branch. */
  static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }
}
