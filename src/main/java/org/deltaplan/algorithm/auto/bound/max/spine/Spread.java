package org.deltaplan.algorithm.auto.bound.max.spine;

import java.util.Arrays;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Numbers;

/**
 * Bounds from below what a chain within the radius costs, from any of some sources to each version.
 * With a price p on time, no such chain is cheaper than the shortest path under cost + p × time,
 * less p × the radius. Versions are named by their places.
 */
final class Spread {
  /** Takes a place that is in reach, its value, and the source of a real chain. */
  interface Receiver {
    void accept(int place, long value, int source);
  }

  /**
   * @param scale what surcharges are multiplied by
   * @param relaxed if not, it gives no bound, but the cheapest of those paths that are quick enough
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Terms(long radius, long scale, long[] prices, boolean relaxed) {}

  private static final long OUTSIDE = -1;

  /** How many arcs it has looked at. */
  long work;

  private final long radius;
  private final Terms terms;

  /** The arcs to follow from place i are those from {@code first[i]} up to {@code first[i + 1]}. */
  private final int[] first;

  private final int[] next;
  private final long[] time;
  private final long[] cost;

  /** By place, the time that a chain has taken before it as a source, or as the end. */
  private final long[] before;

  private final long[] after;

  private final long[] distance;
  private final long[] value;
  private final long[] spent;
  private final int[] origin;
  private final int[] source;
  private final IntList ball = new IntList();
  private final DistanceHeap heap = new DistanceHeap();

  /**
   * Follows the deltas from the whole copies, or against them towards the copies. Either way a
   * delta costs its scaled surcharge only if the search takes it to a later place.
   */
  Spread(Lineup row, boolean along, Terms terms) {
    Arcs arcs = row.arcs;
    int n = arcs.root;
    this.terms = terms;
    radius = terms.radius;
    first = new int[n + 1];
    next = new int[arcs.out.length];
    time = new long[next.length];
    cost = new long[next.length];
    int count = 0;
    for (int i = 0; i < n; i++) {
      int v = row.version[i];
      int[] from = along ? arcs.firstOut : arcs.first;
      for (int k = from[v]; k < from[v + 1]; k++) {
        int arc = along ? arcs.out[k] : k;
        if (arcs.tail[arc] != n && arcs.length[arc] <= radius - arcs.nearest[arcs.head[arc]]) {
          next[count] = row.place[along ? arcs.head[arc] : arcs.tail[arc]];
          time[count] = arcs.net.retrieval(arc);
          cost[count] = next[count] > i ? Numbers.multiply(terms.scale, row.surcharge[arc]) : 0;
          count++;
        }
      }
      first[i + 1] = count;
    }
    long[] nearest = Arrays.stream(row.version).mapToLong(v -> arcs.nearest[v]).toArray();
    before = along ? nearest : new long[n];
    after = along ? new long[n] : nearest;
    distance = new long[n];
    Arrays.fill(distance, OUTSIDE);
    value = new long[n];
    spent = new long[n];
    origin = new int[n];
    source = new int[n];
  }

  /** Each source starts with its offset. */
  void from(int[] sources, long[] offset, Receiver receiver) {
    findBall(sources);
    int[] places = ball.toArray();
    long least = Arrays.stream(sources).mapToLong(each -> offset[each]).min().orElseThrow();
    for (int i : places) {
      value[i] = terms.relaxed ? least : Long.MAX_VALUE;
    }
    for (long price : terms.prices) {
      for (int i : places) {
        distance[i] = Long.MAX_VALUE;
      }
      for (int each : sources) {
        origin[each] = each;
        spent[each] = before[each];
        distance[each] = Numbers.add(offset[each], price * before[each]);
        heap.add(each, distance[each]);
      }
      search(price);
      for (int i : places) {
        long left = radius - after[i];
        if (terms.relaxed) {
          value[i] = Math.max(value[i], distance[i] - price * left);
        } else if (spent[i] <= left && distance[i] - price * spent[i] < value[i]) {
          value[i] = distance[i] - price * spent[i];
          source[i] = origin[i];
        }
      }
    }
    for (int i : places) {
      distance[i] = OUTSIDE;
      receiver.accept(i, value[i], source[i]);
    }
  }

  /** The places that some source reaches within the radius. */
  private void findBall(int[] sources) {
    ball.clear();
    for (int each : sources) {
      distance[each] = before[each];
      heap.add(each, before[each]);
    }
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int i = heap.pop();
      if (at == distance[i]) {
        ball.add(i);
        for (int arc = first[i]; arc < first[i + 1]; arc++) {
          int j = next[arc];
          long through = at + time[arc];
          if (through <= radius - after[j] && (distance[j] == OUTSIDE || through < distance[j])) {
            distance[j] = through;
            heap.add(j, through);
          }
        }
        work += first[i + 1] - first[i];
      }
    }
  }

  private void search(long price) {
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int i = heap.pop();
      if (at == distance[i]) {
        for (int arc = first[i]; arc < first[i + 1]; arc++) {
          int j = next[arc];
          if (at < distance[j]) {
            long through = Numbers.add(Numbers.add(at, cost[arc]), price * time[arc]);
            if (through < distance[j]) {
              distance[j] = through;
              origin[j] = origin[i];
              spent[j] = Numbers.add(spent[i], time[arc]);
              heap.add(j, through);
            }
          }
        }
        work += first[i + 1] - first[i];
      }
    }
  }
}
