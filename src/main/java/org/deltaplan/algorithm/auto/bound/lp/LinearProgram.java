package org.deltaplan.algorithm.auto.bound.lp;

import java.util.Arrays;
import org.deltaplan.graph.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation whose rows and columns come and go, solved each time from its last basis. Rows and
 * columns share one range of numbers: a row is a variable too, whose value is its sum. Keep values
 * and coefficients near 1, and the objective near {@link #SPAN}.
 */
public final class LinearProgram {
  /** The size of objective that the tolerances suit. */
  public static final double SPAN = 1e4;

  /** Stands for no limit. With finite limits on everything, every basis can be dual feasible. */
  public static final double FAR = 1e7;

  private static final SparseVector NONE = new SparseVector(0);

  double[] lower = new double[0];
  double[] upper = new double[0];
  double[] cost = new double[0];
  double[] value = new double[0];
  double[] reduced = new double[0];

  /** For a basic variable, the squared length of its row of the inverse; 0 if that is unknown. */
  double[] weight = new double[0];

  boolean[] basic = new boolean[0];

  /** A row's coefficients, by column. */
  SparseVector[] entries = new SparseVector[0];

  int variables;
  private final IntList unused = new IntList();
  private final IntList removed = new IntList();
  private final Runnable check;
  private @Nullable DualSimplex simplex;

  /** The check is run now and then, and may throw to end a solve. */
  public LinearProgram(Runnable check) {
    this.check = check;
  }

  /** A program of its own, with the same numbering and basis. */
  public LinearProgram copy() {
    LinearProgram copy = new LinearProgram(check);
    copy.lower = lower.clone();
    copy.upper = upper.clone();
    copy.cost = cost.clone();
    copy.value = value.clone();
    copy.reduced = reduced.clone();
    copy.weight = weight.clone();
    copy.basic = basic.clone();
    copy.entries = entries.clone();
    copy.variables = variables;
    for (int j = 0; j < variables; j++) {
      copy.entries[j] = isRow(j) ? entries[j].copy() : NONE;
    }
    Arrays.stream(unused.toArray()).forEach(copy.unused::add);
    Arrays.stream(removed.toArray()).forEach(copy.removed::add);
    return copy;
  }

  /** Adds a column from 0 to the limit, with its coefficients by row. */
  public int addColumn(double unitCost, double limit, SparseVector rows) {
    int column = newVariable(0, limit);
    cost[column] = unitCost;
    for (int i = 0; i < rows.size; i++) {
      entries[rows.index[i]].add(column, rows.value[i]);
    }
    return column;
  }

  /** Adds a row, which keeps the vector of its coefficients. */
  public int addRow(double least, double most, SparseVector columns) {
    int row = newVariable(least, most);
    entries[row] = columns;
    basic[row] = true;
    value[row] = columns.dot(value);
    return row;
  }

  private int newVariable(double least, double most) {
    simplex = null;
    if (unused.isEmpty() && variables == lower.length) {
      int capacity = 2 * variables + 16;
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      cost = Arrays.copyOf(cost, capacity);
      value = Arrays.copyOf(value, capacity);
      reduced = Arrays.copyOf(reduced, capacity);
      weight = Arrays.copyOf(weight, capacity);
      basic = Arrays.copyOf(basic, capacity);
      entries = Arrays.copyOf(entries, capacity);
    }
    int variable = unused.isEmpty() ? variables++ : unused.pop();
    entries[variable] = NONE;
    lower[variable] = least;
    upper[variable] = most;
    return variable;
  }

  @SuppressWarnings("ReferenceEquality") // NONE is a marker.
  boolean isRow(int variable) {
    return entries[variable] != NONE;
  }

  /** Whether the basis survives without it: a row that does not bind, or a column at 0. */
  public boolean isRemovable(int variable) {
    return isRow(variable) ? basic[variable] : !basic[variable] && value[variable] == 0;
  }

  /** Removes a variable that {@link #isRemovable}. Its number may be given out again. */
  public void remove(int variable) {
    simplex = null;
    entries[variable] = NONE;
    basic[variable] = false;
    lower[variable] = 0;
    upper[variable] = 0;
    cost[variable] = 0;
    value[variable] = 0;
    reduced[variable] = 0;
    weight[variable] = 0;
    removed.add(variable);
  }

  public void setRange(int variable, double least, double most) {
    if (!basic[variable]) {
      value[variable] = value[variable] == upper[variable] && reduced[variable] < 0 ? most : least;
    }
    lower[variable] = least;
    upper[variable] = most;
  }

  /** Solves, and says whether it reached the optimum. The dual values are usable either way. */
  public boolean solve() {
    return simplex().solve();
  }

  /** The objective after a few pivots with another range on one variable. Nothing is changed. */
  public double probe(int variable, double least, double most, int pivots) {
    return simplex().probe(variable, least, most, pivots);
  }

  private DualSimplex simplex() {
    if (simplex == null) {
      dropRemovedEntries();
      simplex = new DualSimplex(this, check);
    }
    return simplex;
  }

  private void dropRemovedEntries() {
    if (removed.isEmpty()) {
      return;
    }
    boolean[] gone = new boolean[variables];
    while (!removed.isEmpty()) {
      int variable = removed.pop();
      gone[variable] = true;
      unused.add(variable);
    }
    for (int row = 0; row < variables; row++) {
      for (int i = entries[row].size - 1; i >= 0; i--) {
        if (gone[entries[row].index[i]]) {
          entries[row].remove(i);
        }
      }
    }
  }

  public double objective() {
    double sum = 0;
    for (int j = 0; j < variables; j++) {
      sum += cost[j] * value[j];
    }
    return sum;
  }

  public double value(int variable) {
    return value[variable];
  }

  /** A row's dual value, or a column's reduced cost. */
  public double dual(int variable) {
    return reduced[variable];
  }
}
