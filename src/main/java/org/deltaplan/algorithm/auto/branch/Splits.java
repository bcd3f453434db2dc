package org.deltaplan.algorithm.auto.branch;

import static org.deltaplan.algorithm.auto.branch.Solution.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/**
 * The splits that cut off a fractional plan. A relaxation cheats by buying a part of something
 * large, and there are many near copies of each such thing. So besides single arcs, a split may
 * count the large arcs: in all, into a cluster of versions, or up to a place in the history.
 */
public final class Splits {
  /** A split, with about the storage that the solution leaves undecided there. */
  private record Candidate(Split split, double promise) {}

  /** The arcs from some storage up into one of Edmonds' sets, and how many of them are stored. */
  private record Cluster(int set, long storage, double count) {}

  /** These limit the splits that are offered. More find a better one, and each must be probed. */
  private static final int ARCS_FOLLOWED = 3;

  private static final int TOTALS = 5;
  private static final int LIMITS = 3;
  private static final int SINGLE_ARCS = 10;
  private static final int SETS_PER_THRESHOLD = 3;

  /** Of two counts that are as fractional, that of more arcs is a little harder to dodge. */
  private static final double BREADTH = 0.05;

  private final Network net;
  private final Solution solution;
  private final double[] share;

  /** The clusters are Edmonds' sets, under one more that holds everything. */
  private final Arborescence clusters;

  /** The counted arcs that have a share, the largest first. */
  private final int[] used;

  Splits(Network net, Solution solution) {
    this.net = net;
    this.solution = solution;
    share = solution.share();
    clusters = Arborescence.ofStorage(net);
    used =
        sorted(
            IntStream.range(0, share.length)
                .filter(arc -> share[arc] > solution.whole() / 1e3 && solution.counted().test(arc)),
            arc -> (double) net.storage(arc));
  }

  /** Where floating point can see no more, it fixes the largest arc in use that has a rival. */
  Optional<Split> largestArc(IntPredicate allows) {
    int[] allowed = IntStream.range(0, net.arcs()).filter(allows).toArray();
    int[] rivals = new int[net.versions()];
    Arrays.stream(allowed).forEach(arc -> rivals[net.head(arc)]++);
    return Arrays.stream(allowed)
        .filter(arc -> rivals[net.head(arc)] > 1)
        .boxed()
        .max(Comparator.comparingDouble(arc -> (share[arc] + 1e-9) * (net.storage(arc) + 1.0)))
        .map(Split::on);
  }

  /** Those worth trying, the likeliest first; none if the shares are whole. */
  List<Split> all() {
    int[] largest =
        sorted(
            IntStream.range(0, share.length).filter(arc -> part(share[arc]) > solution.whole()),
            arc -> Math.sqrt(part(share[arc])) * solution.size(arc));
    List<Candidate> found = new ArrayList<>();
    totals().forEach(total -> found.add(weighed(split(total), decided(total))));
    // A count in a small cluster looks as good as any, until a probe shows that the arcs move on.
    for (int i = 0; solution.probes() != null && i < Math.min(ARCS_FOLLOWED, largest.length); i++) {
      long size = net.storage(largest[i]);
      for (long storage : new long[] {size / 3, size - size / 4, size}) {
        around(net.head(largest[i]), storage).forEach(each -> found.add(weighed(split(each), 1)));
      }
    }
    Arrays.stream(largest)
        .filter(net::materialises)
        .findFirst()
        .ifPresent(
            copy ->
                new CopyPlaces(net, solution, net.storage(copy) / 3)
                    .widest((split, promise) -> found.add(new Candidate(split, promise))));
    // A whole copy has near twins, which would take its place.
    boolean none = found.isEmpty();
    Arrays.stream(largest)
        .limit(SINGLE_ARCS)
        .filter(arc -> none || !net.materialises(arc))
        .forEach(arc -> found.add(weighed(Split.on(arc), 1)));
    return found.stream()
        .sorted(Comparator.comparingDouble(candidate -> -candidate.promise))
        .map(Candidate::split)
        .distinct()
        .toList();
  }

  /**
   * Limits on all the arcs from some size up, which the solution breaks. A relaxation at a price on
   * storage may break one with whole arcs too.
   */
  List<Split> broken() {
    return steps(0)
        .filter(cluster -> cluster.count > 1 + solution.whole())
        .sorted(Comparator.comparingDouble(cluster -> -cluster.count * cluster.storage))
        .limit(LIMITS)
        .map(
            each ->
                split(
                    new Cluster(
                        each.set, each.storage, each.count - Math.sqrt(solution.whole()) / 10)))
        .toList();
  }

  /** Counts of all the arcs from some size up, where a fraction of one is the most storage. */
  private Stream<Cluster> totals() {
    return steps(0.5)
        .filter(cluster -> solution.isFractional(cluster.count))
        .sorted(
            Comparator.comparingDouble(each -> -part(each.count) * each.storage * decided(each)))
        .limit(TOTALS);
  }

  /**
   * The part of an arc's storage that a total decides on. That is little if an arc of nearly the
   * same size makes the count whole again.
   */
  private double decided(Cluster total) {
    double count = 0;
    for (int arc : used) {
      count += share[arc];
      if (net.storage(arc) < total.storage && !solution.isFractional(count)) {
        return 1 - (double) net.storage(arc) / total.storage;
      }
    }
    return 1;
  }

  /**
   * The counts of all the arcs from some size up, at each fractional arc and each large step in
   * size. The size is this part of the way from an arc in use down to the next.
   */
  private Stream<Cluster> steps(double down) {
    List<Cluster> found = new ArrayList<>();
    double count = 0;
    for (int i = 0; i < used.length; i++) {
      count += share[used[i]];
      long storage = net.storage(used[i]);
      long next = i + 1 < used.length ? net.storage(used[i + 1]) : 0;
      if (next < storage && (part(share[used[i]]) > solution.whole() || next < storage / 2)) {
        found.add(new Cluster(clusters.sets(), storage - (long) (down * (storage - next)), count));
      }
    }
    return found.stream();
  }

  /** How many of these arcs the solution stores. */
  double count(BitSet arcs) {
    return arcs.stream().mapToDouble(arc -> share[arc]).sum();
  }

  /** The promise grows with the size of the fractional arcs, and as their count nears a half. */
  private Candidate weighed(Split split, double factor) {
    double open = 1e-9;
    double bytes = 0;
    for (int arc : split.arcs().stream().filter(each -> share[each] > 0).toArray()) {
      open += part(share[arc]);
      bytes += part(share[arc]) * solution.size(arc);
    }
    double breadth = Math.pow(split.arcs().cardinality(), BREADTH);
    return new Candidate(
        split, Math.sqrt(part(count(split.arcs()))) * bytes / open * breadth * factor);
  }

  /**
   * The clusters around a version that are the largest with their count, where that is not whole.
   */
  private List<Cluster> around(int version, long storage) {
    double[] count = new double[clusters.sets() + 1];
    for (int arc : used) {
      count[net.head(arc)] += net.storage(arc) >= storage ? share[arc] : 0;
    }
    for (int set = 0; set < clusters.sets(); set++) {
      count[outer(set)] += count[set];
    }
    List<Cluster> found = new ArrayList<>();
    for (int set = version; set >= 0; set = outer(set)) {
      if (solution.isFractional(count[set])
          && (outer(set) < 0 || count[outer(set)] > count[set] + solution.whole())) {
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
      if (inside[net.head(arc)]
          && net.storage(arc) >= cluster.storage
          && solution.counted().test(arc)) {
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

  /** The arcs by falling key. */
  private static int[] sorted(IntStream arcs, IntToDoubleFunction key) {
    return arcs.boxed()
        .sorted(Comparator.comparingDouble(arc -> -key.applyAsDouble(arc)))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
