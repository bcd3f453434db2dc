package org.deltaplan.algorithm.planner;

import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;

/** Brings late versions within a radius by shortest paths from the whole copies that a plan has. */
final class Grafting {
  private Grafting() {}

  /** A version that is too far from every whole copy stays late. */
  static int[] repair(Network net, int[] plan, long radius, Runnable check) {
    MutablePlan tree = new MutablePlan(net, plan);
    int[] late = IntStream.range(0, plan.length).filter(v -> tree.retrieval(v) > radius).toArray();
    if (late.length == 0) {
      return plan;
    }
    ShortestPaths paths = new ShortestPaths(net);
    int[] reached =
        paths.fromRoot(radius, arc -> !net.materialises(arc) || plan[net.head(arc)] == arc);
    int[] last = lastArcs(net, plan, paths, reached);
    IntList path = new IntList();
    for (int i :
        Sorting.indices(late.length, (a, b) -> paths.distance(late[a]) > paths.distance(late[b]))) {
      int target = late[i];
      if (paths.distance(target) > radius || tree.retrieval(target) <= radius) {
        continue;
      }
      check.run();
      // Only the end of the path is needed, from where the plan is early enough.
      long spare = radius - paths.distance(target);
      for (int v = target;
          v != net.root() && tree.retrieval(v) - paths.distance(v) > spare;
          v = net.tail(last[v])) {
        path.add(last[v]);
      }
      while (!path.isEmpty()) {
        int arc = path.pop();
        if (tree.shortcut(arc) > 0 && tree.retrieval(target) > radius) {
          tree.move(arc);
        }
      }
    }
    return tree.arcs();
  }

  /** Each version's cheapest arc on a shortest path, from a version that was reached before it. */
  private static int[] lastArcs(Network net, int[] plan, ShortestPaths paths, int[] reached) {
    int[] last = new int[net.versions()];
    boolean[] done = new boolean[net.versions() + 1];
    for (int v : reached) {
      for (int i = 0, best = -1; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (done[net.tail(arc)]
            && (!net.materialises(arc) || plan[v] == arc)
            && paths.distance(net.tail(arc)) + net.retrieval(arc) == paths.distance(v)
            && (best < 0 || net.storage(arc) < net.storage(best))) {
          best = arc;
          last[v] = arc;
        }
      }
      done[v] = true;
    }
    return last;
  }
}
