package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.master.ArcColumns.Column;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Layers;
import org.deltaplan.model.Network;

/**
 * Finds the timed cuts that a solution breaks, exactly, by a maximum flow to each version. The
 * graph has a node for each time at which the solution retrieves a version, and flow may wait.
 */
final class TimedSeparation {

  /** The smallest room on an edge that counts. */
  private static final double TINY = 1e-9;

  /** A cut with a larger flow than this is not worth its row. */
  private static final double BROKEN = 1 - 1e-3;

  /** Unused columns get this share, so that a least cut crosses few that could dodge it. */
  private static final double CREEP = 1e-5;

  private final Network net;
  private final Layers layers;

  /** Version v has the nodes from first[v] up to first[v + 1], by rising time. */
  private final int[] first;

  private final int[] version;
  private final long[] time;
  private final int source;

  /** Edge e runs to target[e], and e ^ 1 is its reverse. */
  private final int[] target;

  /** The height that an edge's target needs, for the edge between the two to stay out of a cut. */
  private final long[] reach;

  private final double[] capacity;
  private final double[] room;
  private final IntList[] edgesFrom;

  /** For each node, the columns that arrive there. */
  private final List<List<Column>> arrivals = new ArrayList<>();

  private final int[] seen;
  private final int[] via;
  private final IntList queue = new IntList();
  private int edges;
  private int stamp;

  TimedSeparation(Network net, Layers layers, MasterProgram master) {
    this.net = net;
    this.layers = layers;
    List<Column> used =
        master.columns.all().stream()
            .filter(column -> !master.excludes(column.arc))
            .sorted(
                Comparator.<Column>comparingInt(column -> net.head(column.arc))
                    .thenComparingLong(column -> column.time))
            .toList();
    first = new int[net.versions() + 1];
    version = new int[used.size()];
    time = new long[used.size()];
    int nodes = 0;
    for (Column column : used) {
      int head = net.head(column.arc);
      if (nodes == 0 || version[nodes - 1] != head || time[nodes - 1] != column.time) {
        version[nodes] = head;
        time[nodes++] = column.time;
        first[head + 1]++;
        arrivals.add(new ArrayList<>());
      }
      arrivals.get(nodes - 1).add(column);
    }
    Arrays.parallelPrefix(first, Integer::sum);
    source = nodes;
    target = new int[2 * (nodes + used.size())];
    reach = new long[target.length];
    capacity = new double[target.length];
    room = new double[target.length];
    edgesFrom = new IntList[nodes + 1];
    Arrays.setAll(edgesFrom, node -> new IntList());
    seen = new int[nodes + 1];
    via = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      if (node > first[version[node]]) {
        link(node - 1, time[node - 1], node, 2);
      }
      for (Column column : arrivals.get(node)) {
        int from = departure(column);
        if (from >= 0) {
          link(
              from,
              column.time - net.retrieval(column.arc),
              node,
              Math.max(0, master.columns.share(column)) + CREEP);
        }
      }
    }
  }

  /** The last node that a column can leave from, or -1. */
  private int departure(Column column) {
    int tail = net.tail(column.arc);
    if (tail == net.root()) {
      return source;
    }
    int node = first[tail + 1] - 1;
    while (node >= first[tail] && time[node] + net.retrieval(column.arc) > column.time) {
      node--;
    }
    return node >= first[tail] ? node : -1;
  }

  private void link(int from, long leaves, int to, double limit) {
    reach[edges] = time[to] + layers.unit();
    reach[edges + 1] = leaves + layers.unit();
    edgesFrom[from].add(edges);
    capacity[edges] = limit;
    target[edges++] = to;
    edgesFrom[to].add(edges);
    target[edges++] = from;
  }

  /** A broken cut for the terminal, if there is one. */
  Optional<TimedCut> around(int terminal) {
    System.arraycopy(capacity, 0, room, 0, edges);
    int sink = first[terminal + 1] - 1;
    double flow = 0;
    while (flow < BROKEN && sink >= first[terminal] && findPath(sink)) {
      double amount = 1 - flow;
      for (int node = source; node != sink; node = target[via[node]]) {
        amount = Math.min(amount, room[via[node]]);
      }
      for (int node = source; node != sink; node = target[via[node]]) {
        room[via[node]] -= amount;
        room[via[node] ^ 1] += amount;
      }
      flow += amount;
    }
    return flow < BROKEN ? Optional.of(cut(terminal)) : Optional.empty();
  }

  /** Breadth first, backwards from the sink. */
  private boolean findPath(int sink) {
    seen[sink] = ++stamp;
    queue.clear();
    queue.add(sink);
    for (int next = 0; next < queue.size(); next++) {
      IntList around = edgesFrom[queue.get(next)];
      for (int i = 0; i < around.size(); i++) {
        int edge = around.get(i) ^ 1;
        int from = target[edge ^ 1];
        if (seen[from] != stamp && room[edge] > TINY) {
          seen[from] = stamp;
          via[from] = edge;
          if (from == source) {
            return true;
          }
          queue.add(from);
        }
      }
    }
    return false;
  }

  /** The least cut that is nearest to the terminal. */
  private TimedCut cut(int terminal) {
    long[] height = new long[net.versions() + 1];
    DistanceHeap heap = new DistanceHeap();
    raise(height, heap, terminal, layers.count() * layers.unit());
    while (!heap.isEmpty()) {
      long at = -heap.leastKey();
      int v = heap.pop();
      if (at < height[v]) {
        continue;
      }
      for (int node = first[v]; node < first[v + 1] && time[node] < at; node++) {
        for (int i = 0; i < edgesFrom[node].size(); i++) {
          int edge = edgesFrom[node].get(i);
          if (room[edge ^ 1] > TINY) {
            raise(height, heap, version[target[edge]], reach[edge]);
          }
        }
        for (Column column : arrivals.get(node)) {
          if (departure(column) < 0) {
            raise(
                height,
                heap,
                net.tail(column.arc),
                column.time - net.retrieval(column.arc) + layers.unit());
          }
        }
      }
    }
    return new TimedCut(net, height);
  }

  private static void raise(long[] height, DistanceHeap heap, int v, long to) {
    if (to > height[v]) {
      height[v] = to;
      heap.add(v, -to);
    }
  }
}
