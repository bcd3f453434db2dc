package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.IntList;
import org.jspecify.annotations.Nullable;

/** The part of the restricted program that holds the shares of its arcs, and the rows on them. */
final class Shares {
  /** In one run, the price on storage rises and falls by at most these factors. */
  private static final double STEEPEST_RISE = 1.5;

  private static final double STEEPEST_FALL = 3;

  /** A share's inertia, as a part of its flows': more slows the shares, less their rows. */
  private static final double OWN_INERTIA = 0.3;

  /** By arc, its column or -1; and by column, its arc. */
  final int[] column;

  final int[] arc;

  /** By column, the last plain update. */
  final double[] update;

  /** By column, twice: how hard the flows pull it up, and the inertia of those that do. */
  final double[] pull;

  private final Iterate at;
  private final double budget;
  private final double[] storage;
  private final double[] share;
  private final double[] anchor;
  private final double[] inertia;
  private final double[] cost;
  private final double[] reflected;

  /** The rows: one for each version, which are equations, and then the iterate's own. */
  private final int[] firstEntry;

  private final int[] entries;
  private final double[] sign;
  private final double[] side;
  private final double[] dual;
  private final double[] dualAnchor;
  private final double[] dualStep;
  private final @Nullable PairedPrices pair;
  private double price;
  private double priceStep;

  /** Takes the arcs that a flow may use or that have a share, and each version's cheapest. */
  Shares(Iterate at, double budget) {
    this.at = at;
    this.budget = budget;
    Arcs arcs = at.arcs;
    column = new int[arcs.count()];
    arc = chooseColumns();
    storage = Arrays.stream(arc).mapToDouble(a -> (double) arcs.net.storage(a)).toArray();
    share = Arrays.stream(arc).mapToDouble(a -> at.share[a]).toArray();
    anchor = share.clone();
    update = share.clone();
    pull = new double[2 * arc.length];
    inertia = new double[arc.length];
    cost = new double[arc.length];
    reflected = new double[arc.length];
    List<Row> rows = at.rows();
    int count = arcs.root + rows.size();
    firstEntry = new int[count + 1];
    sign = new double[count];
    side = new double[count];
    dual = Arrays.copyOf(at.entry, count);
    dualStep = new double[count];
    entries = layOut(rows);
    dualAnchor = dual.clone();
    price = at.price;
    pair = PairedPrices.of(at);
  }

  private int[] chooseColumns() {
    Arcs arcs = at.arcs;
    for (Commodity commodity : at.commodities) {
      for (int a : commodity.support().arcs()) {
        column[a] = 1;
      }
    }
    double[] costs = at.costs();
    IntList chosen = new IntList();
    for (int v = 0; v < arcs.root; v++) {
      int cheapest = arcs.first[v];
      for (int a = cheapest; a < arcs.first[v + 1]; a++) {
        cheapest = costs[a] < costs[cheapest] ? a : cheapest;
      }
      for (int a = arcs.first[v]; a < arcs.first[v + 1]; a++) {
        boolean wanted = column[a] > 0 || at.share[a] > 0 || a == cheapest || costs[a] < 0;
        column[a] = wanted && !at.excluded.get(a) ? chosen.size() : -1;
        if (column[a] >= 0) {
          chosen.add(a);
        }
      }
    }
    return chosen.toArray();
  }

  private int[] layOut(List<Row> rows) {
    int versions = at.arcs.root;
    IntList all = new IntList();
    for (int v = 0; v < versions; v++) {
      while (all.size() < arc.length && at.arcs.head[arc[all.size()]] == v) {
        all.add(all.size());
      }
      firstEntry[v + 1] = all.size();
      sign[v] = 1;
      side[v] = 1;
    }
    for (int i = versions; i < dual.length; i++) {
      Row row = rows.get(i - versions);
      for (int a : row.arcs()) {
        if (column[a] >= 0) {
          all.add(column[a]);
        }
      }
      firstEntry[i + 1] = all.size();
      sign[i] = row.sign();
      side[i] = row.side();
      dual[i] = row.multiplier();
    }
    return all.toArray();
  }

  /**
   * Gives each share its inertia, and each multiplier the longest step that is then stable (Pock
   * and Chambolle, 2011). A share that is light beside its flows would leave its rows slow.
   *
   * @param ofFlows by column, the inertia of all its flows
   * @param least the inertia of an arc that costs nothing and has no flow
   */
  void chooseSteps(double[] ofFlows, double least) {
    double[] atHead = new double[at.arcs.root];
    for (int j = 0; j < arc.length; j++) {
      atHead[at.arcs.head[arc[j]]] += share[j] * ofFlows[j];
    }
    double[] rows = new double[arc.length];
    for (int j : entries) {
      rows[j]++;
    }
    double[] beyond = storageBeyondPair();
    double ofBudget = 0;
    for (int j = 0; j < arc.length; j++) {
      inertia[j] =
          least
              + OWN_INERTIA * (price * storage[j] / 2 + ofFlows[j] + atHead[at.arcs.head[arc[j]]]);
      rows[j] = (rows[j] + 1) / inertia[j];
      ofBudget += rows[j] * beyond[j] * beyond[j];
    }
    priceStep = ofBudget > 0 ? 1 / ofBudget : price;
    for (int i = 0; i < dual.length; i++) {
      double sum = 0;
      for (int e = firstEntry[i]; e < firstEntry[i + 1]; e++) {
        sum += rows[entries[e]];
      }
      dualStep[i] = sum > 0 ? 1 / sum : least;
    }
  }

  /** By column, its storage less that which the pair accounts for. */
  private double[] storageBeyondPair() {
    double[] rest = storage.clone();
    if (pair != null) {
      for (int a : pair.arcs()) {
        if (column[a] >= 0) {
          rest[column[a]] -= pair.size;
        }
      }
    }
    return rest;
  }

  int size() {
    return arc.length + entries.length;
  }

  /** Moves the shares as their costs and the flows' pull say, and then the multipliers. */
  void iterate(Step step) {
    priceColumns();
    double over = moveShares(step) - budget;
    double least = at.price / STEEPEST_FALL;
    double most = at.price * STEEPEST_RISE;
    double next = Math.max(least, Math.min(most, price + priceStep * over));
    int paired = pair == null ? -1 : at.entry.length + pair.index;
    moveDuals(step, paired);
    if (pair != null) {
      pair.step(
          new PairedPrices.Gradient(price, over, priceStep),
          new PairedPrices.Gradient(dual[paired], broken(paired), dualStep[paired]),
          least,
          most);
      dual[paired] = step.mix(pair.multiplier, dual[paired], dualAnchor[paired]);
      next = pair.price;
    }
    price = step.mix(next, price, at.price);
  }

  private void priceColumns() {
    for (int j = 0; j < cost.length; j++) {
      cost[j] = price * storage[j];
    }
    for (int i = 0; i < dual.length; i++) {
      double paid = sign[i] * dual[i];
      for (int e = firstEntry[i]; paid != 0 && e < firstEntry[i + 1]; e++) {
        cost[entries[e]] -= paid;
      }
    }
  }

  /** One Newton step from the last update stands for the projection onto "flow at most share". */
  private double moveShares(Step step) {
    double stored = 0;
    for (int j = 0; j < share.length; j++) {
      double force = inertia[j] * (share[j] - update[j]) - cost[j] + pull[2 * j];
      double next = Step.positive(update[j] + force / (inertia[j] + pull[2 * j + 1]));
      pull[2 * j] = 0;
      pull[2 * j + 1] = 0;
      update[j] = next;
      reflected[j] = 2 * next - share[j];
      share[j] = step.mix(next, share[j], anchor[j]);
      stored += storage[j] * reflected[j];
    }
    return stored;
  }

  private void moveDuals(Step step, int except) {
    for (int i = 0; i < dual.length; i++) {
      if (i != except) {
        double next = dual[i] + dualStep[i] * broken(i);
        dual[i] =
            step.mix(i < at.entry.length ? next : Step.positive(next), dual[i], dualAnchor[i]);
      }
    }
  }

  private double broken(int row) {
    double sum = 0;
    for (int e = firstEntry[row]; e < firstEntry[row + 1]; e++) {
      sum += reflected[entries[e]];
    }
    return side[row] - sign[row] * sum;
  }

  /** Writes the shares and the multipliers to the iterate. */
  void store() {
    for (int j = 0; j < arc.length; j++) {
      at.share[arc[j]] = share[j] > RestrictedProgram.TINY ? share[j] : 0;
    }
    int i = at.entry.length;
    System.arraycopy(dual, 0, at.entry, 0, i);
    for (List<Row> rows : List.of(at.countRows, at.sets)) {
      for (int row = 0; row < rows.size(); row++) {
        rows.set(row, rows.get(row).with(dual[i++]));
      }
    }
    at.price = price;
  }
}
