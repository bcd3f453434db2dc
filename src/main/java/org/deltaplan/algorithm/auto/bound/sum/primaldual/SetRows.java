package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Sorting;

/**
 * Keeps rows which say that a plan enters a set of versions. A flow to each version implies them,
 * but shared flows do not. They also carry the storage that every plan needs, which the heights
 * would otherwise have to. The sets are those that Edmonds' algorithm contracts in a bound.
 */
final class SetRows {

  /** A set that lacks less of a unit is not worth its row. */
  private static final double BROKEN = 0.05;

  /**
   * Rounds after which a row that does not bind is dropped. Sooner, and it is often needed again.
   */
  private static final int MOST_IDLE = 3;

  /** The sets that are added at once hold each version at most this often, on average. */
  private static final double DEPTH = 10;

  private final Iterate at;
  private final Arcs arcs;
  private final Arborescence tree;

  /** The versions are lined up so that each set is a range. These are by set, plus 1. */
  private final int[] begin;

  private final int[] size;
  private final long[] name;
  private final double[] inflow;
  private final int[] line;

  SetRows(Iterate at, Arborescence tree) {
    this.at = at;
    this.tree = tree;
    arcs = at.arcs;
    begin = new int[tree.sets() + 1];
    size = new int[begin.length];
    name = new long[begin.length];
    inflow = new double[begin.length];
    line = new int[arcs.root];
    int[] stored = IntStream.range(0, arcs.count()).filter(arc -> at.share[arc] > 0).toArray();
    int[] common = tree.commonSets(stored);
    for (int i = 0; i < stored.length; i++) {
      inflow[arcs.head[stored[i]] + 1] += at.share[stored[i]];
      inflow[common[i] + 1] -= at.share[stored[i]];
    }
    SplittableRandom names = new SplittableRandom(0);
    for (int set = 0; set < tree.sets(); set++) {
      if (set < arcs.root) {
        size[set + 1] = 1;
        name[set + 1] = names.nextLong();
      }
      int outer = tree.outer(set) + 1;
      inflow[outer] += inflow[set + 1];
      size[outer] += size[set + 1];
      name[outer] += name[set + 1];
    }
    int[] filled = new int[begin.length];
    for (int set = tree.sets() - 1; set >= 0; set--) {
      int outer = tree.outer(set) + 1;
      begin[set + 1] = begin[outer] + filled[outer];
      filled[outer] += size[set + 1];
      if (set < arcs.root) {
        line[begin[set + 1]] = set;
      }
    }
  }

  /** Drops the rows that have long been idle, and adds some that the shares break. */
  void renew() {
    at.sets.removeIf(row -> row.idle() > MOST_IDLE);
    add(set -> inflow[set + 1] < 1 - BROKEN ? 1 - inflow[set + 1] : 0, 0);
  }

  /** Adds the dearest sets, each at its price in the tree times a unit. */
  void start(double unit) {
    add(set -> 1, unit);
  }

  private void add(IntToDoubleFunction urgency, double unit) {
    Set<Long> present = at.sets.stream().map(Row::name).collect(Collectors.toSet());
    int[] sets =
        IntStream.range(arcs.root + 1, tree.sets())
            .filter(set -> tree.price(set) > 0 && urgency.applyAsDouble(set) > 0)
            .filter(set -> !present.contains(name[set + 1]))
            .toArray();
    double[] worth =
        Arrays.stream(sets)
            .mapToDouble(set -> urgency.applyAsDouble(set) * tree.price(set) / size[set + 1])
            .toArray();
    double room = DEPTH * arcs.root;
    for (int i : Sorting.indices(sets.length, (a, b) -> worth[a] > worth[b])) {
      int set = sets[i];
      if (size[set + 1] <= room) {
        room -= size[set + 1];
        at.sets.add(new Row(entering(set), 1, 1, name[set + 1], unit * tree.price(set), 0));
      }
    }
  }

  private int[] entering(int set) {
    int low = begin[set + 1];
    int high = low + size[set + 1];
    IntList found = new IntList();
    for (int i = low; i < high; i++) {
      for (int arc = arcs.first[line[i]]; arc < arcs.first[line[i] + 1]; arc++) {
        int tail = arcs.tail[arc];
        if (tail == arcs.root || begin[tail + 1] < low || begin[tail + 1] >= high) {
          found.add(arc);
        }
      }
    }
    return found.toArray();
  }
}
