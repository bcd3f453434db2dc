package org.deltaplan.solve.treewidth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.Choices;
import org.deltaplan.graph.Sorting;

/** Drops the states of a group that are dead, or that others can stand for. */
final class Thinning {
  private final Pass pass;
  private final Runnable check;
  private final Absorption absorption;

  Thinning(Pass pass, int[] scope, long inside, Runnable check) {
    this.pass = pass;
    this.check = check;
    absorption = new Absorption(pass, scope, inside);
  }

  void thin(Group group, long allowance) {
    if (group.size == 1) {
      group.choices[0] = Choices.both(group.choices[0], group.more[0]);
      group.more[0] = null;
      return;
    }
    long least = IntStream.range(0, group.size).mapToLong(group::level).min().orElse(0);
    long[] cell = new long[group.size];
    Arrays.setAll(cell, state -> (group.level(state) - least) / pass.cell);
    int[] order = order(group, cell);
    // Swapping in the smallest state cannot beat the minimum storage, so the rest of a plan is that
    // large.
    double dearest = (pass.retrievalCap + pass.rate * least + pass.net.versions()) * (1 + 1e-9) + 1;
    boolean[] done = new boolean[group.size];
    for (int state = 0; state < group.size && pass.sums; state++) {
      done[state] = group.level(state) - least > pass.spare || (double) group.cost(state) > dearest;
    }
    Group kept = new Group(group.pattern, group.width);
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
          kept.add(row, Choices.both(group.choices[rival], group.more[rival]), null);
        }
        done[rival] = true;
      }
    }
    group.become(kept);
  }

  private boolean covered(Group kept, long[] row, long allowance) {
    return pass.sums ? absorption.absorbs(kept, row, allowance) : kept.beats(row);
  }

  /**
   * The waiting state in the same cell that costs least at the prices of the last failed
   * absorption.
   */
  private int cheapest(Group group, int[] order, int from, long[] cell, boolean[] done) {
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
  private static int[] order(Group group, long[] cell) {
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
