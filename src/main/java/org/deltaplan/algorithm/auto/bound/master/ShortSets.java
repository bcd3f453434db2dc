package org.deltaplan.algorithm.auto.bound.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Partition;
import org.deltaplan.model.Network;

/** Finds sets of versions that capacities let less than a unit of flow into, from the root. */
final class ShortSets {

  /** A set that lacks less of a unit is not worth its row. */
  private static final double SHORT = 1e-3;

  /** The smallest room on an arc that counts. */
  static final double TINY = 1e-7;

  private final Network net;
  private final double[] capacity;
  private final double[] flow;
  private final int[] via;
  private final int[] seen;
  private final boolean[] reached;
  private final IntList visited = new IntList();
  private int visit;

  ShortSets(Network net, double[] capacity) {
    this.net = net;
    this.capacity = capacity;
    flow = new double[net.arcs()];
    via = new int[net.versions() + 1];
    seen = new int[net.versions() + 1];
    reached = new boolean[net.versions() + 1];
  }

  /** Some such sets, each as small as can be; none if the root reaches every version in full. */
  List<int[]> find() {
    List<int[]> sets = new ArrayList<>();
    spread(net.root());
    for (int v : sources()) {
      if (!reached[v]) {
        if (!receivesAll(v)) {
          sets.add(visited.toArray());
        }
        // From here on it counts as a source, so that the next set is a different one.
        spread(v);
      }
    }
    return sets;
  }

  /** One version from each group that no whole arc enters. */
  private int[] sources() {
    Partition parts = Partition.strong(net, this::whole);
    boolean[] entered = new boolean[parts.count()];
    for (int arc = 0; arc < net.arcs(); arc++) {
      entered[parts.of(net.head(arc))] |=
          whole(arc)
              && (net.materialises(arc) || parts.of(net.tail(arc)) != parts.of(net.head(arc)));
    }
    return IntStream.range(0, parts.count())
        .filter(part -> !entered[part])
        .map(part -> parts.members(part)[0])
        .toArray();
  }

  private boolean whole(int arc) {
    return capacity[arc] > 1 - SHORT / 100;
  }

  private void spread(int source) {
    IntList stack = new IntList();
    stack.add(source);
    reached[source] = true;
    while (!stack.isEmpty()) {
      int v = stack.pop();
      for (int i = 0; i < net.outDegree(v); i++) {
        int arc = net.outArc(v, i);
        if (whole(arc) && !reached[net.head(arc)]) {
          reached[net.head(arc)] = true;
          stack.add(net.head(arc));
        }
      }
    }
  }

  private boolean receivesAll(int sink) {
    Arrays.fill(flow, 0);
    for (double missing = 1; missing > SHORT; ) {
      int source = findSource(sink);
      if (source < 0) {
        return false;
      }
      double amount = missing;
      for (int v = source; v != sink; v = after(via[v])) {
        amount = Math.min(amount, room(via[v]));
      }
      for (int v = source; v != sink; v = after(via[v])) {
        flow[via[v] >= 0 ? via[v] : ~via[v]] += via[v] >= 0 ? amount : -amount;
      }
      missing -= amount;
    }
    return true;
  }

  /** Breadth first, backwards over the residual arcs. */
  private int findSource(int sink) {
    seen[sink] = ++visit;
    visited.clear();
    visited.add(sink);
    for (int next = 0; next < visited.size(); next++) {
      int v = visited.get(next);
      int in = net.inDegree(v);
      for (int i = 0; i < in + net.outDegree(v); i++) {
        int step = i < in ? net.inArc(v, i) : ~net.outArc(v, i - in);
        int from = step >= 0 ? net.tail(step) : net.head(~step);
        if (seen[from] != visit && room(step) > TINY) {
          seen[from] = visit;
          via[from] = step;
          if (reached[from]) {
            return from;
          }
          visited.add(from);
        }
      }
    }
    return -1;
  }

  private double room(int step) {
    return step >= 0 ? capacity[step] - flow[step] : flow[~step];
  }

  private int after(int step) {
    return step >= 0 ? net.head(step) : net.tail(~step);
  }
}
