package org.deltaplan.algorithm.auto.bound.master;

import java.util.HashMap;
import java.util.Map;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;

/** The rows of {@link StorageRows} in a master program, and in all its copies. */
final class SetRows {
  /** Adds a column that stores so many bytes. */
  interface Storing {
    int column(long bytes, SparseVector entries);
  }

  private final StorageRows storage;
  private final int[] variable;

  /** For each row, the column that counts the light arcs into its sets; or -1. */
  private final int[] light;

  /** A set that no light arc enters may stay cut off at the penalty. */
  SetRows(StorageRows storage, LinearProgram lp, double penalty, Storing storing) {
    this.storage = storage;
    variable = new int[storage.rows()];
    light = new int[storage.rows()];
    for (int row = 0; row < variable.length; row++) {
      variable[row] = lp.addRow(1, storage.isSingle(row) ? 1 : 1e3, new SparseVector());
      SparseVector entry = new SparseVector().add(variable[row], 1);
      if (storage.needsHeavy(row)) {
        lp.addColumn(penalty, 2, entry);
        light[row] = -1;
      } else {
        light[row] = storing.column(storage.price(row), entry);
      }
    }
  }

  /** Gives an arc's new column its coefficients, and returns its storage less what is prepaid. */
  long addTo(SparseVector column, int arc) {
    return storage.charge(arc, (row, part) -> column.add(variable[row], part));
  }

  /** What each arc earns from these rows in a solution. */
  double[] earnings(LinearProgram lp, double perByte) {
    return storage.earnings(perByte, row -> lp.dual(variable[row]));
  }

  /** A cut's coefficients for light arcs, by column. */
  Map<Integer, Double> lightPart(Cut cut) {
    Map<Integer, Double> part = new HashMap<>();
    cut.lightEntries(
        (set, coefficient) -> {
          int row = storage.rowOf(set);
          if (row >= 0 && light[row] >= 0) {
            part.merge(light[row], coefficient, Double::sum);
          }
        });
    return part;
  }
}
