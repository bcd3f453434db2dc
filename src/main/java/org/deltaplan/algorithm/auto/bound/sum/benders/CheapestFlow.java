package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/**
 * A unit of flow to some sinks of a skeleton, by successive shortest paths. Each path is looked for
 * backwards from its sink, with lengths reduced by distances from the root, so the search stays
 * near the flow.
 */
final class CheapestFlow {

  /** Paths for one flow. A flow that is cut short gives a weaker cut, which is still valid. */
  private static final int MOST_SEARCHES = 100;

  /** This much is not sent, so that the last path stays open and sets the sink's distance. */
  private static final double HELD_BACK = 1e-5;

  private static final long UNSEEN = Long.MAX_VALUE;

  final Skeleton skeleton;

  /** No arc with room is shorter than the rise in this along it. */
  final long[] distance;

  /** The versions that the flow passes. */
  final IntList passed = new IntList();

  final boolean[] fed;
  private final Network net;
  private final double[] flow;
  private final IntList used = new IntList();
  private final long[] label;
  private final IntList seen = new IntList();

  /**
   * The arc by which a version leads to the sink, or its complement if that is against the flow.
   */
  private final int[] via;

  /** It holds versions, and the complements of arcs from the root. */
  private final DistanceHeap heap = new DistanceHeap();

  /** Most versions are as far as the one before, and so need no place in the heap. */
  private final IntList tied = new IntList();

  private IntToLongFunction surcharge = v -> 0;
  private long level;
  private double wanted;

  CheapestFlow(Skeleton skeleton) {
    this.skeleton = skeleton;
    net = skeleton.net;
    int nodes = net.versions() + 1;
    fed = new boolean[nodes];
    flow = new double[net.arcs()];
    distance = new long[nodes];
    label = new long[nodes];
    Arrays.fill(label, UNSEEN);
    via = new int[nodes];
  }

  /**
   * Sends equal parts to the sinks, as if any version could also be fetched at the limit.
   *
   * @param copySurcharge added to the length of a version's heavy whole copy
   */
  void run(int[] sinks, long limit, IntToLongFunction copySurcharge) {
    surcharge = copySurcharge;
    while (!used.isEmpty()) {
      flow[used.pop()] = 0;
    }
    while (!passed.isEmpty()) {
      fed[passed.pop()] = false;
    }
    for (int v = 0; v < net.versions(); v++) {
      distance[v] = Math.min(limit, skeleton.quickest[v]);
    }
    for (int sink : sinks) {
      wanted = 1.0 / sinks.length - HELD_BACK;
      for (int search = 0; search < MOST_SEARCHES && wanted > Skeleton.TINY; search++) {
        search(sink, limit);
        while (!seen.isEmpty()) {
          int v = seen.pop();
          distance[v] += Math.max(0, level - label[v]);
          label[v] = UNSEEN;
        }
      }
    }
  }

  /** Sends flow from the nearest copies, until the sink is served or a delta is full. */
  private void search(int sink, long limit) {
    heap.clear();
    tied.clear();
    level = 0;
    reach(sink, 0, 0);
    int fetched = sink;
    long fetching = limit - distance[sink];
    while (true) {
      if (tied.isEmpty() && (heap.isEmpty() || heap.leastKey() >= fetching)) {
        level = fetching;
        push(fetched, sink, wanted);
        return;
      }
      level = tied.isEmpty() ? heap.leastKey() : level;
      int next = tied.isEmpty() ? heap.pop() : tied.pop();
      if (next < 0) {
        double before = wanted;
        boolean open = push(net.head(~next), sink, Math.min(wanted, room(~next)));
        send(~next, before - wanted);
        if (!open || wanted <= Skeleton.TINY) {
          return;
        }
      } else if (label[next] == level) {
        if (limit - distance[next] < fetching - level) {
          fetching = level + limit - distance[next];
          fetched = next;
        }
        scan(next, fetching);
      }
    }
  }

  private void scan(int v, long most) {
    long here = level - distance[v];
    for (int i = 0; i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      int tail = net.tail(arc);
      long at = here + length(arc) + distance[tail];
      if (at < most && at < label[tail] && room(arc) > Skeleton.TINY) {
        if (tail == net.root()) {
          queue(~arc, at);
        } else {
          reach(tail, arc, at);
        }
      }
    }
    for (int i = 0; fed[v] && i < net.outDegree(v); i++) {
      int arc = net.outArc(v, i);
      if (flow[arc] > Skeleton.TINY) {
        reach(net.head(arc), ~arc, here - net.retrieval(arc) + distance[net.head(arc)]);
      }
    }
  }

  private void reach(int v, int step, long at) {
    // Rounding in the flows must not make a label fall, or this might never end.
    long far = Math.max(level, at);
    if (far < label[v]) {
      if (label[v] == UNSEEN) {
        seen.add(v);
      }
      label[v] = far;
      via[v] = step;
      queue(v, far);
    }
  }

  private void queue(int item, long key) {
    if (key > level) {
      heap.add(item, key);
    } else {
      tied.add(item);
    }
  }

  /** Sends what fits from a version to the sink, and says whether the path still has room. */
  private boolean push(int from, int sink, double most) {
    double room = Skeleton.UNLIMITED;
    for (int v = from; v != sink; v = after(via[v])) {
      room = Math.min(room, room(via[v]));
    }
    double amount = Math.min(most, room);
    for (int v = from; v != sink; v = after(via[v])) {
      feed(v);
      send(via[v], amount);
    }
    feed(sink);
    wanted -= amount;
    return room - amount > Skeleton.TINY;
  }

  private void feed(int v) {
    if (!fed[v]) {
      fed[v] = true;
      passed.add(v);
    }
  }

  private void send(int step, double amount) {
    if (step < 0) {
      flow[~step] -= amount;
    } else {
      if (flow[step] == 0) {
        used.add(step);
      }
      flow[step] += amount;
    }
  }

  long length(int arc) {
    return net.tail(arc) == net.root() && skeleton.capacity[arc] < Skeleton.UNLIMITED
        ? net.retrieval(arc) + surcharge.applyAsLong(skeleton.kept[net.head(arc)])
        : net.retrieval(arc);
  }

  /** What more an arc can take; or for its complement, what it can give back. */
  double room(int step) {
    return step >= 0 ? skeleton.capacity[step] - flow[step] : flow[~step];
  }

  private int after(int step) {
    return step >= 0 ? net.head(step) : net.tail(~step);
  }
}
