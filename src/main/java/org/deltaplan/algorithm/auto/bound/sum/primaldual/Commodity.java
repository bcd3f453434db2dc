package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.Grouping;
import org.deltaplan.model.Network;

/**
 * Versions that share a unit of flow from the root, each in proportion to its weight. Heights and
 * prices are per unit of weight. A commodity never changes, so the nodes of a search can share it.
 *
 * @param support the arcs that its flow may use in the restricted program
 * @param outside its prices on other arcs
 * @param nodes the members, then the other versions that the support touches
 * @param height the multiplier of each node's flow conservation
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Commodity(
    int[] members, long weight, Support support, Prices outside, int[] nodes, double[] height) {

  /** The multipliers of "the flow on an arc is at most its share". */
  @SuppressWarnings("ArrayRecordComponent")
  record Prices(int[] arcs, float[] price) {
    static final Prices NONE = new Prices(new int[0], new float[0]);
  }

  /** Arcs, each with its flow, its price and the number of rounds for which it has had no use. */
  @SuppressWarnings("ArrayRecordComponent")
  record Support(int[] arcs, double[] flow, double[] price, byte[] idle) {
    int size() {
      return arcs.length;
    }

    /** The entries at these places. One beyond the end has no flow and no price yet. */
    Support select(int[] places, int[] newArcs, byte[] newIdle) {
      Support next =
          new Support(
              new int[places.length],
              new double[places.length],
              new double[places.length],
              new byte[places.length]);
      for (int j = 0; j < places.length; j++) {
        int i = places[j];
        next.arcs[j] = newArcs[i];
        next.idle[j] = newIdle[i];
        next.flow[j] = i < flow.length ? flow[i] : 0;
        next.price[j] = i < price.length ? price[i] : 0;
      }
      return next;
    }
  }

  /** About so many commodities, each a part of an old one, whose support and heights it takes. */
  static Commodity[] split(Network net, int[] plan, Commodity[] old, int most) {
    int[] groupOf =
        Grouping.numbers(net, Arrays.stream(old).map(Commodity::members).toArray(int[][]::new));
    double[] height = new double[net.versions()];
    List<Commodity> parts = new ArrayList<>();
    for (int[] members : Grouping.of(net, plan, groupOf, most)) {
      Commodity whole = old[groupOf[members[0]]];
      for (int i = 0; i < whole.nodes.length; i++) {
        height[whole.nodes[i]] = whole.height[i];
      }
      int[] nodes =
          IntStream.concat(Arrays.stream(members), Arrays.stream(whole.nodes)).distinct().toArray();
      parts.add(
          new Commodity(
              members,
              Arrays.stream(members).mapToLong(net::weight).sum(),
              whole.support,
              whole.outside,
              nodes,
              Arrays.stream(nodes).mapToDouble(v -> height[v]).toArray()));
    }
    return parts.toArray(Commodity[]::new);
  }

  /** The height of its highest member. */
  double top() {
    double top = 0;
    for (int i = 0; i < members.length; i++) {
      top = Math.max(top, height[i]);
    }
    return top;
  }

  /** Takes what it pays in the restricted program off the arcs' costs. */
  void takeOff(double[] costs) {
    for (int i = 0; i < support.size(); i++) {
      costs[support.arcs[i]] -= weight * support.price[i];
    }
  }

  Commodity with(Support newSupport, double[] newHeight) {
    return new Commodity(members, weight, newSupport, outside, nodes, newHeight);
  }

  Commodity with(Prices newOutside) {
    return new Commodity(members, weight, support, newOutside, nodes, height);
  }

  /** With new numbers for the arcs. Those that have none, but -1, are left out. */
  Commodity renumbered(int[] number) {
    int[] inside = Arrays.stream(support.arcs).map(arc -> number[arc]).toArray();
    int[] places = IntStream.range(0, inside.length).filter(i -> inside[i] >= 0).toArray();
    int[] arcs = new int[outside.arcs.length];
    float[] price = new float[arcs.length];
    int count = 0;
    for (int i = 0; i < arcs.length; i++) {
      arcs[count] = number[outside.arcs[i]];
      price[count] = outside.price[i];
      count += arcs[count] >= 0 ? 1 : 0;
    }
    return new Commodity(
        members,
        weight,
        support.select(places, inside, support.idle),
        new Prices(Arrays.copyOf(arcs, count), Arrays.copyOf(price, count)),
        nodes,
        height);
  }
}
