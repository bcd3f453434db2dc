package org.deltaplan.algorithm.auto.bound.lp;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dual simplex method with steepest-edge pricing, on a program whose rows and columns stay as
 * they are. Each row reads "sum − the row's variable = 0".
 */
final class DualSimplex {

  /** A row may be broken by this. Less would have it pivot on rounding errors. */
  private static final double PRIMAL_TOLERANCE = 1e-8;

  /** A reduced cost of the wrong sign up to this is rounding, and is set to 0. */
  private static final double DRIFT = 1e-8;

  /** After so many pivots that were refused, a solve ends with the basis that it has. */
  private static final int MOST_FAILURES = 10;

  private final LinearProgram lp;
  private final Runnable check;
  private final int m;
  private final int[] rowVariable;
  private final SparseVector[] rows;
  private final SparseVector[] columns;
  private final int[] basis;
  private final RatioTest ratios;
  private final double[] scratch;
  private final double[] inverseRow;
  private final double[] column;
  private final double[] solved;
  private final double[] pivotRow;
  private BasisFactors factors;

  DualSimplex(LinearProgram lp, Runnable check) {
    this.lp = lp;
    this.check = check;
    rowVariable = IntStream.range(0, lp.variables).filter(lp::isRow).toArray();
    m = rowVariable.length;
    rows = Arrays.stream(rowVariable).mapToObj(row -> lp.entries[row]).toArray(SparseVector[]::new);
    columns = SparseVector.transpose(rows, m, lp.variables);
    for (int i = 0; i < m; i++) {
      columns[rowVariable[i]].add(i, -1);
    }
    basis = IntStream.range(0, lp.variables).filter(j -> lp.basic[j]).toArray();
    ratios = new RatioTest(lp);
    scratch = new double[m];
    inverseRow = new double[m];
    column = new double[m];
    solved = new double[m];
    pivotRow = new double[lp.variables];
    factors = factorise();
  }

  /** If rounding leaves no pivot that can be trusted, it starts once more from the rows alone. */
  boolean solve() {
    if (iterate()) {
      return true;
    }
    Arrays.fill(lp.basic, false);
    System.arraycopy(lp.lower, 0, lp.value, 0, lp.variables);
    for (int i = 0; i < m; i++) {
      basis[i] = rowVariable[i];
      lp.basic[basis[i]] = true;
      lp.weight[basis[i]] = 1;
    }
    factors = factorise();
    return iterate();
  }

  private boolean iterate() {
    recompute();
    for (int pivots = 0, failures = 0;
        pivots < 2_000 + 20L * m && failures < MOST_FAILURES;
        pivots++) {
      if (pivots % 16 == 0) {
        check.run();
      }
      int leaving = leaving();
      if (leaving < 0) {
        return true;
      }
      boolean fresh = factors.updates() == 0;
      boolean pivoted = pivot(leaving);
      if (!pivoted && fresh) {
        // Other rows go first, and may take this one's trouble away.
        lp.weight[basis[leaving]] *= 1e12;
        failures++;
      } else if (!pivoted || factors.isStale()) {
        factors = factorise();
        recompute();
      }
    }
    return false;
  }

  double probe(int variable, double least, double most, int pivots) {
    check.run();
    Object[] state = {basis, lp.basic, lp.value, lp.reduced, lp.weight, lp.lower, lp.upper};
    Object[] saved = {
      basis.clone(),
      lp.basic.clone(),
      lp.value.clone(),
      lp.reduced.clone(),
      lp.weight.clone(),
      lp.lower.clone(),
      lp.upper.clone()
    };
    int updates = factors.updates();
    lp.setRange(variable, least, most);
    if (!lp.basic[variable]) {
      recomputeValues();
    }
    for (int left = pivots, at = leaving(); left > 0 && at >= 0 && pivot(at); at = leaving()) {
      left--;
    }
    double objective = lp.objective();
    factors.rewind(updates);
    for (int i = 0; i < state.length; i++) {
      System.arraycopy(saved[i], 0, state[i], 0, i == 0 ? m : lp.variables);
    }
    return objective;
  }

  /** Rounding can leave a basis singular; rows' own variables then replace what is dependent. */
  private BasisFactors factorise() {
    while (true) {
      LuFactors lu =
          new LuFactors(
              Arrays.stream(basis).mapToObj(j -> columns[j]).toArray(SparseVector[]::new), check);
      if (lu.rank == m) {
        return new BasisFactors(lu);
      }
      int[] positions = lu.columnsLeft();
      int[] uncovered = lu.rowsLeft();
      for (int i = 0; i < positions.length; i++) {
        int out = basis[positions[i]];
        lp.basic[out] = false;
        lp.value[out] = lp.lower[out];
        basis[positions[i]] = rowVariable[uncovered[i]];
        lp.basic[rowVariable[uncovered[i]]] = true;
      }
      Arrays.fill(lp.weight, 0);
    }
  }

  /** Works out the reduced costs, puts each other variable at the limit that suits its own. */
  private void recompute() {
    Arrays.setAll(scratch, i -> lp.cost[basis[i]]);
    factors.solveTransposed(scratch, inverseRow);
    multiplyRows();
    for (int j = 0; j < lp.variables; j++) {
      double reduced = lp.basic[j] ? 0 : lp.cost[j] - pivotRow[j];
      if (Math.abs(reduced) > (lp.upper[j] - lp.lower[j] > 100 ? 100 * DRIFT : DRIFT)
          || lp.lower[j] == lp.upper[j]) {
        lp.value[j] = reduced > 0 ? lp.lower[j] : lp.upper[j];
      } else if (lp.value[j] == lp.lower[j] ? reduced < 0 : reduced > 0) {
        reduced = 0;
      }
      lp.reduced[j] = reduced;
    }
    recomputeValues();
  }

  private void recomputeValues() {
    for (int j = 0; j < lp.variables; j++) {
      if (!lp.basic[j] && lp.value[j] != 0) {
        columns[j].addTo(scratch, -lp.value[j]);
      }
    }
    factors.solve(scratch, solved);
    for (int i = 0; i < m; i++) {
      lp.value[basis[i]] = solved[i];
    }
  }

  /** Sets {@link #pivotRow} to the mixture of rows that {@link #inverseRow} gives. */
  private void multiplyRows() {
    Arrays.fill(pivotRow, 0);
    for (int i = 0; i < m; i++) {
      if (Math.abs(inverseRow[i]) > 1e-13) {
        rows[i].addTo(pivotRow, inverseRow[i]);
        pivotRow[rowVariable[i]] = -inverseRow[i];
      }
    }
  }

  private double excess(int variable) {
    double value = lp.value[variable];
    return value < lp.lower[variable]
        ? value - lp.lower[variable]
        : value > lp.upper[variable] ? value - lp.upper[variable] : 0;
  }

  private int leaving() {
    int best = -1;
    double steepest = 0;
    for (int i = 0; i < m; i++) {
      double excess = excess(basis[i]);
      if (Math.abs(excess) > PRIMAL_TOLERANCE) {
        if (lp.weight[basis[i]] == 0) {
          invertRow(i);
        }
        if (excess * excess > steepest * lp.weight[basis[i]]) {
          steepest = excess * excess / lp.weight[basis[i]];
          best = i;
        }
      }
    }
    return best;
  }

  private void invertRow(int position) {
    scratch[position] = 1;
    factors.solveTransposed(scratch, inverseRow);
    double length = 0;
    for (double entry : inverseRow) {
      length += entry * entry;
    }
    lp.weight[basis[position]] = length;
  }

  /** Takes a variable out of the basis. False, with nothing changed, if no pivot can be trusted. */
  private boolean pivot(int position) {

    int out = basis[position];
    double excess = excess(out);
    invertRow(position);
    multiplyRows();
    int in = ratios.choose(pivotRow, excess);
    if (in < 0) {

      return false;
    }
    columns[in].addTo(scratch, 1);
    factors.solve(scratch, column);
    double pivot = column[position];
    if (!(Math.abs(pivot - pivotRow[in]) < 1e-4 * Math.abs(pivot))) {

      return false;
    }
    updateWeights(position, in);
    flip();
    double dualStep = lp.reduced[in] / pivot;
    dualStep = dualStep * excess > 0 ? dualStep : 0;
    for (int j = 0; dualStep != 0 && j < lp.variables; j++) {
      lp.reduced[j] -= dualStep * pivotRow[j];
    }
    double limit = excess < 0 ? lp.lower[out] : lp.upper[out];
    double step = (lp.value[out] - limit) / pivot;
    lp.value[in] += step;
    basis[position] = in;
    for (int i = 0; i < m; i++) {
      lp.value[basis[i]] -= i == position ? 0 : step * column[i];
      lp.reduced[basis[i]] = 0;
    }
    lp.value[out] = limit;
    lp.basic[out] = false;
    lp.basic[in] = true;
    factors.replace(position, column);
    return true;
  }

  private void flip() {
    if (ratios.flipped.isEmpty()) {
      return;
    }
    for (int k = 0; k < ratios.flipped.size(); k++) {
      int j = ratios.flipped.get(k);
      double other = lp.value[j] == lp.lower[j] ? lp.upper[j] : lp.lower[j];
      columns[j].addTo(scratch, lp.value[j] - other);
      lp.value[j] = other;
    }
    factors.solve(scratch, solved);
    for (int i = 0; i < m; i++) {
      lp.value[basis[i]] += solved[i];
    }
  }

  /** Forrest and Goldfarb's update. */
  private void updateWeights(int position, int in) {
    System.arraycopy(inverseRow, 0, scratch, 0, m);
    factors.solve(scratch, solved);
    double leaving = lp.weight[basis[position]];
    for (int i = 0; i < m; i++) {
      if (column[i] != 0 && lp.weight[basis[i]] > 0) {
        double ratio = column[i] / column[position];
        double weight = lp.weight[basis[i]] + ratio * (ratio * leaving - 2 * solved[i]);
        lp.weight[basis[i]] = weight > 1e-9 * lp.weight[basis[i]] ? weight : 0;
      }
    }
    lp.weight[in] = leaving / (column[position] * column[position]);
  }
}
