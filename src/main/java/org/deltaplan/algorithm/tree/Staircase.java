package org.deltaplan.algorithm.tree;

import java.util.Arrays;

/**
 * Steps of rising reach and falling storage, each with the whole copy that it starts from. They are
 * held farthest first and relative to an offset, so that going along a chain takes constant time.
 */
final class Staircase {
  private long[] reach;
  private long[] storage;
  private int[] copy;
  private int from;
  private int to;
  private long addedReach;
  private long addedStorage;

  private Staircase(int capacity) {
    reach = new long[capacity];
    storage = new long[capacity];
    copy = new int[capacity];
  }

  static Staircase empty() {
    return new Staircase(0);
  }

  static Staircase of(long reach, long storage, int copy) {
    Staircase one = new Staircase(1);
    one.addNearest(reach, storage, copy);
    return one;
  }

  int size() {
    return to - from;
  }

  /** Step 0 is the farthest, and so the cheapest. */
  long reach(int step) {
    return reach[from + step] + addedReach;
  }

  long storage(int step) {
    return storage[from + step] + addedStorage;
  }

  int copy(int step) {
    return copy[from + step];
  }

  /** Adds to every step, and drops those that then pass the bound. */
  Staircase shift(long moreReach, long moreStorage, long bound) {
    addedReach += moreReach;
    addedStorage += moreStorage;
    while (from < to && reach(0) > bound) {
      from++;
    }
    return this;
  }

  /** Adds a step that is no farther than any other, and drops those that it makes useless. */
  void addNearest(long at, long cost, int source) {
    while (to > from && storage[to - 1] + addedStorage >= cost) {
      to--;
    }
    if (to > from && reach[to - 1] + addedReach == at) {
      return;
    }
    if (to == reach.length) {
      int end = from + 2 * size() + 2;
      reach = Arrays.copyOfRange(reach, from, end);
      storage = Arrays.copyOfRange(storage, from, end);
      copy = Arrays.copyOfRange(copy, from, end);
      to -= from;
      from = 0;
    }
    reach[to] = at - addedReach;
    storage[to] = cost - addedStorage;
    copy[to++] = source;
  }

  /** The better of two at each reach. It may change and return either. */
  static Staircase lower(Staircase a, Staircase b) {
    if (a.size() > b.size()) {
      return lower(b, a);
    }
    if (a.size() == 0 || a.reach(0) <= b.reach(b.size() - 1)) {
      for (int i = 0; i < a.size(); i++) {
        b.addNearest(a.reach(i), a.storage(i), a.copy(i));
      }
      return b;
    }
    Staircase lower = new Staircase(a.size() + b.size());
    for (int i = 0, j = 0; i < a.size() || j < b.size(); ) {
      boolean first = j == b.size() || (i < a.size() && a.reach(i) >= b.reach(j));
      Staircase next = first ? a : b;
      int step = first ? i++ : j++;
      lower.addNearest(next.reach(step), next.storage(step), next.copy(step));
    }
    return lower;
  }

  /** Both at once: their storage adds, and the farther reach counts. It may change either. */
  static Staircase sum(Staircase a, Staircase b) {
    if (a.size() == 1 && a.reach(0) == 0) {
      return b.shift(0, a.storage(0), Long.MAX_VALUE);
    }
    Staircase sum = new Staircase(a.size() + b.size());
    for (int i = 0, j = 0; i < a.size() && j < b.size(); ) {
      long at = Math.max(a.reach(i), b.reach(j));
      sum.addNearest(at, a.storage(i) + b.storage(j), -1);
      i += a.reach(i) == at ? 1 : 0;
      j += b.reach(j) == at ? 1 : 0;
    }
    return sum;
  }

  /** Gives each source the cheapest dependants that it can serve. It may change the sources. */
  static Staircase serve(Staircase sources, Staircase dependants, long bound) {
    if (dependants.size() == 1) {
      return sources.shift(0, dependants.storage(0), bound - dependants.reach(0));
    }
    Staircase served = new Staircase(sources.size());
    int deepest = dependants.size();
    for (int i = 0; i < sources.size(); i++) {
      while (deepest > 0 && sources.reach(i) + dependants.reach(deepest - 1) <= bound) {
        deepest = sources.reach(i) + dependants.reach(0) <= bound ? 0 : deepest - 1;
      }
      if (deepest < dependants.size()) {
        served.addNearest(
            sources.reach(i), sources.storage(i) + dependants.storage(deepest), sources.copy(i));
      }
    }
    return served;
  }
}
