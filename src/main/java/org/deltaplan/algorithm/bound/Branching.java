package org.deltaplan.algorithm.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/**
 * Ways to branch. A budget is broken by buying a part of something large, and there are many near
 * copies of each such thing. So a split counts all the large arcs into a cluster, not one arc.
 */
final class Branching {
  /** The count of these arcs is at most {@code floor}, or it is more. */
  record Split(BitSet arcs, int floor) {}

  private record Candidate(int set, long storage, double count) {}

  private static final int ARCS_FOLLOWED = 3;
  private static final int SETS_PER_THRESHOLD = 3;
  private static final double WHOLE = 1e-4;

  private final Network net;
  private final IntPredicate heavy;

  /** The clusters are Edmonds' sets, under one more that holds everything. */
  private final Arborescence clusters;

  Branching(Network net, IntPredicate heavy) {
    this.net = net;
    this.heavy = heavy;
    clusters = Arborescence.ofStorage(net);
  }

  /** Some splits that cut off the solution; none if it is whole. */
  List<Split> of(double[] share) {
    List<Integer> largest =
        IntStream.range(0, share.length)
            .filter(arc -> part(share[arc]) > WHOLE)
            .boxed()
            .sorted(
                Comparator.comparingDouble(arc -> -Math.sqrt(part(share[arc])) * net.storage(arc)))
            .limit(ARCS_FOLLOWED)
            .toList();
    Set<Split> splits = new LinkedHashSet<>();
    for (int arc : largest) {
      for (long storage :
          new long[] {
            net.storage(arc) / 3, net.storage(arc) - net.storage(arc) / 4, net.storage(arc)
          }) {
        around(net.head(arc), storage, share).forEach(candidate -> splits.add(split(candidate)));
      }
      BitSet alone = new BitSet();
      alone.set(arc);
      splits.add(new Split(alone, 0));
    }
    return List.copyOf(splits);
  }

  /**
   * The clusters around a version that are the largest with their count, where that is not whole.
   */
  private List<Candidate> around(int version, long storage, double[] share) {
    double[] count = new double[clusters.sets() + 1];
    for (int arc = 0; arc < share.length; arc++) {
      count[net.head(arc)] += net.storage(arc) >= storage ? share[arc] : 0;
    }
    for (int set = 0; set < clusters.sets(); set++) {
      count[outer(set)] += count[set];
    }
    List<Candidate> found = new ArrayList<>();
    for (int set = version; set >= 0; set = outer(set)) {
      if (part(count[set]) > WHOLE && (outer(set) < 0 || count[outer(set)] > count[set] + WHOLE)) {
        found.add(new Candidate(set, storage, count[set]));
      }
    }
    int last = found.size() - 1;
    return last < SETS_PER_THRESHOLD
        ? found
        : List.of(found.get(last), found.get(last / 2), found.get(0));
  }

  private Split split(Candidate candidate) {
    boolean[] inside = new boolean[clusters.sets() + 1];
    inside[candidate.set] = true;
    for (int set = candidate.set - 1; set >= 0; set--) {
      inside[set] = inside[outer(set)];
    }
    BitSet arcs = new BitSet();
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (inside[net.head(arc)] && net.storage(arc) >= candidate.storage && heavy.test(arc)) {
        arcs.set(arc);
      }
    }
    return new Split(arcs, (int) candidate.count);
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
