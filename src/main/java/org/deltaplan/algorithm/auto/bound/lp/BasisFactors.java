package org.deltaplan.algorithm.auto.bound.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves with a basis: its LU factors, and the product form of the pivots made since. */
final class BasisFactors {

  /** Smaller entries are rounding, and dropping them keeps the vectors sparse. */
  private static final double ZERO = 1e-13;

  /** More save factorising, but slow each solve and let errors grow. */
  private static final int MOST_UPDATES = 150;

  private record Update(int position, double pivot, SparseVector column) {}

  private final LuFactors lu;
  private final SparseVector[] lowerByRow;
  private final SparseVector[] upperByColumn;
  private final List<Update> updates = new ArrayList<>();
  private final int size;
  private long updateEntries;
  private long updateWork;

  /** The factors must have full rank. */
  BasisFactors(LuFactors lu) {
    this.lu = lu;
    size = lu.rank;
    lowerByRow = SparseVector.transpose(lu.lower, size, size);
    upperByColumn = SparseVector.transpose(lu.upper, size, size);
  }

  /** Solves Bx = b. It takes b by row, and leaves that zero. */
  void solve(double[] b, double[] x) {
    for (int k = 0; k < size; k++) {
      int row = lu.pivotRow[k];
      if (Math.abs(b[row]) > ZERO) {
        lu.lower[row].addTo(b, -b[row]);
      }
    }
    Arrays.fill(x, 0);
    for (int k = size - 1; k >= 0; k--) {
      double entry = b[lu.pivotRow[k]];
      if (Math.abs(entry) > ZERO) {
        int position = lu.pivotColumn[k];
        x[position] = entry / lu.diagonal[k];
        upperByColumn[position].addTo(b, -x[position]);
      }
    }
    Arrays.fill(b, 0);
    for (Update update : updates) {
      if (Math.abs(x[update.position]) > ZERO) {
        x[update.position] /= update.pivot;
        update.column.addTo(x, -x[update.position]);
      }
    }
  }

  /** Solves yB = c. It takes c by position in the basis, and leaves that zero. */
  void solveTransposed(double[] c, double[] y) {
    for (int i = updates.size() - 1; i >= 0; i--) {
      Update update = updates.get(i);
      c[update.position] = (c[update.position] - update.column.dot(c)) / update.pivot;
    }
    Arrays.fill(y, 0);
    for (int k = 0; k < size; k++) {
      double entry = c[lu.pivotColumn[k]];
      if (Math.abs(entry) > ZERO) {
        int row = lu.pivotRow[k];
        y[row] = entry / lu.diagonal[k];
        lu.upper[row].addTo(c, -y[row]);
      }
    }
    Arrays.fill(c, 0);
    for (int k = size - 1; k >= 0; k--) {
      int row = lu.pivotRow[k];
      if (Math.abs(y[row]) > ZERO) {
        lowerByRow[row].addTo(y, -y[row]);
      }
    }
  }

  /** Puts a column at a position, given what {@link #solve} made of it. */
  void replace(int position, double[] solved) {
    SparseVector column = new SparseVector(32);
    for (int i = 0; i < size; i++) {
      if (Math.abs(solved[i]) > ZERO && i != position) {
        column.add(i, solved[i]);
      }
    }
    updates.add(new Update(position, solved[position], column));
    updateEntries += column.size;
    updateWork += updateEntries;
  }

  int updates() {
    return updates.size();
  }

  /** Forgets all but the first updates. */
  void rewind(int kept) {
    while (updates.size() > kept) {
      updateEntries -= updates.remove(updates.size() - 1).column.size;
    }
  }

  /** Whether the updates have cost as much as factorising again would. */
  boolean isStale() {
    return updates.size() >= MOST_UPDATES || updateWork > lu.work;
  }
}
