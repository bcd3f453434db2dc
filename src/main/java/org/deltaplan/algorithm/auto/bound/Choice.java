package org.deltaplan.algorithm.auto.bound;

/** A split, with the objective that a relaxation expects on each side. */
public record Choice(Split split, double low, double high) {
  /**
   * What a split with these gains is worth. The smaller counts twice, as it holds the bound down.
   */
  public static double score(double one, double other) {
    return one * other * Math.min(one, other);
  }
}
