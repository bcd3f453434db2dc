package org.deltaplan.verify.proof;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.deltaplan.model.Network;

/** Some versions of a graph, with the arcs into them that a plan within the radius can store. */
final class Part {
  /** Its versions are numbered from 0, in the order given. */
  final Network net;

  /** Each version's least possible retrieval, with 0 for the root at the end. */
  final long[] nearest;

  private final Network whole;
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final Map<List<Integer>, Integer> arcs = new HashMap<>();

  /** Refuses a part that a usable delta enters from outside. */
  Part(Network whole, long[] nearestInWhole, long radius, int[] versions, Tokens in) {
    this.whole = whole;
    nearest = new long[versions.length + 1];
    for (int v : versions) {
      nearest[numbers.size()] = nearestInWhole[v];
      numbers.put(v, numbers.size());
    }
    numbers.put(whole.root(), versions.length);
    Network.Builder builder =
        new Network.Builder(Arrays.stream(versions).mapToLong(whole::weight).toArray());
    for (int head = 0; head < versions.length; head++) {
      for (int i = 0; i < whole.inDegree(versions[head]); i++) {
        int arc = whole.inArc(versions[head], i);
        if (whole.retrieval(arc) <= radius - nearestInWhole[whole.tail(arc)]) {
          Integer tail = numbers.get(whole.tail(arc));
          if (tail == null) {
            throw in.refuse("a delta enters the part from version " + (whole.tail(arc) + 1));
          }
          arcs.put(
              List.of(whole.tail(arc), versions[head]),
              builder.add(tail, head, whole.storage(arc), whole.retrieval(arc)));
        }
      }
    }
    net = builder.build();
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
    return arcs.getOrDefault(List.of(from == 0 ? whole.root() : from - 1, to - 1), -1);
  }
}
