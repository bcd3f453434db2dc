package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * Lets kept states stand for another one, for the sum problems. The rest of a plan charges a
 * bounded price per unit of each boundary number. If at all such prices some kept state is nearly
 * as cheap, their lows are lowered by the difference, and the other state goes.
 */
final class Absorption {
  private final Pass pass;
  private final int[] scope;
  private final long outside;
  private final int width;
  private final long[] leastPrice;
  private final long[] mostPrice;
  private final double[] witness;
  private final MatrixGame mixture;

  /** Pairs of an open version and an attached one from which it may come to hang. */
  private final IntList crossings = new IntList();

  Absorption(Pass pass, int[] scope, long inside) {
    this.pass = pass;
    this.scope = scope;
    outside = pass.net.totalWeight() - inside;
    width = scope.length;
    leastPrice = new long[width];
    mostPrice = new long[width];
    witness = new double[width];
    mixture = new MatrixGame(width);
  }

  /**
   * Whether the kept states now stand for the row, with costs within the allowance of their lows.
   */
  boolean absorbs(StateGroup kept, long[] row, long allowance) {
    setPrices(kept, row);
    long[] rows = kept.rows;
    int best = -1;
    long leastError = Long.MAX_VALUE;
    for (int state = kept.size - 1; state >= 0; state--) {
      long error = error(rows, state * kept.stride, row);
      if (error <= kept.cost(state) - kept.low(state)) {
        kept.standFor(state, row[width], error);
        return true;
      }
      if (best < 0 || error < leastError) {
        best = state;
        leastError = error;
      }
    }
    if (leastError <= allowance) {
      kept.standFor(best, row[width], leastError);
      return true;
    }
    Arrays.setAll(witness, i -> (double) leastPrice[i]);
    return best >= 0 && width > 0 && mixes(kept, row, best, allowance);
  }

  /** What a state costs at the prices at which the last row beat all the kept states. */
  double atWitness(StateGroup group, int state) {
    double cost = (double) group.cost(state);
    for (int i = 0; i < width; i++) {
      cost += witness[i] * group.rows[state * group.stride + i];
    }
    return cost;
  }

  /** The most by which a plan with the kept state can cost more than the row's low promises. */
  private long error(long[] rows, int at, long[] row) {
    long gain = 0;
    long loss = crossing(rows, at, row);
    for (int i = 0; i < width; i++) {
      long excess = rows[at + i] - row[i];
      gain += Math.max(0, -excess) * leastPrice[i];
      loss = Numbers.add(loss, Numbers.multiply(Math.max(0, excess), mostPrice[i]));
    }
    loss = Numbers.add(loss, rows[at + width + 1]);
    return loss > Network.MAX_TOTAL / 2 * 3 ? Long.MAX_VALUE : loss - (row[width + 2] + gain);
  }

  /** A change of weight times a change of distance is the one term that no price covers. */
  private long crossing(long[] rows, int at, long[] row) {
    long total = 0;
    for (int c = 0; c < crossings.size(); c += 2) {
      long weight = rows[at + crossings.get(c)] - row[crossings.get(c)];
      long distance = rows[at + crossings.get(c + 1)] - row[crossings.get(c + 1)];
      if ((weight ^ distance) >= 0) {
        total = Numbers.add(total, Numbers.multiply(Math.abs(weight), Math.abs(distance)));
      }
    }
    return total;
  }

  private boolean mixes(StateGroup kept, long[] row, int start, long allowance) {
    double[] columns = mixture.columns(kept.size);
    for (int state = 0; state < kept.size; state++) {
      int at = state * kept.stride;
      double base =
          (double) kept.cost(state)
              - (double) row[width + 2]
              + (double) crossing(kept.rows, at, row);
      for (int i = 0; i < width; i++) {
        double excess = (double) (kept.rows[at + i] - row[i]);
        base += excess * leastPrice[i];
        columns[state * (width + 1) + i] = excess * (mostPrice[i] - leastPrice[i]);
      }
      columns[state * (width + 1) + width] = base;
    }
    // The margin covers the rounding of the columns; the mixture covers its own.
    double error = mixture.solve(start, (double) allowance) + 1e-12 * pass.cap + 1;
    if (error < (double) allowance) {
      mixture.forEachUsed(state -> kept.standFor(state, row[width], (long) Math.ceil(error)));
      return true;
    }
    Arrays.setAll(witness, i -> leastPrice[i] + mixture.price(i) * (mostPrice[i] - leastPrice[i]));
    return false;
  }

  /**
   * Bounds what a unit of each boundary number costs, in a plan of interest that has this state.
   */
  private void setPrices(StateGroup group, long[] row) {
    long loose = outside;
    crossings.clear();
    for (int i = 0; i < width; i++) {
      if (group.top(i) == StateGroup.OPEN) {
        loose += row[i];
        for (int j = 0; j < width; j++) {
          if (group.top(j) != StateGroup.OPEN && group.top(j) != i) {
            crossings.add(i);
            crossings.add(j);
          }
        }
      }
    }
    for (int i = 0; i < width; i++) {
      long weight = pass.net.weight(scope[i]);
      boolean open = group.top(i) == StateGroup.OPEN;
      long units = open ? row[i] + weight : row[i];
      leastPrice[i] = open ? pass.nearest[scope[i]] : weight;
      mostPrice[i] =
          Math.max(
              leastPrice[i],
              Math.min(
                  open
                      ? Math.min(pass.longest, pass.reach.latest[scope[i]])
                      : Math.min(loose, pass.reach.heaviest[scope[i]]),
                  units == 0 ? Long.MAX_VALUE : pass.retrievalCap / units));
    }
  }
}
