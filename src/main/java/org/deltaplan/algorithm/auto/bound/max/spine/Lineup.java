package org.deltaplan.algorithm.auto.bound.max.spine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;

/**
 * The versions in a row, in which each of Edmonds' local sets is an interval. Every plan pays the
 * prices of those sets, and the surcharge of each of its arcs: what the arc stores beyond the
 * prices of the sets that it enters.
 */
final class Lineup {
  final Arcs arcs;

  /** The version at each place, and the place of each version. */
  final int[] version;

  final int[] place;

  /** By arc. */
  final long[] surcharge;

  /** The sum of the prices. */
  final long base;

  private final BitSet local;

  /** By set, its first place and how many versions it has. */
  private final int[] start;

  private final int[] size;

  /** The row follows the order of the versions or its reverse, as far as the sets let it. */
  Lineup(Arcs arcs, double localTime, boolean reversed) {
    this.arcs = arcs;
    Arborescence smallest = arcs.smallest;
    int sets = smallest.sets();
    local = arcs.localSets(localTime);
    local.clear(arcs.root);
    surcharge = arcs.beyond(local);
    base = local.stream().mapToLong(smallest::price).sum();
    size = new int[sets];
    double[] keys = new double[sets];
    for (int set = 0; set < sets; set++) {
      size[set] += set < arcs.root ? 1 : 0;
      keys[set] += set < arcs.root ? set : 0;
      if (parent(set) >= 0) {
        size[parent(set)] += size[set];
        keys[parent(set)] += keys[set];
      }
    }
    int[] members = local.stream().toArray();
    double[] mean = Arrays.stream(members).mapToDouble(set -> keys[set] / size[set]).toArray();
    start = new int[sets];
    int[] filled = new int[sets + 1];
    for (int i :
        Sorting.indices(
            members.length, (a, b) -> reversed ? mean[a] > mean[b] : mean[a] < mean[b])) {
      start[members[i]] = filled[parent(members[i]) + 1];
      filled[parent(members[i]) + 1] += size[members[i]];
    }
    for (int set = sets - 1; set >= 0; set--) {
      start[set] += parent(set) < 0 ? 0 : start[parent(set)];
    }
    place = Arrays.copyOf(start, arcs.root);
    version = new int[arcs.root];
    IntStream.range(0, arcs.root).forEach(v -> version[place[v]] = v);
  }

  /** The median surcharge of a whole copy. */
  long medianCopy() {
    Network net = arcs.net;
    long[] all = new long[net.outDegree(arcs.root)];
    Arrays.setAll(all, i -> surcharge[net.outArc(arcs.root, i)]);
    Arrays.sort(all);
    return all[all.length / 2];
  }

  /** The sets that have a price, in threes: the first place, the last, and the price. */
  long[] intervals() {
    return local.stream()
        .filter(set -> arcs.smallest.price(set) > 0)
        .boxed()
        .flatMapToLong(
            set -> LongStream.of(start[set], start[set] + size[set] - 1L, arcs.smallest.price(set)))
        .toArray();
  }

  /** The smallest local set that holds a set, or -1. */
  private int parent(int set) {
    int outer = arcs.smallest.outer(set);
    return outer >= 0 && local.get(outer) ? outer : -1;
  }
}
