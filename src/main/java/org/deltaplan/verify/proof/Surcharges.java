package org.deltaplan.verify.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * The "sets" line of the rule for spines. Every plan enters each set, so it stores at least the sum
 * of their prices, and beyond that the surcharges of its arcs.
 */
final class Surcharges {
  /** By arc, its storage less the prices of the sets that it enters. */
  final long[] ofArc;

  /** The sum of the prices. */
  final long base;

  /** A Fenwick tree of the prices of the sets that have begun, by how many places follow each. */
  private final long[] begun;

  /** Reads the rest of the line. */
  Surcharges(Network net, Tokens in) {
    int n = net.versions();
    List<SortedMap<Integer, Long>> from = new ArrayList<>();
    IntStream.range(0, n).forEach(place -> from.add(new TreeMap<>()));
    long sum = 0;
    for (int count = 0; in.hasMore(); count++) {
      int first = (int) in.number(in.word(), "place", 1, n) - 1;
      int last = (int) in.number(in.word(), "last place", first + 1, n) - 1;
      long price = in.number(in.word(), "room for the price", 0, Network.MAX_TOTAL - sum);
      if (count == 2L * n) {
        throw in.refuse("there are more than two sets for each version");
      }
      sum += price;
      from.get(first).merge(last, price, Long::sum);
    }
    base = sum;
    begun = new long[n + 1];
    ofArc = new long[net.arcs()];
    Arrays.setAll(ofArc, net::storage);
    for (int v = 0; v < n; v++) {
      from.get(v).forEach((last, price) -> begin(n - last, price));
      // An arc enters the sets that hold its head, but for those that hold its tail too.
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        ofArc[arc] -= reaching(v) - (net.tail(arc) > v ? reaching(net.tail(arc)) : 0);
      }
      for (int i = 0; i < net.outDegree(v); i++) {
        int arc = net.outArc(v, i);
        ofArc[arc] += net.head(arc) > v ? reaching(net.head(arc)) : 0;
      }
    }
    if (Arrays.stream(ofArc).anyMatch(surcharge -> surcharge < 0)) {
      throw in.refuse("the sets that an arc enters cost more than it stores");
    }
  }

  private void begin(int index, long price) {
    for (int i = index; i < begun.length; i += i & -i) {
      begun[i] += price;
    }
  }

  /**
   * The prices of the sets that have begun, and end at this place or later. None holds the root.
   */
  private long reaching(int place) {
    long sum = 0;
    for (int i = begun.length - 1 - place; i > 0; i -= i & -i) {
      sum += begun[i];
    }
    return sum;
  }
}
