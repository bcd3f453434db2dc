package org.deltaplan.algorithm.bound;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * A Lagrangian bound in exact integers. Any non-negative potentials and prices give a valid one:
 * they turn retrieval plus priced storage into a cost per arc, and no plan beats the cheapest
 * arborescence. An overflow throws {@link ArithmeticException}.
 */
final class LagrangianBound {
  private final Network net;
  private final double price;

  /** Everything is in units of 2 to the minus this. */
  private final int shift;

  private final long[] cost;
  private final double[] mixed;
  private final long[] dense;
  private long constant;

  /**
   * Takes the master's dual values as they are. The size is about that of the priced budget and
   * objective.
   */
  static LagrangianBound of(
      Network net, Commodities commodities, MasterProgram master, double size, Runnable check) {
    Map<Integer, List<PotentialCut>> active = new TreeMap<>();
    double magnitude = size;
    for (PotentialCut cut : master.cuts) {
      if (cut.commodity != PotentialCut.CONNECTS && master.dual(cut) > 0) {
        active.computeIfAbsent(cut.commodity, k -> new ArrayList<>()).add(cut);
        magnitude +=
            master.dual(cut)
                * commodities.weight[cut.commodity]
                * Arrays.stream(cut.potential).max().orElse(0);
      }
    }
    for (ArcCount count : master.counts) {
      magnitude += Math.abs(master.price(count)) * (1 + count.least);
    }
    LagrangianBound certificate = new LagrangianBound(net, master.price(), magnitude);
    active.forEach(
        (k, cuts) -> {
          check.run();
          certificate.addCommodity(commodities.members[k], cuts, master::dual);
        });
    master.counts.forEach(count -> certificate.addCount(count, master.price(count)));
    return certificate;
  }

  /** The magnitude is about the largest sum that will arise; it sets the precision. */
  private LagrangianBound(Network net, double price, double magnitude) {
    this.net = net;
    this.price = price;
    shift = Math.max(0, Math.min(24, 56 - Math.getExponent(magnitude + 1)));
    cost = new long[net.arcs()];
    Arrays.setAll(
        cost,
        arc ->
            Math.min(
                Network.MAX_TOTAL / 2, Numbers.times(net.storage(arc), Math.scalb(price, shift))));
    mixed = new double[net.versions() + 1];
    dense = new long[net.versions() + 1];
  }

  /**
   * Bounds one commodity's retrieval by a mixture of its cuts' potentials. Call it once per
   * commodity.
   */
  private void addCommodity(
      int[] members, List<PotentialCut> cuts, ToDoubleFunction<PotentialCut> share) {
    IntList raised = new IntList();
    for (PotentialCut cut : cuts) {
      double factor = Math.scalb(share.applyAsDouble(cut), shift);
      for (int i = 0; factor > 0 && i < cut.versions.length; i++) {
        int v = cut.versions[i];
        mixed[v] += factor * cut.potential[i];
        if (dense[v] == 0 && mixed[v] > 0) {
          dense[v] = 1;
          raised.add(v);
        }
      }
    }
    int[] versions = raised.toArray();
    for (int v : versions) {
      dense[v] = (long) mixed[v];
      mixed[v] = 0;
    }
    long weight = 0;
    for (int v : members) {
      weight += net.weight(v);
      constant = Math.addExact(constant, Math.multiplyExact(net.weight(v), dense[v]));
    }
    for (int v : versions) {
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        long rise = dense[v] - dense[net.tail(arc)];
        if (rise >> shift >= net.retrieval(arc)) {
          cost[arc] =
              Math.subtractExact(
                  cost[arc], Math.multiplyExact(weight, rise - (net.retrieval(arc) << shift)));
        }
      }
    }
    for (int v : versions) {
      dense[v] = 0;
    }
  }

  /** Prices a count: a positive price is on its lower limit, and a negative one on its upper. */
  private void addCount(ArcCount count, double price) {
    long scaled = (long) Math.scalb(price, shift);
    if (scaled > 0 || (scaled < 0 && count.most < Integer.MAX_VALUE)) {
      constant =
          Math.addExact(
              constant, Math.multiplyExact(scaled, scaled > 0 ? count.least : count.most));
      count.arcs.stream().forEach(arc -> cost[arc] = Math.subtractExact(cost[arc], scaled));
    }
  }

  int[] cheapest() {
    long least = Arrays.stream(cost).min().orElse(0);
    return new Arborescence(net, arc -> Math.subtractExact(cost[arc], least)).arcs();
  }

  /** The bound for MSR, given the arcs of {@link #cheapest}. */
  long leastRetrieval(int[] cheapest, long storage) {
    return whole(
        total(cheapest).subtract(new BigDecimal(price).multiply(BigDecimal.valueOf(storage))));
  }

  /** The bound for BSR. */
  long leastStorage(int[] cheapest, long retrieval) {
    return price > 0
        ? whole(
            total(cheapest)
                .subtract(BigDecimal.valueOf(retrieval))
                .divide(new BigDecimal(price), 0, RoundingMode.CEILING))
        : 0;
  }

  /** No plan has less retrieval plus price times storage. */
  private BigDecimal total(int[] cheapest) {
    BigDecimal total = BigDecimal.valueOf(constant);
    for (int arc : cheapest) {
      total = total.add(BigDecimal.valueOf(cost[arc]));
    }
    return total.multiply(new BigDecimal(Math.scalb(1.0, -shift)));
  }

  private static long whole(BigDecimal bound) {
    return Math.min(
        Network.MAX_TOTAL,
        Numbers.floor(bound.max(BigDecimal.ZERO).setScale(0, RoundingMode.CEILING)));
  }
}
