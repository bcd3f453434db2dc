package org.deltaplan.algorithm.treewidth;

import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Sorting;

/**
 * Keeps an exact pass to the plans whose retrieval plus priced storage is within some width of the
 * least. Let state A have boundary numbers no larger than state B, and be cheaper by more than the
 * width. Then no such plan has B, for with A in its place it would be below the least.
 */
record Band(double price, double width) {
  /** It keeps every plan. */
  static final Band ALL = new Band(0, Double.POSITIVE_INFINITY);

  boolean isNarrow() {
    return width < Double.POSITIVE_INFINITY;
  }

  /** Marks the states of a group that no plan in the band has. */
  void markOutside(StateGroup group, boolean[] outside) {
    if (!isNarrow()) {
      return;
    }
    double[] cost = new double[group.size];
    for (int state = 0; state < group.size; state++) {
      cost[state] = group.cost(state) + price * group.level(state);
    }
    // These are the cheapest states with their boundary numbers or smaller ones, the cheapest
    // first.
    IntList leaders = new IntList();
    for (int state : Sorting.indices(group.size, (a, b) -> cost[a] < cost[b])) {
      int i = 0;
      while (i < leaders.size() && !group.hasNumbersWithin(leaders.get(i), state)) {
        i++;
      }
      if (i == leaders.size()) {
        leaders.add(state);
      } else {
        // The margin covers the rounding of both costs.
        outside[state] |= cost[state] * (1 - 1e-12) - cost[leaders.get(i)] > width;
      }
    }
  }
}
