package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the sum rule of docs/proofs.md for each commodity's heights, in exact integers. The rule
 * holds for any heights, so nothing else in this package has to be right for the bound to be.
 * Heights are rounded to binary fractions.
 */
final class ExactBound {
  final LagrangianBound inequality;
  private final Target target;
  private final double price;
  private final Arcs arcs;
  private final @Nullable Lister lister;
  private final int places;
  private final double gap;

  /** By arc, the weighted climbs; and by node, the heights in hand. Both have so many places. */
  private final long[] load;

  private final long[] height;
  private final List<Proof.Potential> potentials = new ArrayList<>();
  private final BitSet counted = new BitSet();
  private long promised;
  private boolean overflowed;
  private double estimate = Double.NEGATIVE_INFINITY;

  /** The gap, in retrieval, is that within which arcs should be dropped; or 0. */
  ExactBound(Iterate at, Target target, double gap) {
    this.target = target;
    this.gap = gap;
    arcs = at.arcs;
    price = at.price;
    lister = target.search.certifying() ? new Lister(arcs.net, arcs.nearest) : null;
    double all = price * target.box().storage() + target.box().retrieval();
    for (Commodity commodity : at.commodities) {
      all += 2 * commodity.weight() * commodity.top() + gap;
    }
    inequality =
        new LagrangianBound(
            arcs.net,
            at.price,
            at.counts,
            count ->
                Math.min(
                    0x1p60 / at.counts.size(),
                    at.countRows.get(at.counts.indexOf(count)).multiplier()),
            all);
    at.excluded.stream().forEach(inequality::exclude);
    places = Math.min(lister == null ? Long.SIZE : target.places(price, 0), inequality.shift());
    load = new long[arcs.count()];
    height = new long[arcs.root + 1];
  }

  /** Takes a commodity's heights, which are 0 for all but the raised versions. */
  void add(Commodity commodity, IntList raised, double[] rough) {
    double scale = Math.scalb(1.0, places);
    for (int i = 0; i < raised.size(); i++) {
      height[raised.get(i)] = Math.max(0, Math.round(rough[raised.get(i)] * scale));
    }
    if (commodity.members().length == 1 && !raised.isEmpty()) {
      lift(commodity.members()[0], gap / commodity.weight() * scale);
    }
    try {
      long weight = 0;
      for (int v : commodity.members()) {
        if (counted.get(v)) {
          throw new IllegalStateException("a version is in two commodities");
        }
        counted.set(v);
        weight += arcs.net.weight(v);
        promised = Math.addExact(promised, Math.multiplyExact(arcs.net.weight(v), height[v]));
      }
      for (int i = 0; i < raised.size(); i++) {
        chargeInto(raised.get(i), weight);
      }
    } catch (ArithmeticException overflow) {
      overflowed = true;
    }
    if (lister != null) {
      int[] versions = raised.toArray();
      long[] rises = Arrays.stream(versions).mapToLong(v -> height[v]).toArray();
      potentials.add(lister.ofRises(versions, rises, places, commodity.members()));
    }
    for (int i = 0; i < raised.size(); i++) {
      height[raised.get(i)] = 0;
    }
  }

  /**
   * Raising the only member costs the bound nothing, as every plan enters it once. It adds to the
   * reduced cost of each arc that would bring it late.
   */
  private void lift(int v, double rise) {
    if (height[v] > 0) {
      height[v] = Numbers.add(height[v], (long) rise);
    }
  }

  private void chargeInto(int v, long weight) {
    long here = height[v];
    long longest = here >> places;
    for (int arc = arcs.first[v], end = arcs.first[v + 1];
        arc < end && arcs.length[arc] <= longest;
        arc++) {
      long climb = here - (arcs.length[arc] << places) - height[arcs.tail[arc]];
      if (climb > 0) {
        load[arc] = Math.addExact(load[arc], Math.multiplyExact(weight, climb));
      }
    }
  }

  /** The bound of all that was added; none if the numbers are too large. */
  Optional<Proof.Leaf> leaf() {
    if (overflowed) {
      return Optional.empty();
    }
    try {
      long unit = 1L << (inequality.shift() - places);
      for (int arc = 0; arc < load.length; arc++) {
        inequality.charge(arc, Math.multiplyExact(load[arc], unit));
      }
      inequality.use(potentials, 1, 0);
      inequality.addConstant(promised, places);
      inequality.addConstant(arcs.least, 0);
      Proof.Leaf leaf = inequality.leaf(target.search.problem());
      estimate = target.objective(inequality.amount(), price);
      return Optional.of(target.capped(leaf));
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  /** The {@link #leaf}'s bound in floating point, which may be negative. */
  double estimate() {
    return estimate;
  }
}
