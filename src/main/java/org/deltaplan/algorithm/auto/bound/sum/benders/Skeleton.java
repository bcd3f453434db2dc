package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;

/**
 * The arcs that a fractional plan offers, with most versions bypassed by shortcuts over light arcs.
 * Flows are found here, and distances then extended to other versions.
 */
final class Skeleton {
  /** The capacity of a light arc: more than any commodity can use. */
  static final double UNLIMITED = 2;

  /** The smallest share or flow that counts. */
  static final double TINY = 1e-7;

  final Network net;
  final double[] capacity;
  final NodeContraction.Sources sources;

  /** The versions that are not bypassed, rising. The skeleton numbers them in this order. */
  final int[] kept;

  /** Each node's distance from the root, whatever the capacities. */
  final long[] quickest;

  private final int[] number;

  /** A flow may also use a heavy arc beyond its share, if it has a penalty that is not negative. */
  Skeleton(Network whole, double[] share, int[] sinks, IntToLongFunction penalty) {
    int n = whole.versions();
    boolean[] terminal = new boolean[n + 1];
    terminal[n] = true;
    Arrays.stream(sinks).forEach(v -> terminal[v] = true);
    NodeContraction shortcuts = new NodeContraction(n + 1);
    IntList shared = new IntList();
    for (int arc = 0; arc < whole.arcs(); arc++) {
      if (share[arc] == UNLIMITED) {
        shortcuts.add(whole.tail(arc), whole.head(arc), whole.retrieval(arc));
        continue;
      }
      if (share[arc] < 1 && penalty.applyAsLong(arc) >= 0) {
        shortcuts.add(
            whole.tail(arc), whole.head(arc), whole.retrieval(arc) + penalty.applyAsLong(arc));
      }
      if (share[arc] > TINY) {
        terminal[whole.tail(arc)] = true;
        terminal[whole.head(arc)] = true;
        shared.add(arc);
      }
    }
    sources = shortcuts.bypassAllBut(terminal);
    kept = IntStream.range(0, n).filter(v -> !sources.bypassed()[v]).toArray();
    number = new int[n + 1];
    Arrays.fill(number, -1);
    IntStream.range(0, kept.length).forEach(i -> number[kept[i]] = i);
    number[n] = kept.length;
    Network.Builder builder = new Network.Builder(new long[kept.length]);
    DoubleStream.Builder capacities = DoubleStream.builder();
    for (int arc : shared.toArray()) {
      builder.add(number[whole.tail(arc)], number[whole.head(arc)], 0, whole.retrieval(arc));
      capacities.add(share[arc]);
    }
    for (int v : kept) {
      for (int arc = sources.start()[v]; arc < sources.start()[v + 1]; arc++) {
        builder.add(number[sources.tail()[arc]], number[v], 0, sources.length()[arc]);
        capacities.add(UNLIMITED);
      }
    }
    net = builder.build();
    capacity = capacities.build().toArray();
    quickest = ShortestPaths.fromRoot(net);
  }

  /** The skeleton's number for a version or the root; -1 if it is bypassed. */
  int number(int node) {
    return number[node];
  }
}
