package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A small matrix game, by the simplex method. A column is k slopes and a base; at prices t in the
 * unit cube it costs base + t·slopes. We look for a mixture of columns that is cheap at all prices.
 * The value returned is recomputed from the mixture, so it holds whatever the pivots did.
 */
final class MatrixGame {
  private static final int MOST_PIVOTS = 24;

  private final int k;
  private final double[][] inverse;
  private final double[] dual;
  private final double[] entering;

  /** Columns from 0; below that, -1 - 2i is the excess of slope i and -2 - 2i its shortfall. */
  private final int[] basis;

  private double[] columns = new double[0];
  private int count;

  MatrixGame(int k) {
    this.k = k;
    inverse = new double[k + 1][k + 1];
    dual = new double[k + 1];
    entering = new double[k + 1];
    basis = new int[k + 1];
  }

  /** The array in which to write this many columns. */
  double[] columns(int wanted) {
    count = wanted;
    if (columns.length < count * (k + 1)) {
      columns = new double[2 * count * (k + 1)];
    }
    return columns;
  }

  /** An upper bound on some mixture's worst cost. It gives up once none can be below the goal. */
  double solve(int start, double goal) {
    // Row i: mixed slope i - excess + shortfall = 0. Row k: the shares add up to 1.
    for (int i = 0; i <= k; i++) {
      Arrays.fill(inverse[i], 0);
      double slope = columns[start * (k + 1) + i];
      inverse[i][i] = slope > 0 ? -1 : 1;
      inverse[i][k] = i < k ? Math.abs(slope) : 1;
      basis[i] = i == k ? start : slope > 0 ? -1 - 2 * i : -2 - 2 * i;
    }
    for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      setDuals();
      int next = slackToEnter();
      if (next == 0) {
        next = cheapestColumn();
        double cost = cost(next);
        if (cost > goal) {
          return Double.POSITIVE_INFINITY;
        }
        if (cost >= dual[k] - 1e-3 * goal - 0.5) {
          break;
        }
      }
      if (!pivot(next)) {
        break;
      }
    }
    return worstCost();
  }

  /** The i-th price, at which the last game's columns were all dear. */
  double price(int i) {
    return Math.max(0, Math.min(1, -dual[i]));
  }

  void forEachUsed(IntConsumer action) {
    for (int r = 0; r <= k; r++) {
      if (share(r) > 0) {
        action.accept(basis[r]);
      }
    }
  }

  private double share(int r) {
    return basis[r] >= 0 && inverse[r][k] > 0 ? inverse[r][k] : 0;
  }

  private void setDuals() {
    Arrays.fill(dual, 0);
    for (int r = 0; r <= k; r++) {
      double cost = basis[r] >= 0 ? columns[basis[r] * (k + 1) + k] : -basis[r] % 2;
      for (int i = 0; i <= k; i++) {
        dual[i] += cost * inverse[r][i];
      }
    }
  }

  private int slackToEnter() {
    for (int i = 0; i < k; i++) {
      if (Math.abs(dual[i] + 0.5) > 0.5 + 1e-12) {
        return dual[i] < -1 ? -1 - 2 * i : -2 - 2 * i;
      }
    }
    return 0;
  }

  private int cheapestColumn() {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < count; c++) {
      double cost = cost(c);
      if (cost < least) {
        least = cost;
        best = c;
      }
    }
    return best;
  }

  private double cost(int column) {
    int at = column * (k + 1);
    double cost = columns[at + k];
    for (int i = 0; i < k; i++) {
      cost -= dual[i] * columns[at + i];
    }
    return cost;
  }

  private boolean pivot(int next) {
    int leaving = -1;
    for (int r = 0; r <= k; r++) {
      double step =
          next >= 0 ? inverse[r][k] : inverse[r][(-1 - next) / 2] * (-next % 2 == 1 ? -1 : 1);
      double size = Math.abs(step);
      for (int i = 0; i < k && next >= 0; i++) {
        step += inverse[r][i] * columns[next * (k + 1) + i];
        size += Math.abs(inverse[r][i] * columns[next * (k + 1) + i]);
      }
      entering[r] = step;
      if (step > 1e-10 * size
          && (leaving < 0 || inverse[r][k] * entering[leaving] < inverse[leaving][k] * step)) {
        leaving = r;
      }
    }
    if (leaving < 0) {
      return false;
    }
    for (int i = 0; i <= k; i++) {
      double scaled = inverse[leaving][i] / entering[leaving];
      for (int r = 0; r <= k; r++) {
        inverse[r][i] = r == leaving ? scaled : inverse[r][i] - entering[r] * scaled;
      }
    }
    basis[leaving] = next;
    return true;
  }

  private double worstCost() {
    double shares = 0;
    double worst = 0;
    double size = 0;
    for (int i = 0; i <= k; i++) {
      double mixed = 0;
      for (int r = 0; r <= k; r++) {
        double term = share(r) > 0 ? share(r) * columns[basis[r] * (k + 1) + i] : 0;
        mixed += term;
        size += Math.abs(term);
      }
      worst += i < k ? Math.max(0, mixed) : mixed;
      shares += share(i);
    }
    double cost = (worst + 1e-12 * size) / shares;
    return Double.isFinite(cost) && shares > 0.5 && shares < 2 ? cost : Double.POSITIVE_INFINITY;
  }
}
