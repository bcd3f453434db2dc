package org.deltaplan.algorithm.auto.bound.lp;

import java.util.Arrays;
import org.deltaplan.graph.IntList;

/**
 * Sparse Gaussian elimination of a square matrix, with Markowitz's choice of pivots. Nested cuts
 * differ in few entries, so what cancels is dropped at once.
 */
final class LuFactors {

  /** Smaller entries are rounding, and dropping them keeps the factors sparse. */
  private static final double ZERO = 1e-12;

  /** Below this, a column counts as dependent on the others. */
  private static final double SMALLEST_PIVOT = 1e-9;

  /**
   * A pivot is at least this share of its row's largest entry. More is more accurate, and less
   * keeps the factors sparser.
   */
  private static final double THRESHOLD = 0.05;

  /** Step k pivots on this row and column. Only {@link #rank} steps exist. */
  final int[] pivotRow;

  final int[] pivotColumn;
  final double[] diagonal;

  /** By row: its multiples that were taken from other rows. */
  final SparseVector[] lower;

  /** By row: what was left of it, less the pivot, at its step. */
  final SparseVector[] upper;

  int rank;

  /** About the number of operations that the elimination took. */
  long work;

  private final IntList[] rowsOf;
  private final int[] count;
  private final boolean[] rowDone;
  private final boolean[] columnDone;
  private final IntList singleColumns = new IntList();
  private final IntList singleRows = new IntList();
  private final IntList openRows = new IntList();
  private final IntList openColumns = new IntList();
  private final double[] dense;
  private final int[] seen;
  private int stamp;

  LuFactors(SparseVector[] columns, Runnable check) {
    int m = columns.length;
    pivotRow = new int[m];
    pivotColumn = new int[m];
    diagonal = new double[m];
    upper = SparseVector.transpose(columns, m, m);
    lower = new SparseVector[m];
    Arrays.fill(lower, new SparseVector(0));
    rowsOf = new IntList[m];
    count = new int[m];
    rowDone = new boolean[m];
    columnDone = new boolean[m];
    dense = new double[m];
    seen = new int[m];
    for (int j = 0; j < m; j++) {
      rowsOf[j] = new IntList();
      for (int i = 0; i < columns[j].size; i++) {
        rowsOf[j].add(columns[j].index[i]);
      }
      count[j] = columns[j].size;
      work += 6L * count[j] + 60;
      openRows.add(j);
      openColumns.add(j);
      if (count[j] == 1) {
        singleColumns.add(j);
      }
      if (upper[j].size == 1) {
        singleRows.add(j);
      }
    }
    for (long checked = work; rank < m && (pivotOnSingleton() || pivotOnSparsest()); ) {
      if (work > checked + 5_000_000) {
        checked = work;
        check.run();
      }
    }
  }

  /** The rows that got no pivot, if the matrix is singular. */
  int[] rowsLeft() {
    return Arrays.stream(openRows.toArray()).filter(row -> !rowDone[row]).toArray();
  }

  int[] columnsLeft() {
    return Arrays.stream(openColumns.toArray()).filter(column -> !columnDone[column]).toArray();
  }

  private boolean pivotOnSingleton() {
    while (!singleColumns.isEmpty()) {
      int column = singleColumns.pop();
      int row = !columnDone[column] && count[column] == 1 ? shortestRow(column, 0) : -1;
      if (row >= 0) {
        pivot(row, column);
        return true;
      }
    }
    while (!singleRows.isEmpty()) {
      int row = singleRows.pop();
      if (!rowDone[row] && upper[row].size == 1 && upper[row].largest() > SMALLEST_PIVOT) {
        pivot(row, upper[row].index[0]);
        return true;
      }
    }
    return false;
  }

  /** Takes the better of the best pivots in the sparsest row and in the sparsest column. */
  private boolean pivotOnSparsest() {
    int row = -1;
    for (int i = prune(openRows, rowDone) - 1; i >= 0; i--) {
      int other = openRows.get(i);
      if ((row < 0 || upper[other].size < upper[row].size)
          && upper[other].largest() > SMALLEST_PIVOT) {
        row = other;
      }
    }
    if (row < 0) {
      return false;
    }
    int column = sparsestColumn(upper[row]);
    int sparsest = column;
    for (int i = prune(openColumns, columnDone) - 1; i >= 0; i--) {
      int other = openColumns.get(i);
      sparsest = count[other] > 0 && count[other] < count[sparsest] ? other : sparsest;
    }
    int rival = sparsest == column ? -1 : shortestRow(sparsest, THRESHOLD);
    if (rival >= 0 && fill(rival, sparsest) < fill(row, column)) {
      pivot(rival, sparsest);
    } else {
      pivot(row, column);
    }
    return true;
  }

  private int prune(IntList open, boolean[] done) {
    work += 2L * open.size();
    for (int i = open.size() - 1; i >= 0; i--) {
      if (done[open.get(i)]) {
        open.set(i, open.get(open.size() - 1));
        open.pop();
      }
    }
    return open.size();
  }

  private long fill(int row, int column) {
    return (upper[row].size - 1L) * (count[column] - 1);
  }

  private int sparsestColumn(SparseVector row) {
    double least = THRESHOLD * row.largest();
    int best = -1;
    for (int i = 0; i < row.size; i++) {
      if (Math.abs(row.value[i]) >= least && (best < 0 || count[row.index[i]] < count[best])) {
        best = row.index[i];
      }
    }
    return best;
  }

  private int shortestRow(int column, double threshold) {
    int best = -1;
    for (int i = 0; i < rowsOf[column].size(); i++) {
      int row = rowsOf[column].get(i);
      if (!rowDone[row] && (best < 0 || upper[row].size < upper[best].size)) {
        int at = upper[row].find(column);
        double entry = at < 0 ? 0 : Math.abs(upper[row].value[at]);
        if (entry > SMALLEST_PIVOT
            && (threshold == 0 || entry >= threshold * upper[row].largest())) {
          best = row;
        }
      }
    }
    return best;
  }

  private void pivot(int row, int column) {
    SparseVector top = upper[row];
    int at = top.find(column);
    double pivot = top.value[at];
    top.remove(at);
    pivotRow[rank] = row;
    pivotColumn[rank] = column;
    diagonal[rank++] = pivot;
    rowDone[row] = true;
    columnDone[column] = true;
    if (count[column] > 1) {
      lower[row] = new SparseVector(count[column] - 1);
      top.addTo(dense, 1);
      for (int i = 0; i < rowsOf[column].size(); i++) {
        int other = rowsOf[column].get(i);
        int entry = rowDone[other] ? -1 : upper[other].find(column);
        if (entry >= 0) {
          double multiple = upper[other].value[entry] / pivot;
          upper[other].remove(entry);
          lower[row].add(other, multiple);
          subtract(other, top, multiple);
        }
      }
    }
    for (int i = 0; i < top.size; i++) {
      dense[top.index[i]] = 0;
      if (--count[top.index[i]] == 1) {
        singleColumns.add(top.index[i]);
      }
    }
  }

  private void subtract(int row, SparseVector top, double multiple) {
    SparseVector target = upper[row];
    work += 2L * target.size + top.size;
    stamp++;
    for (int i = top.size == 0 ? -1 : target.size - 1; i >= 0; i--) {
      int column = target.index[i];
      if (dense[column] != 0) {
        seen[column] = stamp;
        target.value[i] -= multiple * dense[column];
        if (Math.abs(target.value[i]) < ZERO) {
          target.remove(i);
          count[column]--;
        }
      }
    }
    for (int i = 0; i < top.size; i++) {
      int column = top.index[i];
      if (seen[column] != stamp && Math.abs(multiple * top.value[i]) >= ZERO) {
        target.add(column, -multiple * top.value[i]);
        rowsOf[column].add(row);
        count[column]++;
      }
    }
    if (target.size == 1) {
      singleRows.add(row);
    }
  }
}
