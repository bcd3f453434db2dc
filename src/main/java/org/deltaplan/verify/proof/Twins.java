package org.deltaplan.verify.proof;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/** The "merge" steps: versions that reach one another over deltas of no cost become one. */
final class Twins {
  /** For each version, the one that stands for it; and the root for itself. */
  final int[] leader;

  private final Network net;
  private final BitSet merged = new BitSet();

  Twins(Network net) {
    this.net = net;
    leader = IntStream.rangeClosed(0, net.versions()).toArray();
  }

  /** Reads the rest of a "merge" line. */
  void merge(Tokens in) {
    int first = -1;
    int count = 0;
    do {
      int v = (int) in.number(in.word(), "version", 1, net.versions()) - 1;
      if (merged.get(v)) {
        throw in.refuse("version " + (v + 1) + " is merged already");
      }
      merged.set(v);
      first = count++ == 0 ? v : first;
      leader[v] = first;
    } while (in.hasMore());
    if (reached(first, true) < count || reached(first, false) < count) {
      throw in.refuse("the versions do not all reach one another over deltas of no cost");
    }
  }

  /** How many of its twins a leader reaches for free, along the deltas or against them. */
  private int reached(int first, boolean along) {
    Set<Integer> seen = new HashSet<>(List.of(first));
    for (Deque<Integer> stack = new ArrayDeque<>(seen); !stack.isEmpty(); ) {
      int v = stack.pop();
      for (int i = 0; i < (along ? net.outDegree(v) : net.inDegree(v)); i++) {
        int arc = along ? net.outArc(v, i) : net.inArc(v, i);
        int next = along ? net.head(arc) : net.tail(arc);
        boolean free = net.storage(arc) == 0 && net.retrieval(arc) == 0;
        if (free && leader[next] == first && seen.add(next)) {
          stack.push(next);
        }
      }
    }
    return seen.size();
  }

  /** The graph with its arcs and weights moved to the leaders. Everything keeps its number. */
  Network network() {
    long[] weights = new long[net.versions()];
    Arrays.setAll(weights, v -> leader[v] == v ? net.weight(v) : 0);
    merged.stream().filter(v -> leader[v] != v).forEach(v -> weights[leader[v]] += net.weight(v));
    Network.Builder moved = new Network.Builder(weights);
    for (int arc = 0; arc < net.arcs(); arc++) {
      moved.add(leader[net.tail(arc)], leader[net.head(arc)], net.storage(arc), net.retrieval(arc));
    }
    return moved.build();
  }
}
