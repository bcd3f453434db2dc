package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * A height for each version, none below its least retrieval, and 0 for the root. An arc climbs if
 * its head is higher than its tail's height plus its retrieval cost. Nothing rests on how the
 * heights were chosen.
 */
final class Potential {
  /** The arcs that climb, in rising order, and where the window of each starts and ends. */
  final int[] arcs;

  final long[] from;
  final long[] to;

  /** The greatest height that was listed, or 0. */
  final long highest;

  /** The versions after "for", their weight, and their weighted heights above the least. */
  final int[] members;

  final BigInteger weight;
  final BigInteger gain;

  /** Reads the rest of a "potential" line. */
  Potential(Part part, Tokens in) {
    Map<Integer, Long> height = new HashMap<>();
    Set<Integer> group = new LinkedHashSet<>();
    for (boolean listing = true; in.hasMore(); ) {
      String word = in.word();
      if (listing && word.equals("for")) {
        listing = false;
        continue;
      }
      int v = part.version(word, in);
      if (listing ? height.containsKey(v) : !group.add(v)) {
        throw in.refuse("version " + word + " is given twice");
      }
      if (listing) {
        height.put(v, Math.max(part.nearest[v], in.number(in.word(), "height", 0, Long.MAX_VALUE)));
      }
    }
    complete(part, height);
    Network net = part.net;
    IntToLongFunction of = v -> height.getOrDefault(v, part.nearest[v]);
    IntToLongFunction head = a -> of.applyAsLong(net.head(a));
    IntToLongFunction tail = a -> of.applyAsLong(net.tail(a));
    // No arc climbs to a version at its least retrieval.
    arcs =
        height.keySet().stream()
            .flatMapToInt(v -> IntStream.range(0, net.inDegree(v)).map(i -> net.inArc(v, i)))
            .filter(a -> head.applyAsLong(a) - net.retrieval(a) > tail.applyAsLong(a))
            .sorted()
            .toArray();
    from = Arrays.stream(arcs).mapToLong(a -> tail.applyAsLong(a) + net.retrieval(a)).toArray();
    to = Arrays.stream(arcs).mapToLong(head).toArray();
    highest = height.values().stream().reduce(0L, Math::max);
    members = group.stream().mapToInt(v -> v).toArray();
    BigInteger weights = BigInteger.ZERO;
    BigInteger gains = BigInteger.ZERO;
    for (int v : members) {
      BigInteger own = BigInteger.valueOf(net.weight(v));
      weights = weights.add(own);
      gains = gains.add(own.multiply(BigInteger.valueOf(of.applyAsLong(v) - part.nearest[v])));
    }
    weight = weights;
    gain = gains;
  }

  /** Raises each version that is not listed just so far that no arc out of it climbs. */
  private static void complete(Part part, Map<Integer, Long> height) {
    Network net = part.net;
    Set<Integer> listed = new HashSet<>(height.keySet());
    PriorityQueue<long[]> queue = new PriorityQueue<>(Comparator.comparingLong(pair -> -pair[0]));
    height.forEach((v, h) -> queue.add(new long[] {h, v}));
    while (!queue.isEmpty()) {
      long[] pair = queue.remove();
      int v = (int) pair[1];
      for (int i = 0; i < net.inDegree(v) && pair[0] == height.getOrDefault(v, 0L); i++) {
        int u = net.tail(net.inArc(v, i));
        long needed = pair[0] - net.retrieval(net.inArc(v, i));
        if (u != net.root()
            && needed > height.getOrDefault(u, part.nearest[u])
            && !listed.contains(u)) {
          height.put(u, needed);
          queue.add(new long[] {needed, u});
        }
      }
    }
  }
}
