package org.deltaplan.algorithm.auto.bound.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/**
 * Storage as the master program sees it. Only heavy arcs are its variables; light ones are taken to
 * be there for all to use. Each of Edmonds' sets is paid for, by a heavy arc that enters it or else
 * at its price. Runs of nested cheap sets share a row, and the shortest runs of small sets have
 * none.
 */
public final class StorageRows {
  /** Receives the part of a row's price that an arc pays. */
  interface Credits {
    void add(int row, double part);
  }

  /** A cheap run still gets a row if its sets hold enough to be entered twice: about 1 in this. */
  private static final int LARGE_SET = 300;

  final Arborescence tree;

  /** The prices of the sets that have no row. */
  final long prepaid;

  private final Network net;
  private final long light;

  private final int[] common;
  private final int[] runOf;
  private final List<Run> runs = new ArrayList<>();
  private final List<Run> rows = new ArrayList<>();

  /** By set, plus 1: its price and those of all that hold it. */
  private final long[] above;

  private static final class Run {
    long price;
    int outer;

    /** How many sets its outermost one is made of. */
    int size;

    int row = -1;
    boolean needsHeavy;

    /** Whether it is one version alone, which a plan enters exactly once. */
    boolean single;
  }

  /** Arcs of at most this storage are light; with -1, none is. The tree is that of storage. */
  public StorageRows(Network net, Arborescence tree, long light) {
    this.net = net;
    this.light = light;
    this.tree = tree;
    common = tree.commonSets();
    int sets = tree.sets();
    above = new long[sets + 1];
    for (int set = sets - 1; set >= 0; set--) {
      above[set + 1] = tree.price(set) + above[tree.outer(set) + 1];
    }
    int[] lightEntries = new int[sets + 1];
    for (int arc = 0; arc < net.arcs(); arc++) {
      lightEntries[net.head(arc) + 1] += heavy(arc) ? 0 : 1;
      lightEntries[common[arc] + 1] -= heavy(arc) ? 0 : 1;
    }
    runOf = new int[sets];
    int[] size = new int[sets + 1];
    int[] largest = new int[sets + 1];
    Arrays.fill(largest, -1);
    for (int set = 0; set < sets; set++) {
      int outer = tree.outer(set) + 1;
      int inner = largest[set + 1];
      boolean needsHeavy = set != net.root() && lightEntries[set + 1] == 0;
      if (inner >= 0 && !needsHeavy && !complete(runs.get(runOf[inner]))) {
        runOf[set] = runOf[inner];
      } else {
        runOf[set] = runs.size();
        runs.add(new Run());
      }
      Run run = runs.get(runOf[set]);
      run.price += tree.price(set);
      run.outer = tree.outer(set);
      run.single = set < net.root();
      run.needsHeavy = needsHeavy && (run.price > 0 || run.single);
      lightEntries[outer] += lightEntries[set + 1];
      size[outer] += ++size[set + 1];
      run.size = size[set + 1];
      largest[outer] =
          largest[outer] < 0 || size[set + 1] > size[largest[outer] + 1] ? set : largest[outer];
    }
    for (Run run : runs) {
      if (complete(run)
          || (double) run.price * run.size * LARGE_SET > (double) Math.max(0, light) * sets) {
        run.row = rows.size();
        rows.add(run);
      }
    }
    prepaid = tree.total() - rows.stream().mapToLong(run -> run.price).sum();
  }

  private boolean complete(Run run) {
    return run.needsHeavy || run.price > Math.max(0, light);
  }

  public boolean heavy(int arc) {
    return net.storage(arc) > light;
  }

  public int rows() {
    return rows.size();
  }

  /** The row of one of Edmonds' sets, or -1. */
  public int rowOf(int set) {
    return runs.get(runOf[set]).row;
  }

  long price(int row) {
    return rows.get(row).price;
  }

  /** Whether no light arc enters the row's set. */
  public boolean needsHeavy(int row) {
    return rows.get(row).needsHeavy;
  }

  boolean isSingle(int row) {
    return rows.get(row).single;
  }

  /** What each arc earns, if a prepaid byte and the whole of each row are worth this much. */
  double[] earnings(double perByte, IntToDoubleFunction perRow) {
    double[] held = new double[above.length];
    for (int set = tree.sets() - 1; set >= 0; set--) {
      Run run = runs.get(runOf[set]);
      double own =
          run.row < 0
              ? perByte * tree.price(set)
              : perRow.applyAsDouble(run.row)
                  * (run.price == 0 ? 1 : (double) tree.price(set) / run.price);
      held[set + 1] = own + held[tree.outer(set) + 1];
    }
    double[] earnings = new double[net.arcs()];
    Arrays.setAll(earnings, arc -> held[net.head(arc) + 1] - held[common[arc] + 1]);
    return earnings;
  }

  /** Tells what an arc pays of each row, and returns its storage less what is prepaid. */
  long charge(int arc, Credits credits) {
    long storage = net.storage(arc);
    long floor = above[common[arc] + 1];
    Run first = runs.get(runOf[net.head(arc)]);
    if (first.row >= 0 && first.price == 0) {
      credits.add(first.row, 1);
    }
    for (int set = net.head(arc); above[set + 1] > floor; ) {
      Run run = runs.get(runOf[set]);
      long paid = above[set + 1] - Math.max(floor, above[run.outer + 1]);
      if (run.row < 0) {
        storage -= paid;
      } else if (paid > 0) {
        credits.add(run.row, (double) paid / run.price);
      }
      set = run.outer;
    }
    return storage;
  }
}
