package org.deltaplan.lab.search;

/**
 * Keeps a search to candidates that can be written as a short description: few nodes, copies whose
 * costs are all alike, and only certain numbers.
 */
public interface Form {
  /** The allowed cost that stands in for this one. */
  long cost(long value);

  /** The same for a budget's slack. */
  long slack(long value);

  int mostNodes();
}
