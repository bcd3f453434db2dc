package org.deltaplan.algorithm.bound;

import static org.deltaplan.algorithm.lp.LinearProgram.FAR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/**
 * Chooses a split. A relaxation cheats by buying a part of something large, and there are many near
 * copies of each such thing. So besides single arcs, a split may count all the large arcs into a
 * cluster. A few pivots on each side tell which split raises both sides most.
 */
final class Branching {
  /** The count of these arcs is at most {@code floor}, or it is more. */
  record Split(BitSet arcs, int floor) {}

  /** A split, with the master's objective on each side. */
  record Choice(Split split, double low, double high) {}

  private record Cluster(int set, long storage, double count) {}

  private static final int ARCS_FOLLOWED = 3;
  private static final int OVERALL_COUNTS = 5;
  private static final int SINGLE_ARCS = 10;
  private static final int SETS_PER_THRESHOLD = 3;
  private static final int PIVOTS = 25;
  private static final double WHOLE = 1e-6;

  private final MasterProgram master;
  private final Network net;

  /** The clusters are Edmonds' sets, under one more that holds everything. */
  private final Arborescence clusters;

  Branching(MasterProgram master) {
    this.master = master;
    net = master.net;
    clusters = master.storage.tree;
  }

  /** A split that cuts off the master's solution; none if that is whole. */
  Optional<Choice> choose(double gap) {
    List<Split> splits =
        candidates().stream().filter(split -> isOpen(split, master.counts.inForce())).toList();
    splits.forEach(split -> master.counts.row(split.arcs));
    master.solve();
    double value = master.objective();
    double least = 1e-4 * gap + 1e-9;
    Choice best = null;
    double bestScore = 0;
    for (Split split : splits) {
      int row = master.counts.row(split.arcs);
      double low = master.unscaled(master.lp.probe(row, -FAR, split.floor, PIVOTS));
      double lowGain = Math.max(least, Math.min(gap, low - value));
      if (score(lowGain, gap) <= bestScore) {
        continue;
      }
      double high = master.unscaled(master.lp.probe(row, split.floor + 1, FAR, PIVOTS));
      double score = score(lowGain, Math.max(least, Math.min(gap, high - value)));
      if (best == null || score > bestScore) {
        bestScore = score;
        best = new Choice(split, low, high);
      }
    }
    return Optional.ofNullable(best);
  }

  /** The smaller gain counts twice, since that side holds the bound down. */
  private static double score(double one, double other) {
    return one * other * Math.min(one, other);
  }

  /** Whether both sides are possible. A solve that failed can suggest any count at all. */
  private static boolean isOpen(Split split, List<ArcCount> counts) {
    return split.floor >= 0
        && split.floor < split.arcs.cardinality()
        && counts.stream()
            .noneMatch(
                count ->
                    count.arcs.equals(split.arcs)
                        && (count.atLeast
                            ? count.limit > split.floor
                            : count.limit <= split.floor));
  }

  private Set<Split> candidates() {
    double[] share = master.shares();
    List<Integer> largest =
        IntStream.range(0, share.length)
            .filter(arc -> share[arc] > WHOLE && share[arc] < 1 - WHOLE)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    arc -> -Math.sqrt(part(share[arc])) * (net.storage(arc) + 1)))
            .limit(SINGLE_ARCS)
            .toList();
    Set<Split> splits = new LinkedHashSet<>();
    for (int arc : largest.subList(0, Math.min(ARCS_FOLLOWED, largest.size()))) {
      long size = net.storage(arc);
      for (long storage : new long[] {size / 3, size - size / 4, size}) {
        around(net.head(arc), storage, share).forEach(cluster -> splits.add(split(cluster)));
      }
    }
    splits.addAll(overall(share));
    // A whole copy has near twins that are not columns yet, which the pivots would not see.
    boolean none = splits.isEmpty();
    largest.stream()
        .filter(arc -> none || !net.materialises(arc))
        .forEach(arc -> splits.add(alone(arc)));
    return splits;
  }

  /** Counts of all the arcs from some size up, where a fraction of one is the most storage. */
  private List<Split> overall(double[] share) {
    List<Integer> used =
        IntStream.range(0, share.length)
            .filter(arc -> share[arc] > WHOLE)
            .boxed()
            .sorted(Comparator.comparingLong(arc -> -net.storage(arc)))
            .toList();
    List<Cluster> found = new ArrayList<>();
    double count = 0;
    for (int i = 0; i < used.size(); i++) {
      int arc = used.get(i);
      count += share[arc];
      long storage = net.storage(arc);
      long next = i + 1 < used.size() ? net.storage(used.get(i + 1)) : 0;
      if (next < storage && part(share[arc]) > WHOLE && part(count) > 100 * WHOLE) {
        found.add(new Cluster(clusters.sets(), storage - (storage - next) / 2, count));
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(cluster -> -part(cluster.count) * cluster.storage))
        .limit(OVERALL_COUNTS)
        .map(this::split)
        .toList();
  }

  /** Where floating point can see no more, it fixes the largest arc in use that has a rival. */
  Optional<Choice> lastResort() {
    int[] allowed = IntStream.range(0, net.arcs()).filter(arc -> !master.excludes(arc)).toArray();
    int[] rivals = new int[net.versions()];
    Arrays.stream(allowed).forEach(arc -> rivals[net.head(arc)]++);
    double[] share = master.shares();
    double value = master.objective();
    return Arrays.stream(allowed)
        .filter(arc -> rivals[net.head(arc)] > 1)
        .boxed()
        .max(Comparator.comparingDouble(arc -> (share[arc] + 1e-9) * (net.storage(arc) + 1.0)))
        .map(arc -> new Choice(alone(arc), value, value));
  }

  private static Split alone(int arc) {
    BitSet alone = new BitSet();
    alone.set(arc);
    return new Split(alone, 0);
  }

  /**
   * The clusters around a version that are the largest with their count, where that is not whole.
   */
  private List<Cluster> around(int version, long storage, double[] share) {
    double[] count = new double[clusters.sets() + 1];
    for (int arc = 0; arc < share.length; arc++) {
      count[net.head(arc)] += net.storage(arc) >= storage ? share[arc] : 0;
    }
    for (int set = 0; set < clusters.sets(); set++) {
      count[outer(set)] += count[set];
    }
    List<Cluster> found = new ArrayList<>();
    for (int set = version; set >= 0; set = outer(set)) {
      if (part(count[set]) > 100 * WHOLE
          && (outer(set) < 0 || count[outer(set)] > count[set] + WHOLE)) {
        found.add(new Cluster(set, storage, count[set]));
      }
    }
    int last = found.size() - 1;
    return last < SETS_PER_THRESHOLD
        ? found
        : List.of(found.get(last), found.get(last / 2), found.get(0));
  }

  private Split split(Cluster cluster) {
    boolean[] inside = new boolean[clusters.sets() + 1];
    inside[cluster.set] = true;
    for (int set = cluster.set - 1; set >= 0; set--) {
      inside[set] = inside[outer(set)];
    }
    BitSet arcs = new BitSet();
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (inside[net.head(arc)] && net.storage(arc) >= cluster.storage && master.heavy(arc)) {
        arcs.set(arc);
      }
    }
    return new Split(arcs, (int) cluster.count);
  }

  private int outer(int set) {
    return set == clusters.sets()
        ? -1
        : clusters.outer(set) < 0 ? clusters.sets() : clusters.outer(set);
  }

  private static double part(double count) {
    return Math.abs(count - Math.rint(count));
  }
}
