package org.deltaplan.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/** A smaller network, and the way back: each of its plans lifts to one with the same costs. */
public final class Subnetwork {
  private final Network network;
  private final int[] origin;
  private final UnaryOperator<int[]> lift;

  private final IntUnaryOperator image;

  private Subnetwork(
      Network network, int[] origin, IntUnaryOperator image, UnaryOperator<int[]> lift) {
    this.image = image;
    this.network = network;
    this.origin = origin;
    this.lift = lift;
  }

  /** The same versions with only some arcs. */
  public static Subnetwork keeping(Network net, IntPredicate kept) {
    int[] origin = IntStream.range(0, net.arcs()).filter(kept).toArray();
    return renumbered(net, net.weights(), origin, v -> v);
  }

  /** The arcs that some plan can store while it retrieves every version within a radius. */
  public static Subnetwork within(Network net, long radius) {
    long[] nearest = ShortestPaths.fromRoot(net);
    return keeping(net, arc -> net.retrieval(arc) <= radius - nearest[net.tail(arc)]);
  }

  /** One weak component. Its plans lift to the arcs of its members, in their order. */
  public static Subnetwork component(Network net, int[] members) {
    int[] origin =
        Arrays.stream(members)
            .flatMap(v -> IntStream.range(0, net.inDegree(v)).map(i -> net.inArc(v, i)))
            .toArray();
    long[] weights = Arrays.stream(members).mapToLong(net::weight).toArray();
    return renumbered(net, weights, origin, v -> Arrays.binarySearch(members, v));
  }

  /**
   * Merges versions that reach one another over deltas of no cost. Some optimal plan enters each
   * such group once: keep the entry with the least retrieval, and hang the others from it for free.
   */
  public static Subnetwork mergingTwins(Network net) {
    IntPredicate free = free(net);
    Partition twins = twins(net);
    Subnetwork merged = merging(net, twins);
    return new Subnetwork(
        merged.network,
        merged.origin,
        twins::of,
        plan -> spread(net, twins, free, merged.lift(plan)));
  }

  /** The groups that {@link #mergingTwins} merges. */
  public static Partition twins(Network net) {
    return Partition.strong(net, free(net));
  }

  private static IntPredicate free(Network net) {
    return arc -> net.storage(arc) == 0 && net.retrieval(arc) == 0;
  }

  private static Subnetwork merging(Network net, Partition parts) {
    long[] weights = new long[parts.count()];
    for (int v = 0; v < net.versions(); v++) {
      weights[parts.of(v)] += net.weight(v);
    }
    int[] origin =
        IntStream.range(0, net.arcs())
            .filter(
                arc -> net.materialises(arc) || parts.of(net.tail(arc)) != parts.of(net.head(arc)))
            .toArray();
    return renumbered(net, weights, origin, parts::of);
  }

  private static int[] spread(Network net, Partition twins, IntPredicate free, int[] entries) {
    int[] arcs = new int[net.versions()];
    Arrays.fill(arcs, -1);
    IntList stack = new IntList();
    for (int arc : entries) {
      arcs[net.head(arc)] = arc;
      stack.add(net.head(arc));
    }
    while (!stack.isEmpty()) {
      int v = stack.pop();
      for (int i = 0; i < net.outDegree(v); i++) {
        int arc = net.outArc(v, i);
        int head = net.head(arc);
        if (arcs[head] < 0 && twins.of(head) == twins.of(v) && free.test(arc)) {
          arcs[head] = arc;
          stack.add(head);
        }
      }
    }
    return arcs;
  }

  private static Subnetwork renumbered(
      Network net, long[] weights, int[] origin, IntUnaryOperator number) {
    Network.Builder builder = new Network.Builder(weights);
    for (int arc : origin) {
      int tail = net.materialises(arc) ? weights.length : number.applyAsInt(net.tail(arc));
      builder.add(tail, number.applyAsInt(net.head(arc)), net.storage(arc), net.retrieval(arc));
    }
    return new Subnetwork(
        builder.build(),
        origin,
        number,
        plan -> Arrays.stream(plan).map(arc -> origin[arc]).toArray());
  }

  /** This reduction followed by one of its network. */
  public Subnetwork then(Subnetwork next) {
    int[] composed = Arrays.stream(next.origin).map(arc -> origin[arc]).toArray();
    UnaryOperator<int[]> first = lift;
    UnaryOperator<int[]> second = next.lift;
    return new Subnetwork(
        next.network, composed, image.andThen(next.image), plan -> first.apply(second.apply(plan)));
  }

  public Network network() {
    return network;
  }

  /** The original arc that an arc of the smaller network stands for. */
  public int origin(int arc) {
    return origin[arc];
  }

  /** The plan of the smaller network that shares the most arcs with a plan of the original. */
  public int[] project(int[] plan) {
    BitSet used = new BitSet();
    Arrays.stream(plan).forEach(used::set);
    int[] own = IntStream.range(0, origin.length).filter(arc -> used.get(origin[arc])).toArray();
    if (own.length == network.versions()) {
      int[] same = new int[own.length];
      Arrays.fill(same, -1);
      Arrays.stream(own).forEach(arc -> same[network.head(arc)] = arc);
      // Where the plan enters merged twins twice, the arcs that are left may form a cycle.
      if (Arrays.stream(same).allMatch(arc -> arc >= 0)
          && (same.length == plan.length
              || Partition.strong(network, arc -> same[network.head(arc)] == arc).count()
                  == same.length)) {
        return same;
      }
    }
    long foreign = Network.MAX_TOTAL;
    return new Arborescence(
            network, arc -> used.get(origin[arc]) ? 0 : foreign + network.storage(arc))
        .arcs();
  }

  /** An elimination order of the original, for this network. Merged versions go with their last. */
  public int[] order(int[] original) {
    int[] last = new int[network.versions()];
    for (int i = 0; i < original.length; i++) {
      last[image.applyAsInt(original[i])] = i;
    }
    return Sorting.indices(last.length, (a, b) -> last[a] < last[b]);
  }

  public int[] lift(int[] plan) {
    return lift.apply(plan);
  }
}
