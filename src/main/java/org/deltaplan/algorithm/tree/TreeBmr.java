package org.deltaplan.algorithm.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;

/**
 * DP-BMR (Guo et al.): exact for BMR on bidirectional forests, and for MMR by search on the bound.
 *
 * <p>In place of the paper's table over all pairs, a subtree keeps two staircases of storage: by
 * the depth that hangs below its top while the top waits for a parent, and by the top's retrieval
 * when it is served from inside. Each step of one is a version within the bound. Children are
 * folded in one at a time, in time linear in the staircases: O(n²) at worst.
 */
public final class TreeBmr extends Described {
  private record Subtree(Staircase open, Staircase served) {}

  public TreeBmr() {
    super("dp-bmr", "Dynamic program on an extracted tree.", Problem.Kind.MMR, Problem.Kind.BMR);
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return new Guarantee(Guarantee.Promise.EXACT, Guarantee.Graphs.TREES);
  }

  @Override
  public void search(Search search) {
    solveOn(Forest.extract(search.network()), search);
  }

  /** Offers the best plan on a given forest of the search's network. */
  public static void solveOn(Forest forest, Search search) {
    if (search.problem().kind() == Problem.Kind.MMR) {
      if (forest.isWholeGraph()) {
        Bisection.boundByShortestPaths(search);
      }
      Bisection.minimiseMax(search, step -> solveOn(forest, step));
      return;
    }
    long bound = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    Optional<int[]> plan = solve(forest, bound, search::check);
    plan.ifPresent(search::offer);
    if (forest.isWholeGraph()) {
      search.bound(
          plan.map(arcs -> Trees.costs(forest.net, arcs).storage()).orElse(Long.MAX_VALUE));
    }
  }

  /** The smallest plan on the forest that retrieves every version within the bound. */
  public static Optional<int[]> solve(Forest forest, long bound, Runnable check) {
    Network net = forest.net;
    Map<Integer, Subtree> started = new HashMap<>();
    int[] copy = new int[net.versions()];
    long[] hangsWith = new long[net.versions()];
    int done = 0;
    for (int v : forest.bottomUp) {
      if (done++ % 64 == 0) {
        check.run();
      }
      Subtree child = take(started, net, v, bound);
      copy[v] = child.served.size() == 0 ? Forest.NONE : child.served.copy(0);
      int parent = forest.parent[v];
      if (parent == Forest.NONE && copy[v] == Forest.NONE) {
        return Optional.empty();
      }
      Staircase hanging = along(net, child.open, forest.down[v], bound);
      long alone = copy[v] == Forest.NONE ? Long.MAX_VALUE : child.served.storage(0);
      int step = hanging.size() - 1;
      while (step >= 0 && hanging.storage(step) >= alone) {
        step--;
      }
      hangsWith[v] = step < 0 ? Long.MAX_VALUE : hanging.reach(step);
      if (parent != Forest.NONE) {
        if (copy[v] != Forest.NONE) {
          hanging.addNearest(0, alone, Forest.NONE);
        }
        Subtree top = take(started, net, parent, bound);
        Staircase rising = along(net, child.served, forest.up[v], bound);
        Staircase served =
            Staircase.lower(
                Staircase.serve(top.served, hanging, bound),
                Staircase.serve(rising, top.open, bound));
        started.put(parent, new Subtree(Staircase.sum(top.open, hanging), served));
      }
    }
    return Optional.of(plan(forest, bound, copy, hangsWith));
  }

  private static Subtree take(Map<Integer, Subtree> started, Network net, int v, long bound) {
    Subtree subtree = started.remove(v);
    if (subtree != null) {
      return subtree;
    }
    Staircase served = Staircase.empty();
    for (int i = 0; i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      if (net.materialises(arc) && net.retrieval(arc) <= bound) {
        served = Staircase.lower(served, Staircase.of(net.retrieval(arc), net.storage(arc), arc));
      }
    }
    return new Subtree(Staircase.of(0, 0, Forest.NONE), served);
  }

  private static Staircase along(Network net, Staircase steps, int arc, long bound) {
    return arc == Forest.NONE
        ? Staircase.empty()
        : steps.shift(net.retrieval(arc), net.storage(arc), bound);
  }

  /**
   * From the top down, a version hangs from its parent if enough of the bound is left for that to
   * pay, and is otherwise served from its subtree's best copy.
   */
  private static int[] plan(Forest forest, long bound, int[] copy, long[] hangsWith) {
    Network net = forest.net;
    int[] arcs = new int[net.versions()];
    Arrays.fill(arcs, Forest.NONE);
    long[] retrieval = new long[net.versions() + 1];
    for (int i = arcs.length - 1; i >= 0; i--) {
      int v = forest.bottomUp[i];
      int parent = forest.parent[v];
      int arc =
          parent != Forest.NONE && bound - retrieval[parent] >= hangsWith[v]
              ? forest.down[v]
              : copy[v];
      for (; arcs[v] == Forest.NONE; arc = forest.up[net.head(arc)]) {
        arcs[net.head(arc)] = arc;
        retrieval[net.head(arc)] = retrieval[net.tail(arc)] + net.retrieval(arc);
      }
    }
    return arcs;
  }
}
