package org.deltaplan.lab;

import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.Fractions;

/**
 * The optimum of an instance over a lower bound on it.
 *
 * @param of the model whose relaxation gives the bound, or the algorithm that reports it
 */
public record Gap(String of, long optimum, BigFraction bound) {
  public boolean isUnbounded() {
    return optimum > 0 && Fractions.signum(bound) <= 0;
  }

  /** Infinite if it is unbounded. */
  public double ratio() {
    return isUnbounded() ? Double.POSITIVE_INFINITY : Fractions.nearest(fraction());
  }

  private BigFraction fraction() {
    return Fractions.signum(bound) <= 0 ? BigFraction.ONE : bound.reciprocal().multiply(optimum);
  }

  /** The ratio exactly, as in {@code 3/2}, or {@code unbounded}. */
  public String text() {
    return isUnbounded() ? "unbounded" : Fractions.text(fraction());
  }
}
