package org.deltaplan.algorithm.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Thins the states of {@link SumProgram}. They fall into cells, with geometric steps on reach and
 * on the storage above the table's least, and each cell keeps its quickest state. The rest of a
 * plan costs a multiple of the reach, so a state also goes if it is not on the lower convex hull of
 * (reach, retrieval) over the cells of no more storage. States keep their true costs.
 */
final class SumTable {
  /** A plan for a subtree. */
  static final class State {
    long storage;
    long reach;
    long retrieval;
    @Nullable ChoiceTree choices;
    private @Nullable ChoiceTree more;
    private long storageCell;
    private long reachCell;
    private int slot;

    State(long storage, long reach, long retrieval, @Nullable ChoiceTree choices) {
      this.storage = storage;
      this.reach = reach;
      this.retrieval = retrieval;
      this.choices = choices;
    }
  }

  private static final Comparator<State> BY_CELL =
      (a, b) ->
          a.storageCell != b.storageCell
              ? Long.compare(a.storageCell, b.storageCell)
              : Long.compare(a.reachCell, b.reachCell);

  private final CostLimits box;
  private final long spare;
  private final double perUnit;
  private final double stepsPerBit;
  private final List<State> cells = new ArrayList<>();
  private int[] slots = new int[64];
  private long least;

  SumTable(CostLimits box, long minStorage, double epsilon) {
    this.box = box;
    spare = box.storage() - minStorage;
    stepsPerBit = epsilon < 1e-12 ? 0 : 0x1p-52 / epsilon;
    // The steps start at ε·unit and grow from there; a tight budget gets a finer unit.
    perUnit = 1 / Math.max(1, Math.min(epsilon * minStorage, spare / 4.0));
  }

  /** Begins a table whose smallest state will have this storage. */
  void start(long leastStorage) {
    least = leastStorage;
  }

  void add(
      long storage, long reach, long retrieval, @Nullable ChoiceTree a, @Nullable ChoiceTree b) {
    // Swapping in the smallest state would save more than the whole plan has to spare.
    if (storage - least > spare || storage > box.storage() || retrieval > box.retrieval()) {
      return;
    }
    long storageCell =
        stepsPerBit == 0 ? storage : storage == least ? -1 : step((storage - least) * perUnit);
    long reachCell = stepsPerBit == 0 ? reach : reach == 0 ? -1 : step((double) reach);
    int slot = find(storageCell, reachCell);
    State state;
    if (slots[slot] == 0) {
      state = new State(storage, reach, retrieval, a);
      state.storageCell = storageCell;
      state.reachCell = reachCell;
      state.slot = slot;
      cells.add(state);
      slots[slot] = cells.size();
      if (4 * cells.size() > slots.length) {
        grow();
      }
    } else {
      state = cells.get(slots[slot] - 1);
      if (retrieval > state.retrieval
          || (retrieval == state.retrieval
              && (reach > state.reach || (reach == state.reach && storage >= state.storage)))) {
        return;
      }
      state.storage = storage;
      state.reach = reach;
      state.retrieval = retrieval;
      state.choices = a;
    }
    state.more = b;
  }

  /** A double's bits grow by 2^52 per doubling, evenly in between: a cheap logarithm. */
  private long step(double value) {
    return (long)
        ((Double.doubleToRawLongBits(1 + value) - Double.doubleToRawLongBits(1)) * stepsPerBit);
  }

  private int find(long storageCell, long reachCell) {
    int slot =
        (int) (((storageCell * 0x9E3779B97F4A7C15L + reachCell) * 0xD6E8FEB86659FD93L) >>> 33)
            & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      State state = cells.get(slots[slot] - 1);
      if (state.storageCell == storageCell && state.reachCell == reachCell) {
        break;
      }
    }
    return slot;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int i = 0; i < cells.size(); i++) {
      State state = cells.get(i);
      state.slot = find(state.storageCell, state.reachCell);
      slots[state.slot] = i + 1;
    }
  }

  /** The surviving states, by rising storage step. */
  List<State> finish() {
    for (State state : cells) {
      slots[state.slot] = 0;
    }
    cells.sort(BY_CELL);
    List<State> kept = new ArrayList<>(cells.size());
    List<State> hull = new ArrayList<>();
    List<State> next = new ArrayList<>();
    for (int i = 0; i < cells.size(); ) {
      long storageCell = cells.get(i).storageCell;
      int j = 0;
      for (; i < cells.size() && cells.get(i).storageCell == storageCell; i++) {
        while (j < hull.size() && hull.get(j).reach <= cells.get(i).reach) {
          extend(next, hull.get(j++));
        }
        extend(next, cells.get(i));
      }
      while (j < hull.size()) {
        extend(next, hull.get(j++));
      }
      for (State state : next) {
        if (state.storageCell == storageCell) {
          state.choices = ChoiceTree.both(state.choices, state.more);
          kept.add(state);
        }
      }
      List<State> old = hull;
      hull = next;
      next = old;
      next.clear();
    }
    cells.clear();
    return kept;
  }

  /** Adds a state, of no less reach than those before it, to a falling convex chain. */
  private static void extend(List<State> hull, State c) {
    if (!hull.isEmpty() && hull.get(hull.size() - 1).retrieval <= c.retrieval) {
      return;
    }
    while (!hull.isEmpty()) {
      State b = hull.get(hull.size() - 1);
      if (b.reach < c.reach) {
        if (hull.size() == 1) {
          break;
        }
        State a = hull.get(hull.size() - 2);
        if (Numbers.compareProducts(
                a.retrieval - b.retrieval,
                c.reach - b.reach,
                b.retrieval - c.retrieval,
                b.reach - a.reach)
            > 0) {
          break;
        }
      }
      hull.remove(hull.size() - 1);
    }
    hull.add(c);
  }
}
