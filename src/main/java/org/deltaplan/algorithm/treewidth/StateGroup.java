package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import org.deltaplan.graph.ChoiceTree;
import org.jspecify.annotations.Nullable;

/**
 * The states of a table that share a pattern. The pattern has four bits per boundary version: it is
 * open (no parent yet), or attached under the root or under an open boundary version, its top.
 *
 * <p>A state is a row of numbers. First comes one per boundary version: if open, the weight (for
 * max problems, the depth) that hangs below it; if attached, its distance from its top. Then come
 * the level, the cost and the low. The cost is that of the state's own partial plan. The level and
 * the low are at most the storage and the cost of each partial plan that the state stands for.
 */
final class StateGroup {
  static final int OPEN = -1;
  static final int ROOT = 14;

  /** The most boundary versions that a pattern can hold. */
  static final int WIDEST = ROOT;

  final long pattern;
  final int width;
  final int stride;

  /** A bit for each attached boundary version. */
  final int attached;

  long[] rows;
  @Nullable ChoiceTree[] choices;

  /** The second half of a new state's choices; they are only joined if it survives. */
  @Nullable ChoiceTree[] more;

  int size;

  /** The size after the last thinning. */
  int settled;

  private int winner;

  StateGroup(long pattern, int width) {
    this.pattern = pattern;
    this.width = width;
    stride = width + 3;
    int bits = 0;
    for (int i = 0; i < width; i++) {
      bits |= top(i) == OPEN ? 0 : 1 << i;
    }
    attached = bits;
    rows = new long[2 * stride];
    choices = new ChoiceTree[2];
    more = new ChoiceTree[2];
  }

  /** The part of a pattern that gives the i-th boundary version this top. */
  static long bits(int i, int top) {
    return (long) (top + 1) << (4 * i);
  }

  int top(int i) {
    return (int) ((pattern >>> (4 * i)) & 15) - 1;
  }

  long level(int state) {
    return rows[state * stride + width];
  }

  long cost(int state) {
    return rows[state * stride + width + 1];
  }

  long low(int state) {
    return rows[state * stride + width + 2];
  }

  void add(long[] row, @Nullable ChoiceTree first, @Nullable ChoiceTree second) {
    if (size == choices.length) {
      resize(2 * size + 2);
    }
    System.arraycopy(row, 0, rows, size * stride, stride);
    choices[size] = first;
    more[size++] = second;
  }

  /** For max problems: whether some state is as good as the row. The last winner is tried first. */
  boolean beats(long[] row) {
    if (winner < size && beats(winner * stride, row)) {
      return true;
    }
    for (int state = size - 1; state >= 0; state--) {
      if (beats(state * stride, row)) {
        winner = state;
        return true;
      }
    }
    return false;
  }

  private boolean beats(int at, long[] row) {
    long signs = row[width + 1] - rows[at + width + 1];
    for (int i = 0; i < width; i++) {
      signs |= row[i] - rows[at + i];
    }
    return signs >= 0;
  }

  /** Whether no boundary number of one state is above the other's. */
  boolean hasNumbersWithin(int state, int other) {
    long signs = 0;
    for (int i = 0; i < width; i++) {
      signs |= rows[other * stride + i] - rows[state * stride + i];
    }
    return signs >= 0;
  }

  /** Copies a state into the array, and returns that. */
  long[] row(int state, long[] row) {
    System.arraycopy(rows, state * stride, row, 0, stride);
    return row;
  }

  /** Makes a state stand for plans from this level up that may be this much cheaper. */
  void standFor(int state, long level, long error) {
    rows[state * stride + width] = Math.min(level(state), level);
    rows[state * stride + width + 2] = Math.min(low(state), cost(state) - Math.max(0, error));
  }

  /** Takes over the states that a thinning kept. */
  void become(StateGroup kept) {
    rows = kept.rows;
    choices = kept.choices;
    more = kept.more;
    size = kept.size;
    settled = size;
  }

  private void resize(int capacity) {
    rows = Arrays.copyOf(rows, capacity * stride);
    choices = Arrays.copyOf(choices, capacity);
    more = Arrays.copyOf(more, capacity);
  }
}
