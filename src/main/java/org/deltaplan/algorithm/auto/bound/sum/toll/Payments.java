package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.graph.Arcs;
import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * What the commodities pay each arc: their weights times what it climbs. By the sum rule of
 * docs/proofs.md, that gives a bound whatever the heights are.
 */
final class Payments {
  /** By arc: the weight that pays for it, and that which pays its whole toll. */
  final long[] payers;

  final long[] tolled;

  /** By arc, in ticks. */
  private final long[] paid;

  private final TolledPaths paths;
  private final Arcs arcs;
  private final long[] bare;
  private final long[] height;
  private final @Nullable Lister lister;
  private final List<Proof.Potential> potentials = new ArrayList<>();

  /** The weighted heights of the members. */
  private long promised;

  Payments(TolledPaths paths, boolean certifying) {
    this.paths = paths;
    arcs = paths.arcs;
    paid = new long[arcs.count()];
    payers = new long[paid.length];
    tolled = new long[paid.length];
    bare = new long[paid.length];
    Arrays.setAll(bare, paths::bare);
    height = new long[arcs.root + 1];
    lister = certifying ? new Lister(arcs.net, arcs.nearest) : null;
  }

  /**
   * Takes a commodity at a level. No version may be in two.
   *
   * @throws ArithmeticException if the numbers are too large
   */
  void add(Moat moat, long level) {
    int[] raised = Arrays.copyOf(moat.versions(), moat.within(level));
    for (int i = 0; i < raised.length; i++) {
      height[raised[i]] = level - moat.distances()[i];
    }
    for (int v : moat.members()) {
      promised = Math.addExact(promised, Math.multiplyExact(arcs.net.weight(v), height[v]));
    }
    for (int v : raised) {
      payInto(v, moat.weight());
    }
    if (lister != null) {
      long[] rises = Arrays.stream(raised).mapToLong(v -> height[v]).toArray();
      potentials.add(lister.ofRises(raised, rises, paths.places, moat.members()));
    }
    for (int v : raised) {
      height[v] = 0;
    }
  }

  private void payInto(int v, long weight) {
    long here = height[v];
    int[] tail = arcs.tail;
    for (int arc = arcs.first[v], end = arcs.first[v + 1]; arc < end && bare[arc] < here; arc++) {
      long rise = here - height[tail[arc]];
      if (rise > bare[arc]) {
        paid[arc] = Math.addExact(paid[arc], Math.multiplyExact(weight, rise - bare[arc]));
        payers[arc] += weight;
        tolled[arc] += rise >= paths.length[arc] ? weight : 0;
      }
    }
  }

  /** What an arc is paid, in retrieval. */
  double retrieval(int arc) {
    return paths.retrieval((double) paid[arc]);
  }

  /**
   * The bytes that the deltas of a plan, in the search's arcs, are paid less than their surcharges.
   */
  double unpaid(int[] plan, Tolls tolls, double price) {
    return Arrays.stream(plan)
        .map(arcs::own)
        .filter(arc -> arcs.tail[arc] != arcs.root)
        .mapToDouble(arc -> Math.max(0, tolls.surcharge(arc) - retrieval(arc) / price))
        .sum();
  }

  /** The inequality of all that was added, with the counts at some multipliers. */
  LagrangianBound inequality(
      Target target, double price, List<ArcCount> counts, double[] multipliers) {
    double magnitude =
        price * target.box().storage()
            + target.box().retrieval()
            + 2 * paths.retrieval((double) promised);
    LagrangianBound bound =
        new LagrangianBound(
            target.search.network(),
            price,
            counts,
            count -> multipliers[counts.indexOf(count)],
            magnitude);
    int[] climbing = IntStream.range(0, paid.length).filter(arc -> paid[arc] > 0).toArray();
    bound.charge(
        Arrays.stream(climbing).map(arc -> arcs.origin[arc]).toArray(),
        Arrays.stream(climbing).mapToLong(arc -> paid[arc]).toArray(),
        paths.retrieval(1));
    bound.use(potentials, 1, 0);
    bound.addConstant(promised, paths.places);
    bound.addConstant(arcs.least, 0);
    return bound;
  }
}
