package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/** Some versions, with the usable arcs into them. Retrieval is in the proof's unit of time. */
final class Part {
  /** Its versions are numbered from 0, in the order given, and its arcs by their heads. */
  final Network net;

  /** Each arc's number in the graph. */
  final int[] origin;

  /** Each version's least possible retrieval, with 0 for the root at the end. */
  final long[] nearest;

  /** The least possible sum of retrieval. */
  final BigInteger quickest;

  /** For a potential to work in. It finds and leaves them at nearest, with only the root listed. */
  final long[] height;

  final boolean[] listed;

  private final Remainder whole;
  private final Map<Integer, Integer> numbers = new HashMap<>();

  /** Refuses a part that a usable delta enters from outside. */
  Part(Remainder whole, int[] versions, long scale, Tokens in) {
    this.whole = whole;
    Network all = whole.net;
    nearest = new long[versions.length + 1];
    BigInteger sum = BigInteger.ZERO;
    for (int v : versions) {
      long time = Numbers.multiply(scale, whole.nearest[v]);
      if (time > Network.MAX_TOTAL) {
        throw in.refuse("the scale is too large for this graph");
      }
      sum = sum.add(BigInteger.valueOf(all.weight(v)).multiply(BigInteger.valueOf(time)));
      nearest[numbers.size()] = time;
      numbers.put(v, numbers.size());
    }
    quickest = sum;
    height = nearest.clone();
    listed = new boolean[versions.length + 1];
    listed[versions.length] = true;
    numbers.put(all.root(), versions.length);
    Network.Builder builder =
        new Network.Builder(Arrays.stream(versions).mapToLong(all::weight).toArray());
    IntStream.Builder origins = IntStream.builder();
    for (int head = 0; head < versions.length; head++) {
      for (int i = 0; i < all.inDegree(versions[head]); i++) {
        int arc = all.inArc(versions[head], i);
        if (whole.isUsable(arc)) {
          Integer tail = numbers.get(all.tail(arc));
          if (tail == null) {
            throw in.refuse("a delta enters the part from version " + (all.tail(arc) + 1));
          }
          // A product that is cut off at 2^63 - 1 is still too long for any climb.
          builder.add(tail, head, all.storage(arc), Numbers.multiply(scale, all.retrieval(arc)));
          origins.add(arc);
        }
      }
    }
    net = builder.build();
    origin = origins.build().toArray();
  }

  /** Reads a version of this part. */
  int version(String word, Tokens in) {
    Integer number = numbers.get(whole.version(word, in));
    if (number == null) {
      throw in.refuse("version " + word + " is not in the part");
    }
    return number;
  }

  /** Reads the rest of a line as arcs, and returns those that are the part's. */
  BitSet arcs(Tokens in) {
    BitSet arcs = new BitSet();
    while (in.hasMore()) {
      int arc = whole.arc(in);
      Integer head = whole.isUsable(arc) ? numbers.get(whole.net.head(arc)) : null;
      if (head != null) {
        int first = net.inArc(head, 0);
        arcs.set(Arrays.binarySearch(origin, first, first + net.inDegree(head), arc));
      }
    }
    return arcs;
  }
}
