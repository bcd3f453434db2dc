package org.deltaplan.algorithm.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * DP-BMR (Guo et al.): exact for BMR on bidirectional forests, and for MMR by search on the bound.
 *
 * <p>In place of the paper's table over all pairs, a subtree keeps two staircases of storage: by
 * the depth that hangs below its top while the top waits for a parent, and by the top's retrieval
 * when it is served from inside. Each step of one is a version within the bound. Children are
 * folded in one at a time, in time linear in the staircases: O(n²) at worst.
 */
public final class TreeBmr extends Described {
  /** One step. A staircase has rising reach and falling storage. */
  private record Step(long reach, long storage, @Nullable ChoiceTree choices) {}

  private record Subtree(List<Step> open, List<Step> served) {}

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
    Map<Integer, Subtree> started = new HashMap<>();
    ChoiceTree choices = null;
    long storage = 0;
    for (int v : forest.bottomUp) {
      search.check();
      Subtree subtree = take(started, forest.net, v, bound);
      int parent = forest.parent[v];
      if (parent != Forest.NONE) {
        started.put(
            parent, fold(forest, take(started, forest.net, parent, bound), subtree, v, bound));
      } else if (subtree.served.isEmpty()) {
        storage = Long.MAX_VALUE;
      } else {
        storage = Numbers.add(storage, last(subtree.served).storage);
        choices = ChoiceTree.both(choices, last(subtree.served).choices);
      }
    }
    if (storage < Long.MAX_VALUE) {
      search.offer(forest.plan(choices));
    }
    if (forest.isWholeGraph()) {
      search.bound(storage);
    }
  }

  private static Subtree take(Map<Integer, Subtree> started, Network net, int v, long bound) {
    Subtree subtree = started.remove(v);
    if (subtree != null) {
      return subtree;
    }
    List<Step> served = List.of();
    for (int i = 0; i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      if (net.materialises(arc) && net.retrieval(arc) <= bound) {
        served =
            lower(
                served,
                List.of(
                    new Step(net.retrieval(arc), net.storage(arc), ChoiceTree.plus(null, arc))));
      }
    }
    return new Subtree(List.of(new Step(0, 0, null)), served);
  }

  private static Subtree fold(Forest forest, Subtree top, Subtree child, int v, long bound) {
    List<Step> hanging = along(forest.net, child.open, forest.down[v], bound);
    if (!child.served.isEmpty()) {
      Step alone = last(child.served);
      hanging =
          lower(List.of(new Step(0, alone.storage, ChoiceTree.plus(alone.choices, ~v))), hanging);
    }
    List<Step> rising = along(forest.net, child.served, forest.up[v], bound);
    return new Subtree(
        sum(top.open, hanging),
        lower(serve(top.served, hanging, bound), serve(rising, top.open, bound)));
  }

  private static List<Step> along(Network net, List<Step> steps, int arc, long bound) {
    List<Step> moved = new ArrayList<>(steps.size());
    for (Step step : steps) {
      if (arc == Forest.NONE || step.reach + net.retrieval(arc) > bound) {
        break;
      }
      moved.add(
          new Step(step.reach + net.retrieval(arc), step.storage + net.storage(arc), step.choices));
    }
    return moved;
  }

  /** Gives each source the cheapest dependants that it can serve within the bound. */
  private static List<Step> serve(List<Step> sources, List<Step> dependants, long bound) {
    List<Step> served = new ArrayList<>(sources.size());
    int deepest = dependants.size() - 1;
    for (Step source : sources) {
      while (deepest >= 0 && source.reach + dependants.get(deepest).reach > bound) {
        deepest--;
      }
      if (deepest >= 0) {
        append(served, joined(source.reach, source, dependants.get(deepest)));
      }
    }
    return served;
  }

  private static List<Step> sum(List<Step> a, List<Step> b) {
    List<Step> sum = new ArrayList<>(a.size() + b.size());
    for (int i = 0, j = 0; i < a.size() || j < b.size(); ) {
      long reach = isNext(a, i, b, j) ? a.get(i++).reach : b.get(j++).reach;
      if (i > 0 && j > 0) {
        append(sum, joined(reach, a.get(i - 1), b.get(j - 1)));
      }
    }
    return sum;
  }

  private static List<Step> lower(List<Step> a, List<Step> b) {
    List<Step> lower = new ArrayList<>(a.size() + b.size());
    for (int i = 0, j = 0; i < a.size() || j < b.size(); ) {
      append(lower, isNext(a, i, b, j) ? a.get(i++) : b.get(j++));
    }
    return lower;
  }

  private static boolean isNext(List<Step> a, int i, List<Step> b, int j) {
    return j == b.size() || (i < a.size() && a.get(i).reach <= b.get(j).reach);
  }

  private static Step joined(long reach, Step a, Step b) {
    return new Step(reach, a.storage + b.storage, ChoiceTree.both(a.choices, b.choices));
  }

  private static void append(List<Step> steps, Step step) {
    if (steps.isEmpty() || step.storage < last(steps).storage) {
      if (!steps.isEmpty() && last(steps).reach == step.reach) {
        steps.remove(steps.size() - 1);
      }
      steps.add(step);
    }
  }

  private static Step last(List<Step> steps) {
    return steps.get(steps.size() - 1);
  }
}
