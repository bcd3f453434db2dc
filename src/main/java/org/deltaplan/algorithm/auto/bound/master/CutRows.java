package org.deltaplan.algorithm.auto.bound.master;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;

/** The cuts in a master program, each with its row. */
final class CutRows {

  /**
   * Rounds after which a cut that does not bind is dropped. Sooner keeps the program small, but it
   * may have to be found again.
   */
  private static final int MOST_IDLE = 2;

  /** These return more often than the others. */
  private static final int MOST_IDLE_CONNECTIVITY = 10;

  private record Row(int variable, int idle) {}

  private final LinearProgram lp;
  private final Map<Cut, Row> rows = new LinkedHashMap<>();

  CutRows(LinearProgram lp) {
    this.lp = lp;
  }

  /** The same rows, in a copy of the program. */
  CutRows copyIn(LinearProgram other) {
    CutRows copy = new CutRows(other);
    copy.rows.putAll(rows);
    return copy;
  }

  List<Cut> all() {
    return List.copyOf(rows.keySet());
  }

  void add(Cut cut, SparseVector entries) {
    rows.computeIfAbsent(
        cut, key -> new Row(lp.addRow(cut.side(), cut.partner() < 0 ? 1e3 : FAR, entries), 0));
  }

  /** Gives a new column its coefficients in these rows. */
  void addTo(SparseVector column, int arc, long time) {
    rows.forEach((cut, row) -> column.add(row.variable, cut.coefficient(arc, time)));
  }

  double dual(Cut cut) {
    return Math.max(0, lp.dual(Objects.requireNonNull(rows.get(cut)).variable));
  }

  /** Counts a round, and drops and returns the cuts that have long been idle. */
  List<Cut> age() {
    rows.replaceAll(
        (cut, row) -> new Row(row.variable, lp.isRemovable(row.variable) ? row.idle + 1 : 0));
    List<Cut> dropped = new ArrayList<>();
    rows.forEach(
        (cut, row) -> {
          if (row.idle > (cut instanceof ConnectivityCut ? MOST_IDLE_CONNECTIVITY : MOST_IDLE)) {
            lp.remove(row.variable);
            dropped.add(cut);
          }
        });
    dropped.forEach(rows::remove);
    return dropped;
  }
}
