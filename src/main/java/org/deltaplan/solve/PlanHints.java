package org.deltaplan.solve;

/** Where a relaxation sends plans that are promising, though perhaps over the budget. */
public interface PlanHints {
  /** The price is the retrieval that a byte of storage was worth to the relaxation. */
  void suggest(int[] plan, double price);
}
