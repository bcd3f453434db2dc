package org.deltaplan.algorithm.auto.planner;

import java.util.SplittableRandom;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;

/**
 * Simulated annealing for a radius of few layers, as in hop-constrained trees and set cover. Each
 * version has a deadline, and takes its cheapest arc that keeps it. A move changes one deadline,
 * and so switches all the versions that this concerns at once.
 */
final class LevelAnnealing {
  private final Network net;
  private final SplittableRandom random;
  private final int[][] entering;
  private final long[] deadline;
  private final int[] arcs;

  /** The arcs that the move in hand has given up. */
  private final IntList undo = new IntList();

  /** Takes each version's arcs, the cheapest first, and a plan within the radius. */
  LevelAnnealing(Network net, int[][] entering, int[] plan, SplittableRandom random) {
    this.net = net;
    this.entering = entering;

    this.random = random;
    deadline = Trees.retrievals(net, plan);
    arcs = plan.clone();
  }

  /** Cools from the temperature to a twentieth of it, and returns the best plan met. */
  int[] run(long moves, double temperature, Layers layers, Runnable check) {
    int[] best = arcs.clone();
    long change = 0;
    long least = 0;
    double heat = temperature;
    for (long move = 0; move < moves; move++) {
      if (move % 256 == 0) {
        check.run();
        heat = temperature * Math.pow(0.05, (double) move / moves);
      }
      int v = random.nextInt(net.versions());
      long old = deadline[v];
      int before = arcs[v];
      // A version may also trade places with its parent.
      boolean trades = random.nextInt(3) == 0;
      long to =
          trades ? deadline[net.tail(before)] : layers.unit() * random.nextInt(layers.count());
      long added = to == old ? Long.MAX_VALUE : set(v, to);
      int parent = net.tail(before);
      long oldAbove = deadline[parent];
      if (trades && parent != net.root() && added < Long.MAX_VALUE) {
        long more = set(parent, old);
        added = more == Long.MAX_VALUE ? more : added + more;
      }
      if (added <= -heat * Math.log(random.nextDouble())) {
        change += added;
        if (change < least) {
          least = change;
          best = arcs.clone();
        }
      } else {
        deadline[v] = old;
        deadline[parent] = oldAbove;
        while (!undo.isEmpty()) {
          int arc = undo.pop();
          arcs[net.head(arc)] = arc;
        }
      }
      undo.clear();
    }
    return best;
  }

  /** The storage that a new deadline adds, or {@code Long.MAX_VALUE} if it leaves a version out. */
  private long set(int v, long to) {
    boolean sooner = to < deadline[v];
    deadline[v] = to;
    long added = choose(v);
    for (int i = 0; i < net.outDegree(v) && added < Long.MAX_VALUE; i++) {
      int arc = net.outArc(v, i);
      int head = net.head(arc);
      if (sooner && keeps(arc) && net.storage(arc) < net.storage(arcs[head])) {
        added += take(arc);
      } else if (!sooner && arcs[head] == arc && !keeps(arc)) {
        long more = choose(head);
        added = more == Long.MAX_VALUE ? more : added + more;
      }
    }
    return added;
  }

  /** A delta must lead to a later deadline, so that no cycle can arise. */
  private boolean keeps(int arc) {
    long from = deadline[net.tail(arc)];
    long to = deadline[net.head(arc)];
    return from + net.retrieval(arc) <= to && (from < to || net.materialises(arc));
  }

  private long choose(int v) {
    for (int arc : entering[v]) {
      if (keeps(arc)) {
        return take(arc);
      }
    }
    return Long.MAX_VALUE;
  }

  private long take(int arc) {
    int old = arcs[net.head(arc)];
    undo.add(old);
    arcs[net.head(arc)] = arc;
    return net.storage(arc) - net.storage(old);
  }
}
