package org.deltaplan.verify.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;

/** What the steps of presolve have left of the graph. Versions and arcs keep their numbers. */
final class Remainder {
  final Network net;

  /** Each version's least possible retrieval, with 0 for the root at the end. */
  final long[] nearest;

  /** The least storage of a usable arc into each version. */
  private final long[] smallest;

  private final VersionGraph graph;
  private final int[] leader;
  private final long radius;
  private final BitSet gone = new BitSet();

  Remainder(VersionGraph graph, Twins twins, long radius, Tokens in) {
    this.graph = graph;
    this.radius = radius;
    leader = twins.leader;
    net = twins.network();
    nearest = new long[net.versions() + 1];
    smallest = new long[net.versions()];
    remove(IntStream.range(0, net.arcs()).filter(arc -> net.tail(arc) == net.head(arc)), in);
  }

  IntStream versions() {
    return IntStream.range(0, net.versions()).filter(v -> leader[v] == v);
  }

  /** Whether it is still there, and a plan within the radius can store it. */
  boolean isUsable(int arc) {
    return arc >= 0 && !gone.get(arc) && net.retrieval(arc) <= radius - nearest[net.tail(arc)];
  }

  /** Reads a version. */
  int version(String word, Tokens in) {
    return leader[(int) in.number(word, "version", 1, net.versions()) - 1];
  }

  /** Reads the two ends that an arc has in the graph, and returns it; or -1 if there is none. */
  int arc(Tokens in) {
    int from = (int) in.number(in.word(), "version", 0, net.versions());
    int to = (int) in.number(in.word(), "version", 1, net.versions());
    return graph.arc(from == 0 ? Plan.MATERIALISED : from - 1, to - 1);
  }

  /** Reads the rest of a "replace" line. The step changes neither nearest nor smallest. */
  void replace(Tokens in) {
    int arc = arc(in);
    int first = arc(in);
    boolean two = in.hasMore();
    int last = two ? arc(in) : first;
    if (!isUsable(arc)) {
      return;
    }
    gone.set(arc);
    if (!isUsable(first)
        || !isUsable(last)
        || !(net.materialises(first) || net.tail(first) == net.tail(arc))
        || (two && net.head(first) != net.tail(last))
        || net.head(last) != net.head(arc)) {
      throw in.refuse("the replacement is not another way to the same version");
    }
    long time = net.retrieval(arc) + (net.materialises(first) ? nearest[net.tail(arc)] : 0);
    long firstTime = two ? net.retrieval(first) : 0;
    long firstStorage = two ? net.storage(first) - smallest[net.head(first)] : 0;
    if (firstTime > time - net.retrieval(last)
        || firstStorage > net.storage(arc) - net.storage(last)) {
      throw in.refuse("the replacement is slower or larger");
    }
  }

  /** Takes arcs out, and works out nearest, by Dijkstra's algorithm, and smallest. */
  void remove(IntStream arcs, Tokens in) {
    arcs.forEach(gone::set);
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
          if (!gone.get(arc) && nearest[net.head(arc)] < 0) {
            queue.add(new long[] {Math.addExact(pair[0], net.retrieval(arc)), net.head(arc)});
          }
        }
      }
    }
    if (versions().anyMatch(v -> nearest[v] < 0)) {
      throw in.refuse("the drop leaves a version with no chain from the root");
    }
    Arrays.fill(smallest, Long.MAX_VALUE);
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (isUsable(arc)) {
        smallest[net.head(arc)] = Math.min(smallest[net.head(arc)], net.storage(arc));
      }
    }
  }
}
