package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * A height for each version, none below its least retrieval, and 0 for the root. An arc climbs if
 * its head is higher than its tail's height plus its retrieval cost. Nothing rests on how the
 * heights were chosen. Only the versions above their least retrieval are looked at.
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
    Network net = part.net;
    long[] height = part.height;
    List<Integer> listed = new ArrayList<>();
    Set<Integer> group = new LinkedHashSet<>();
    for (boolean listing = true; in.hasMore(); ) {
      String word = in.word();
      if (listing && word.equals("for")) {
        listing = false;
        continue;
      }
      int v = part.version(word, in);
      if (listing ? part.listed[v] : !group.add(v)) {
        throw in.refuse("version " + word + " is given twice");
      }
      if (listing) {
        listed.add(v);
        part.listed[v] = true;
        height[v] = Math.max(height[v], in.number(in.word(), "height", 0, Long.MAX_VALUE));
      }
    }
    highest = listed.stream().mapToLong(v -> height[v]).max().orElse(0);
    IntStream.Builder raised = IntStream.builder();
    arcs = complete(part, listed, raised);
    from = Arrays.stream(arcs).mapToLong(a -> height[net.tail(a)] + net.retrieval(a)).toArray();
    to = Arrays.stream(arcs).mapToLong(a -> height[net.head(a)]).toArray();
    members = group.stream().mapToInt(v -> v).toArray();
    BigInteger weights = BigInteger.ZERO;
    BigInteger gains = BigInteger.ZERO;
    for (int v : members) {
      BigInteger own = BigInteger.valueOf(net.weight(v));
      weights = weights.add(own);
      gains = gains.add(own.multiply(BigInteger.valueOf(height[v] - part.nearest[v])));
    }
    weight = weights;
    gain = gains;
    raised.build().forEach(v -> height[v] = part.nearest[v]);
    listed.forEach(v -> part.listed[v] = false);
  }

  /**
   * Raises each version that is not listed just so far that no arc out of it climbs, from the
   * highest down. Returns the arcs that climb, and tells the versions above their least retrieval,
   * since no arc climbs to any other.
   */
  private static int[] complete(Part part, List<Integer> listed, IntStream.Builder raised) {
    Network net = part.net;
    long[] height = part.height;
    IntStream.Builder climbing = IntStream.builder();
    PriorityQueue<long[]> queue = new PriorityQueue<>(Comparator.comparingLong(pair -> -pair[0]));
    listed.stream()
        .filter(v -> height[v] > part.nearest[v])
        .forEach(v -> queue.add(new long[] {height[v], v}));
    while (!queue.isEmpty()) {
      long[] pair = queue.remove();
      int v = (int) pair[1];
      if (pair[0] < height[v]) {
        continue;
      }
      raised.add(v);
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        int u = net.tail(arc);
        long needed = height[v] - net.retrieval(arc);
        if (needed > height[u] && part.listed[u]) {
          climbing.add(arc);
        } else if (needed > height[u]) {
          height[u] = needed;
          queue.add(new long[] {needed, u});
        }
      }
    }
    return climbing.build().sorted().toArray();
  }
}
