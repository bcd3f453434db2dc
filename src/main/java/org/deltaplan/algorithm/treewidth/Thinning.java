package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/** Drops the states of a group that are dead, or that others can stand for. */
final class Thinning {
  private final Pass pass;
  private final int[] scope;
  private final Runnable check;
  private final Absorption absorption;

  Thinning(Pass pass, int[] scope, long inside, Runnable check) {
    this.pass = pass;
    this.check = check;
    this.scope = scope;
    absorption = new Absorption(pass, scope, inside);
  }

  void thin(StateGroup group, long allowance) {
    if (group.size == 1) {
      group.choices[0] = ChoiceTree.both(group.choices[0], group.more[0]);
      group.more[0] = null;
      return;
    }
    long least = IntStream.range(0, group.size).mapToLong(group::level).min().orElse(0);
    long[] cell = new long[group.size];
    Arrays.setAll(cell, state -> (group.level(state) - least) / pass.cell);
    int[] order = order(group, cell);
    // Swapping in the smallest state cannot beat the minimum storage, so the rest of a plan is that
    // large.
    double dearest =
        (pass.retrievalCap + pass.price * least + pass.net.versions()) * (1 + 1e-9) + 1;
    boolean[] done = new boolean[group.size];
    for (int state = 0; state < group.size; state++) {
      done[state] =
          pass.sums
              ? group.level(state) - least > pass.spare || (double) group.cost(state) > dearest
              : group.cost(state) - group.cost(order[0]) > pass.spare;
    }
    pass.band.markOutside(group, done);
    StateGroup kept = new StateGroup(group.pattern, group.width);
    if (pass.band.isNarrow()) {
      keepUnbeaten(group, order, done, kept);
      return;
    }
    long[] row = new long[group.stride];
    for (int i = 0; i < order.length; i++) {
      if (i % 256 == 255) {
        check.run();
      }
      while (!done[order[i]]) {
        int state = order[i];
        boolean needed = !covered(kept, group.row(state, row), allowance);
        // Keeping the best state at the prices that favour this one keeps only corners of the hull.
        int rival = needed && pass.sums ? cheapest(group, order, i, cell, done) : state;
        if (needed && (rival == state || !covered(kept, group.row(rival, row), allowance))) {
          kept.add(row, ChoiceTree.both(group.choices[rival], group.more[rival]), null);
        }
        done[rival] = true;
      }
    }
    group.become(kept);
  }

  /**
   * Keeps the states that no smaller one beats in cost and in every number. A band has many sizes
   * and few boundary numbers, and for that this is far quicker than absorption.
   */
  private void keepUnbeaten(StateGroup group, int[] order, boolean[] done, StateGroup kept) {
    IntList front = new IntList();
    long[] row = new long[group.stride];
    for (int state : order) {
      for (int i = front.size() - 1; i >= 0 && !done[state]; i--) {
        int other = front.get(i);
        done[state] =
            group.cost(other) <= group.cost(state) && group.hasNumbersWithin(other, state);
        if (!done[state]
            && group.cost(state) <= group.cost(other)
            && group.hasNumbersWithin(state, other)) {
          front.set(i, front.get(front.size() - 1));
          front.pop();
        }
      }
      if (!done[state]) {
        front.add(state);
        kept.add(
            group.row(state, row), ChoiceTree.both(group.choices[state], group.more[state]), null);
      }
    }
    check.run();
    group.become(kept);
  }

  /**
   * Adds states that also store a boundary version whole, for the weight or the distance that it
   * has so far. They waste that version's delta, but beat most states that store more inside.
   */
  void addCopies(StateGroup group) {
    Network net = pass.net;
    long[] row = new long[group.stride];
    for (int i = 0; i < scope.length; i++) {
      int arc = pass.quickCopy(scope[i]);
      boolean open = group.top(i) == StateGroup.OPEN;
      int size = arc >= 0 && (open || group.top(i) == StateGroup.ROOT) ? group.size : 0;
      for (int state = 0; state < size; state++) {
        group.row(state, row);
        long paid = Numbers.add(pass.pricedStorage[arc], open ? row[i] * net.retrieval(arc) : 0);
        row[i] = open ? 0 : net.retrieval(arc);
        row[group.width] += net.storage(arc);
        if (row[group.width] <= pass.box.storage() && paid <= pass.cap - row[group.width + 1]) {
          row[group.width + 1] += paid;
          row[group.width + 2] += paid;
          group.add(row, ChoiceTree.plus(group.choices[state], arc), null);
        }
      }
    }
  }

  private boolean covered(StateGroup kept, long[] row, long allowance) {
    return pass.sums ? absorption.absorbs(kept, row, allowance) : kept.beats(row);
  }

  /**
   * The waiting state in the same cell that costs least at the prices of the last failed
   * absorption.
   */
  private int cheapest(StateGroup group, int[] order, int from, long[] cell, boolean[] done) {
    int best = order[from];
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < order.length && cell[order[i]] == cell[order[from]]; i++) {
      if (!done[order[i]]) {
        double cost = absorption.atWitness(group, order[i]);
        if (cost < least) {
          least = cost;
          best = order[i];
        }
      }
    }
    return best;
  }

  /** By storage cell, then cost, then the boundary numbers. */
  private static int[] order(StateGroup group, long[] cell) {
    long[] rows = group.rows;
    int stride = group.stride;
    return Sorting.indices(
        group.size,
        (a, b) ->
            cell[a] != cell[b]
                ? cell[a] < cell[b]
                : group.cost(a) != group.cost(b)
                    ? group.cost(a) < group.cost(b)
                    : Arrays.compare(
                            rows,
                            a * stride,
                            a * stride + group.width,
                            rows,
                            b * stride,
                            b * stride + group.width)
                        < 0);
  }
}
