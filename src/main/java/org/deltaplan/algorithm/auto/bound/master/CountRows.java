package org.deltaplan.algorithm.auto.bound.master;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.model.Network;

/** The rows of a master program that hold it to the limits of one node of the branching tree. */
final class CountRows {
  private final Network net;
  private final LinearProgram lp;
  private final Function<BitSet, SparseVector> entries;
  private final Map<BitSet, Integer> rows = new LinkedHashMap<>();
  private final List<ArcCount> inForce = new ArrayList<>();
  private final BitSet excluded = new BitSet();

  /** The function gives the coefficients of a new row that counts some arcs. */
  CountRows(Network net, LinearProgram lp, Function<BitSet, SparseVector> entries) {
    this.net = net;
    this.lp = lp;
    this.entries = entries;
  }

  /** The same rows, in a copy of the program. Its limits are yet to be imposed. */
  CountRows copyIn(LinearProgram other, Function<BitSet, SparseVector> otherEntries) {
    CountRows copy = new CountRows(net, other, otherEntries);
    copy.rows.putAll(rows);
    return copy;
  }

  /** The row that counts these arcs, which is added without limits if need be. */
  int row(BitSet arcs) {
    return rows.computeIfAbsent(
        arcs, key -> lp.addRow(freeRange()[0], freeRange()[1], entries.apply(arcs)));
  }

  private double[] freeRange() {
    return new double[] {-1e3, net.versions() + 1e3};
  }

  /** Sets the limits of a node, in place of those before. */
  void impose(List<ArcCount> limits) {
    inForce.clear();
    excluded.clear();
    Map<BitSet, double[]> ranges = new LinkedHashMap<>();
    rows.keySet().forEach(arcs -> ranges.put(arcs, freeRange()));
    inForce.addAll(limits);
    for (ArcCount count : inForce) {
      count.exclude(net, excluded);
      double[] range = ranges.computeIfAbsent(count.arcs, key -> freeRange());
      range[0] = count.atLeast ? Math.max(range[0], count.limit) : range[0];
      range[1] = count.atLeast ? range[1] : Math.min(range[1], count.limit);
    }
    ranges.forEach((arcs, range) -> lp.setRange(row(arcs), range[0], range[1]));
  }

  /** From the root down. */
  List<ArcCount> inForce() {
    return inForce;
  }

  boolean excludes(int arc) {
    return excluded.get(arc);
  }

  /** Gives a new column its coefficients in these rows. */
  void addTo(SparseVector column, int arc) {
    rows.forEach((arcs, row) -> column.add(row, arcs.get(arc) ? 1 : 0));
  }

  void dropIdle() {
    for (BitSet arcs : List.copyOf(rows.keySet())) {
      int row = row(arcs);
      if (lp.isRemovable(row) && inForce.stream().noneMatch(count -> count.arcs.equals(arcs))) {
        lp.remove(row);
        rows.remove(arcs);
      }
    }
  }

  /** A count's dual value, if it is this side's; positive either way. */
  double dual(ArcCount count) {
    int row = row(count.arcs);
    boolean binds = Math.abs(lp.value(row) - count.limit) < 0.5;
    return binds ? Math.max(0, count.atLeast ? lp.dual(row) : -lp.dual(row)) : 0;
  }

  /** Takes the rows' dual values off the costs of their arcs. */
  void reduce(double[] costs) {
    rows.forEach((arcs, row) -> arcs.stream().forEach(arc -> costs[arc] -= lp.dual(row)));
  }
}
