package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.deltaplan.model.Network;

/** Some versions of a graph, with the arcs into them that a plan within the radius can store. */
final class Part {
  /** Its versions are numbered from 0, in the order given. */
  final Network net;

  /** Each version's least possible retrieval, with 0 for the root at the end. */
  final long[] nearest;

  /** The least possible sum of retrieval. */
  final BigInteger quickest;

  private final Network whole;
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final Map<Long, Integer> arcs = new HashMap<>();

  /** Refuses a part that a usable delta enters from outside. */
  Part(Network whole, long[] distance, long radius, int[] versions, Tokens in) {
    this.whole = whole;
    nearest = new long[versions.length + 1];
    BigInteger sum = BigInteger.ZERO;
    for (int v : versions) {
      sum = sum.add(BigInteger.valueOf(whole.weight(v)).multiply(BigInteger.valueOf(distance[v])));
      nearest[numbers.size()] = distance[v];
      numbers.put(v, numbers.size());
    }
    quickest = sum;
    numbers.put(whole.root(), versions.length);
    Network.Builder builder =
        new Network.Builder(Arrays.stream(versions).mapToLong(whole::weight).toArray());
    for (int head = 0; head < versions.length; head++) {
      for (int i = 0; i < whole.inDegree(versions[head]); i++) {
        int arc = whole.inArc(versions[head], i);
        if (whole.retrieval(arc) <= radius - distance[whole.tail(arc)]) {
          Integer tail = numbers.get(whole.tail(arc));
          if (tail == null) {
            throw in.refuse("a delta enters the part from version " + (whole.tail(arc) + 1));
          }
          int own = builder.add(tail, head, whole.storage(arc), whole.retrieval(arc));
          arcs.put(key(whole.tail(arc), versions[head]), own);
        }
      }
    }
    net = builder.build();
  }

  private long key(int tail, int head) {
    return (long) tail * whole.versions() + head;
  }

  /** Dijkstra's algorithm from the root. */
  static long[] nearest(Network net) {
    long[] nearest = new long[net.versions() + 1];
    Arrays.fill(nearest, -1);
    PriorityQueue<long[]> queue = new PriorityQueue<>(Comparator.comparingLong(pair -> pair[0]));
    queue.add(new long[] {0, net.root()});
    while (!queue.isEmpty()) {
      long[] pair = queue.remove();
      int u = (int) pair[1];
      if (nearest[u] < 0) {
        nearest[u] = pair[0];
        for (int i = 0; i < net.outDegree(u); i++) {
          int arc = net.outArc(u, i);
          queue.add(new long[] {Math.addExact(pair[0], net.retrieval(arc)), net.head(arc)});
        }
      }
    }
    return nearest;
  }

  /** Reads a version of this part. */
  int version(String word, Tokens in) {
    Integer number = numbers.get((int) in.number(word, "version", 1, whole.versions()) - 1);
    if (number == null) {
      throw in.refuse("version " + word + " is not in the part");
    }
    return number;
  }

  /** Reads the two ends of an arc, and returns it; or -1 if it is not one of the part's. */
  int arc(Tokens in) {
    int from = (int) in.number(in.word(), "version", 0, whole.versions());
    int to = (int) in.number(in.word(), "version", 1, whole.versions());
    return arcs.getOrDefault(key(from == 0 ? whole.root() : from - 1, to - 1), -1);
  }
}
