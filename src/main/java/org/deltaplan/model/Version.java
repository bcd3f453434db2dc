package org.deltaplan.model;

/**
 * One version of the data.
 *
 * @param size the cost of storing it whole
 * @param readCost the cost of reading it when it is stored whole
 * @param weight how many times it counts in the sum of retrieval
 */
public record Version(String name, long size, long readCost, long weight) {
  /** A version as in the paper's model: free to read when whole, and of weight 1. */
  public Version(String name, long size) {
    this(name, size, 0, 1);
  }
}
