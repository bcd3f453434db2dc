package org.deltaplan.algorithm.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.mip.Lp;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * The linear program over a pool of heavy arcs and cuts. Its first columns are the commodities'
 * retrievals, and its first rows are those of {@link StorageRows}.
 */
final class MasterProgram implements AutoCloseable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The objective and the budget's slack are both about this, in the program's units. */
  private static final double SPAN = 1e3;

  /**
   * The budget, the entries and the counts may be broken at this price, so there are always duals.
   */
  private static final double PENALTY = 30 * SPAN;

  private static final double NEGLIGIBLE = 1e-8;

  private final Network net;
  private final Commodities commodities;
  private final StorageRows entries;
  private final boolean msr;
  private final double retrievalUnit;
  private final double storageUnit;
  private final Lp lp = new Lp();
  private final int budgetRow;
  private final int excuse;
  private final int[] column;
  private final IntList[] entering;
  private final long[] dense;

  final IntList arcs = new IntList();
  final List<PotentialCut> cuts = new ArrayList<>();
  final List<ArcCount> counts = new ArrayList<>();

  /** The box has the budget on one side, and about the objective on the other. */
  MasterProgram(
      Network net, Commodities commodities, StorageRows entries, boolean msr, CostLimits box) {
    this.net = net;
    this.commodities = commodities;
    this.entries = entries;
    this.msr = msr;
    retrievalUnit = (box.retrieval() + 1.0) / SPAN;
    storageUnit =
        (Math.max(0, box.storage() - entries.minStorage) + 1 + entries.minStorage / 1e3) / SPAN;
    column = new int[net.arcs()];
    entering = new IntList[net.versions()];
    IntList none = new IntList();
    Arrays.fill(entering, none);
    dense = new long[net.versions() + 1];
    IntStream.range(0, entries.rows()).forEach(row -> lp.addRow(1, INFINITY));
    budgetRow =
        lp.addRow(
            -INFINITY,
            msr
                ? (box.storage() - entries.prepaid) / storageUnit
                : box.retrieval() / retrievalUnit);
    for (int k = 0; k < commodities.count(); k++) {
      set(budgetRow, lp.addColumn(INFINITY, msr ? 1 : 0), msr ? 0 : 1);
    }
    set(budgetRow, lp.addColumn(INFINITY, PENALTY), -1);
    excuse = lp.addColumn(INFINITY, PENALTY);
    for (int row = 0; row < entries.rows(); row++) {
      set(row, storing(entries.price(row), entries.needsHeavy(row) ? PENALTY : 0), 1);
    }
    addArcs(entries.smallest);
  }

  private int storing(long bytes, double penalty) {
    int added = lp.addColumn(1, penalty + (msr ? 0 : bytes / storageUnit));
    set(budgetRow, added, msr ? bytes / storageUnit : 0);
    return added;
  }

  boolean has(int arc) {
    return column[arc] > 0;
  }

  boolean solve(Search search) {
    return lp.solve(search);
  }

  /** Adds those of the arcs that are heavy and new. */
  void addArcs(int[] wanted) {
    int before = arcs.size();
    for (int arc : wanted) {
      if (entries.heavy(arc) && !has(arc)) {
        int added = storing(entries.charge(arc, (row, part) -> {}), 0);
        entries.charge(arc, (row, part) -> set(row, added, part));
        counts.forEach(count -> set(count, arc, added));
        column[arc] = added;
        arcs.add(arc);
        if (entering[net.head(arc)].isEmpty()) {
          entering[net.head(arc)] = new IntList();
        }
        entering[net.head(arc)].add(arc);
      }
    }
    if (arcs.size() > before) {
      cuts.forEach(cut -> fill(cut, column[arcs.get(before)]));
    }
  }

  void addCut(PotentialCut cut) {
    cut.row = lp.addRow(-INFINITY, INFINITY);
    set(cut.row, cut.commodity == PotentialCut.CONNECTS ? excuse : cut.commodity, 1);
    lp.setRange(cut.row, fill(cut, 0), INFINITY);
    cuts.add(cut);
  }

  /** Writes a cut's coefficients from a column on, and returns its right-hand side. */
  private double fill(PotentialCut cut, int firstColumn) {
    cut.spread(dense);
    double unit =
        cut.commodity == PotentialCut.CONNECTS
            ? 1
            : commodities.weight[cut.commodity] / retrievalUnit;
    for (int v : cut.versions) {
      for (int i = entering[v].size() - 1;
          i >= 0 && column[entering[v].get(i)] >= firstColumn;
          i--) {
        set(cut.row, column[entering[v].get(i)], unit * cut.climb(net, entering[v].get(i), dense));
      }
    }
    double side = cut.commodity == PotentialCut.CONNECTS ? 1 : promised(cut);
    cut.erase(dense);
    return side;
  }

  private double promised(PotentialCut cut) {
    double total = 0;
    for (int v : commodities.members[cut.commodity]) {
      total += (double) net.weight(v) * dense[v];
    }
    return total / retrievalUnit;
  }

  /** By how much retrieval the last solution breaks a cut. */
  double violation(PotentialCut cut) {
    cut.spread(dense);
    double climbed = 0;
    for (int v : cut.versions) {
      for (int i = 0; i < entering[v].size(); i++) {
        climbed += share(entering[v].get(i)) * cut.climb(net, entering[v].get(i), dense);
      }
    }
    double violation =
        (promised(cut) - lp.value(cut.commodity)) * retrievalUnit
            - climbed * commodities.weight[cut.commodity];
    cut.erase(dense);
    return violation;
  }

  /** Brings a count's two rows, which it adds if need be, in line with its range. */
  void update(ArcCount count) {
    if (count.row < 0 && count.isFree()) {
      return;
    }
    if (count.row < 0) {
      count.row = lp.addRow(-INFINITY, INFINITY);
      set(count.row, excuse, 1);
      set(lp.addRow(-INFINITY, INFINITY), excuse, -1);
      for (int arc : arcs.toArray()) {
        set(count, arc, column[arc]);
      }
      counts.add(count);
    }
    // Limits that cannot bind, rather than none, so that the basis stays dual feasible.
    lp.setRange(count.row, count.least == 0 ? -1 : count.least, INFINITY);
    lp.setRange(count.row + 1, -INFINITY, Math.min(count.most, net.arcs()));
  }

  private void set(ArcCount count, int arc, int at) {
    if (count.arcs.get(arc)) {
      set(count.row, at, 1);
      set(count.row + 1, at, 1);
    }
  }

  private void set(int row, int at, double coefficient) {
    if (Math.abs(coefficient) > NEGLIGIBLE) {
      lp.set(row, at, coefficient);
    }
  }

  /** A heavy arc's share in the last solution. */
  double share(int arc) {
    return has(arc) ? lp.value(column[arc]) : 0;
  }

  double objective() {
    return msr ? lp.objective() * retrievalUnit : entries.prepaid + lp.objective() * storageUnit;
  }

  /** The price of a byte in the last solution, in units of retrieval. */
  double price() {
    return (msr ? Math.max(0, -lp.dual(budgetRow)) : 1)
        / retrievalWeight()
        * retrievalUnit
        / storageUnit;
  }

  double dual(PotentialCut cut) {
    return Math.max(0, lp.dual(cut.row)) / retrievalWeight();
  }

  double price(ArcCount count) {
    return (lp.dual(count.row) + lp.dual(count.row + 1)) / retrievalWeight() * retrievalUnit;
  }

  private double retrievalWeight() {
    return msr ? 1 : Math.max(1e-6, -lp.dual(budgetRow));
  }

  @Override
  public void close() {
    counts.forEach(count -> count.row = -1);
    lp.close();
  }
}
