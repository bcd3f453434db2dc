package org.deltaplan.algorithm.auto.bound.master;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.deltaplan.graph.Partition;
import org.deltaplan.model.Network;

/**
 * Finds the connectivity cuts that a fractional plan breaks. Versions that light arcs join both
 * ways are never apart, and count as one.
 */
final class Connectivity {
  private final Network net;
  private final IntPredicate heavy;
  private final Partition parts;

  /** The arcs into a part from outside it. */
  private final int[] links;

  Connectivity(Network net, IntPredicate heavy) {
    this.net = net;
    this.heavy = heavy;
    parts = Partition.strong(net, heavy.negate());
    links =
        IntStream.range(0, net.arcs())
            .filter(arc -> part(net.tail(arc)) != part(net.head(arc)))
            .toArray();
  }

  private int part(int node) {
    return node == net.root() ? parts.count() : parts.of(node);
  }

  /** Some cuts that these shares of the heavy arcs break; none if there is none. */
  List<Cut> broken(double[] share) {
    Network.Builder used = new Network.Builder(new long[parts.count()]);
    DoubleStream.Builder capacities = DoubleStream.builder();
    for (int arc : links) {
      double capacity = heavy.test(arc) ? share[arc] : Double.POSITIVE_INFINITY;
      if (capacity > ShortSets.TINY) {
        used.add(part(net.tail(arc)), part(net.head(arc)), 0, 0);
        capacities.add(capacity);
      }
    }
    return new ShortSets(used.build(), capacities.build().toArray())
        .find().stream().<Cut>map(set -> new ConnectivityCut(net, versions(set))).toList();
  }

  private int[] versions(int[] set) {
    return Arrays.stream(set).flatMap(part -> Arrays.stream(parts.members(part))).toArray();
  }
}
