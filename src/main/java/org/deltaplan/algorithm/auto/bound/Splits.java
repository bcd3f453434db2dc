package org.deltaplan.algorithm.auto.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/**
 * The splits that cut off a fractional plan. A relaxation cheats by buying a part of something
 * large, and there are many near copies of each such thing. So besides single arcs, a split may
 * count all the large arcs into a cluster.
 */
public final class Splits {
  private record Cluster(int set, long storage, double count) {}

  /** These limit the splits that are offered. More find a better one, and each must be probed. */
  private static final int ARCS_FOLLOWED = 3;

  private static final int OVERALL_COUNTS = 5;
  private static final int SINGLE_ARCS = 10;
  private static final int SETS_PER_THRESHOLD = 3;

  private final Network net;

  /** The clusters are Edmonds' sets, under one more that holds everything. */
  private final Arborescence clusters;

  private final IntPredicate counted;

  /** A share or a count this near a whole number is taken to be whole. */
  private final double whole;

  /** The tree is that of storage, and only the arcs that pass the test are counted. */
  public Splits(Network net, Arborescence tree, IntPredicate counted, double whole) {
    this.net = net;
    this.counted = counted;
    this.whole = whole;
    clusters = tree;
  }

  /** Where floating point can see no more, it fixes the largest arc in use that has a rival. */
  public Optional<Split> lastResort(double[] share, IntPredicate excluded) {
    int[] allowed = IntStream.range(0, net.arcs()).filter(excluded.negate()).toArray();
    int[] rivals = new int[net.versions()];
    Arrays.stream(allowed).forEach(arc -> rivals[net.head(arc)]++);
    return Arrays.stream(allowed)
        .filter(arc -> rivals[net.head(arc)] > 1)
        .boxed()
        .max(Comparator.comparingDouble(arc -> (share[arc] + 1e-9) * (net.storage(arc) + 1.0)))
        .map(Split::on);
  }

  /** Those worth trying; none if the shares are whole. */
  public Set<Split> of(double[] share) {
    List<Integer> largest =
        IntStream.range(0, share.length)
            .filter(arc -> share[arc] > whole && share[arc] < 1 - whole)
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
        .forEach(arc -> splits.add(Split.on(arc)));
    return splits;
  }

  /** Counts of all the arcs from some size up, where a fraction of one is the most storage. */
  private List<Split> overall(double[] share) {
    List<Integer> used =
        IntStream.range(0, share.length)
            .filter(arc -> share[arc] > whole)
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
      if (next < storage
          && (part(share[arc]) > whole || next < storage / 2)
          && part(count) > Math.sqrt(whole) / 10) {
        found.add(new Cluster(clusters.sets(), storage - (storage - next) / 2, count));
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(cluster -> -part(cluster.count) * cluster.storage))
        .limit(OVERALL_COUNTS)
        .map(this::split)
        .toList();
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
      if (part(count[set]) > Math.sqrt(whole) / 10
          && (outer(set) < 0 || count[outer(set)] > count[set] + whole)) {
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
      if (inside[net.head(arc)] && net.storage(arc) >= cluster.storage && counted.test(arc)) {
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
