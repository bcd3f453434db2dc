package org.deltaplan.solve.bound;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;

/**
 * A Lagrangian bound in exact integers. Any non-negative potentials and prices give a valid one:
 * they turn retrieval plus priced storage into a cost per arc, and no plan beats the cheapest
 * arborescence. An overflow throws {@link ArithmeticException}.
 */
final class Certificate {
  private final Network net;
  private final double rate;

  /** Everything is in units of 2 to the minus this. */
  private final int shift;

  private final long[] cost;
  private final double[] mixed;
  private final long[] dense;
  private long constant;

  /** The magnitude is about the largest sum that will arise; it sets the precision. */
  Certificate(Network net, double rate, double magnitude) {
    this.net = net;
    this.rate = rate;
    shift = Math.max(0, Math.min(24, 56 - Math.getExponent(magnitude + 1)));
    cost = new long[net.arcs()];
    Arrays.setAll(
        cost,
        arc ->
            Math.min(
                Network.MAX_TOTAL / 2, Numbers.times(net.storage(arc), Math.scalb(rate, shift))));
    mixed = new double[net.versions() + 1];
    dense = new long[net.versions() + 1];
  }

  /**
   * Bounds one commodity's retrieval by a mixture of its cuts' potentials. Call it once per
   * commodity.
   */
  void addCommodity(int[] members, List<Cut> cuts, ToDoubleFunction<Cut> share) {
    IntList raised = new IntList();
    for (Cut cut : cuts) {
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
  void addCount(Count count, double price) {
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

  /** The bound on the objective, given the arcs of {@link #cheapest}. */
  long bound(int[] cheapest, Problem.Kind kind, long budget) {
    BigDecimal total = BigDecimal.valueOf(constant);
    for (int arc : cheapest) {
      total = total.add(BigDecimal.valueOf(cost[arc]));
    }
    // Every plan has retrieval + rate · storage of at least this.
    total = total.multiply(new BigDecimal(Math.scalb(1.0, -shift)));
    BigDecimal bound =
        kind.budgetsStorage()
            ? total
                .subtract(new BigDecimal(rate).multiply(BigDecimal.valueOf(budget)))
                .setScale(0, RoundingMode.CEILING)
            : rate > 0
                ? total
                    .subtract(BigDecimal.valueOf(budget))
                    .divide(new BigDecimal(rate), 0, RoundingMode.CEILING)
                : BigDecimal.ZERO;
    return Math.min(Network.MAX_TOTAL, Numbers.floor(bound.max(BigDecimal.ZERO)));
  }
}
