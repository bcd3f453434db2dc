package org.deltaplan.algorithm.auto.bound.master;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;
import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;
import org.deltaplan.algorithm.auto.bound.master.ArcColumns.Column;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.model.Network;

/**
 * The linear program over the {@link ArcColumns} of some heavy arcs. Its rows are those of {@link
 * StorageRows}, the cuts of a relaxation, and the counts that branching limits. What has long been
 * idle is dropped.
 */
public final class MasterProgram {
  /**
   * How the program counts.
   *
   * @param bytes the bytes in one unit
   * @param budget the limit on storage, or -1 if storage is the objective
   * @param resolution what one unit of the problem's objective is in the program's
   * @param offset the part of the problem's objective that the program leaves out
   */
  public record Scale(double bytes, long budget, double resolution, long offset) {}

  /** Every row may be broken at this price, so that there are always dual values. */
  private static final double PENALTY = 300 * SPAN;

  public final ArcColumns columns;
  final Network net;
  final StorageRows storage;
  final LinearProgram lp;
  final CountRows counts;
  private final Scale scale;
  private final SetRows sets;

  private final Connectivity connectivity;
  private final List<Integer> partners = new ArrayList<>();
  private final int budgetRow;
  private final int shortfall;
  private final int surplus;
  private final CutRows cuts;

  private final SplittableRandom random = new SplittableRandom(0);

  public MasterProgram(Network net, StorageRows storage, Scale scale, Runnable check) {
    this.net = net;
    this.storage = storage;
    this.scale = scale;
    lp = new LinearProgram(check);
    columns = new ArcColumns(lp, net.arcs());
    counts = new CountRows(net, lp, this::counting);
    cuts = new CutRows(lp);
    connectivity = new Connectivity(net, storage::heavy);
    shortfall = lp.addColumn(PENALTY, 1e3, new SparseVector());
    surplus = lp.addColumn(PENALTY, 1e3, new SparseVector());
    budgetRow =
        scale.budget < 0
            ? -1
            : lp.addRow(
                -FAR,
                (scale.budget - storage.prepaid) / scale.bytes,
                new SparseVector().add(surplus, -SPAN));
    sets = new SetRows(storage, lp, PENALTY, this::storing);
  }

  /** A copy with the same basis. Its limits on counts are yet to be imposed. */
  public MasterProgram(MasterProgram other) {
    net = other.net;
    storage = other.storage;
    scale = other.scale;
    lp = other.lp.copy();
    columns = other.columns.copyIn(lp);
    counts = other.counts.copyIn(lp, this::counting);
    cuts = other.cuts.copyIn(lp);
    connectivity = other.connectivity;
    shortfall = other.shortfall;
    surplus = other.surplus;
    budgetRow = other.budgetRow;
    sets = other.sets;
    partners.addAll(other.partners);
  }

  /** A slight random cost breaks the many ties, and all of them together are far below a unit. */
  private int storing(long bytes, SparseVector entries) {
    double cost = random.nextDouble() * noise();
    return budgetRow < 0
        ? lp.addColumn(cost + bytes / scale.bytes, 2, entries)
        : lp.addColumn(cost, 2, entries.add(budgetRow, bytes / scale.bytes));
  }

  double noise() {
    return Math.min(1e-5, 0.01 * scale.resolution / net.versions());
  }

  /** The program itself, for a relaxation's own rows and columns. */
  public LinearProgram program() {
    return lp;
  }

  public List<Cut> cuts() {
    return cuts.all();
  }

  /** Adds a variable for cuts to name as their partner, and returns its column. */
  public int addPartner(double cost) {
    partners.add(lp.addColumn(cost, FAR, new SparseVector()));
    return partners.get(partners.size() - 1);
  }

  /** Adds a column, if it is new and its arc is heavy. */
  public void add(int arc, long time) {
    if (!storage.heavy(arc) || columns.has(arc, time)) {
      return;
    }
    SparseVector entries = new SparseVector();
    long bytes = sets.addTo(entries, arc);
    cuts.addTo(entries, arc, time);
    counts.addTo(entries, arc);
    limit(columns.add(arc, time, storing(bytes, entries)));
  }

  public void add(Cut cut) {
    SparseVector entries = new SparseVector();
    entries.add(cut.partner() < 0 ? shortfall : partners.get(cut.partner()), 1);
    for (Column column : columns.all()) {
      entries.add(column.variable, cut.coefficient(column.arc, column.time));
    }
    sets.lightPart(cut).forEach(entries::add);
    cuts.add(cut, entries);
  }

  private SparseVector counting(BitSet arcs) {
    SparseVector entries = new SparseVector().add(shortfall, 1).add(surplus, -1);
    columns.all().forEach(column -> entries.add(column.variable, arcs.get(column.arc) ? 1 : 0));
    return entries;
  }

  /** Sets the limits of a node of the branching tree, in place of those before. */
  void impose(List<ArcCount> limits) {
    counts.impose(limits);
    columns.all().forEach(this::limit);
  }

  /** An upper limit above 1 seldom binds, and so seldom takes a dual value from the rows. */
  private void limit(Column column) {
    lp.setRange(column.variable, 0, excludes(column.arc) ? 0 : 1.1);
  }

  /** Whether the limits in force rule an arc out. */
  public boolean excludes(int arc) {
    return counts.excludes(arc);
  }

  /** Solves, and says whether it reached the optimum. */
  public boolean solve() {
    return lp.solve();
  }

  /** Solves, and so many times adds cuts for the sets of versions that are left cut off. */
  public void solveConnected(int passes) {
    for (int pass = 0; solve() && !breaksRows() && pass < passes; pass++) {
      List<Cut> broken = connectivity.broken(columns.shares());
      if (broken.isEmpty()) {
        return;
      }
      broken.forEach(this::add);
    }
  }

  /** Whether the last solution pays to break rows. It then needs more columns, not more cuts. */
  public boolean breaksRows() {
    return lp.value(shortfall) > 1e-3 || lp.value(surplus) > 1e-3;
  }

  /** Counts a round, drops what has long been idle, and returns the cuts among that. */
  public List<Cut> age() {
    List<Cut> dropped = cuts.age();
    columns.age();
    counts.dropIdle();
    return dropped;
  }

  /** Each heavy arc's share in the last solution; infinite for the light ones. */
  public double[] capacities() {
    double[] shares = columns.shares();
    Arrays.setAll(shares, arc -> heavy(arc) ? shares[arc] : Double.POSITIVE_INFINITY);
    return shares;
  }

  public boolean heavy(int arc) {
    return storage.heavy(arc);
  }

  /** By how much the last solution, which uses these columns, breaks a cut. */
  public double violation(Cut cut, Column[] used) {
    double left = cut.side() - (cut.partner() < 0 ? 0 : lp.value(partners.get(cut.partner())));

    for (int i = 0; i < used.length && left > 0; i++) {
      left -= columns.share(used[i]) * cut.coefficient(used[i].arc, used[i].time);
    }
    for (Map.Entry<Integer, Double> entry : sets.lightPart(cut).entrySet()) {
      left -= lp.value(entry.getKey()) * entry.getValue();
    }
    return left;
  }

  public double dual(Cut cut) {
    return cuts.dual(cut);
  }

  /**
   * An inequality that starts from priced storage and the counts' dual values.
   *
   * @param unit what one unit of the dual values is worth
   * @param magnitude about the largest sum that will arise
   */
  public LagrangianBound inequality(double price, double unit, double magnitude) {
    return new LagrangianBound(
        net, price, counts.inForce(), count -> counts.dual(count) * unit, magnitude);
  }

  /** What a byte costs in the last solution, in the program's units. */
  public double bytePrice() {
    return (budgetRow < 0 ? 1 : Math.max(0, -lp.dual(budgetRow))) / scale.bytes;
  }

  /** Each arc's reduced cost, but for the relaxation's own cuts. */
  double[] costsBeforeCuts() {
    double perByte = bytePrice();
    double[] costs = sets.earnings(lp, perByte);
    for (int arc = 0; arc < costs.length; arc++) {
      costs[arc] = perByte * net.storage(arc) - costs[arc];
    }
    counts.reduce(costs);
    for (Cut cut : cuts()) {
      double dual = dual(cut);
      if (dual > 0 && cut instanceof ConnectivityCut set) {
        set.arcs.stream().forEach(arc -> costs[arc] -= dual);
      }
    }
    return costs;
  }

  /** The last solution's objective, in the problem's units. */
  public double objective() {
    return unscaled(lp.objective());
  }

  /** An objective of the program, in the problem's units. */
  public double unscaled(double objective) {
    return objective / scale.resolution + (budgetRow < 0 ? storage.prepaid : 0) + scale.offset;
  }
}
