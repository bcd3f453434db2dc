package org.deltaplan.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Carries a plan into a presolved network that lacks some of its deltas. Taking the smallest delta
 * in place of each can break a budget on retrieval, and the plan would be lost to the search. So
 * its pieces are joined as cheaply as can be, and each version that has become slower is given the
 * cheapest chain that is as quick as its old one.
 */
final class Rerouting {
  /** A chain from a node to the version in hand, by its first arc and the rest. */
  private record Chain(int from, int arc, @Nullable Chain rest, long retrieval, long storage) {}

  /**
   * The search for one chain settles for its best after so many, as their number can be
   * exponential.
   */
  private static final int MOST_CHAINS = 2_000;

  private final Network net;
  private final MutablePlan tree;
  private final long[] nearest;

  private Rerouting(Network net, int[] plan) {
    this.net = net;
    tree = new MutablePlan(net, plan);
    nearest = ShortestPaths.fromRoot(net);
  }

  /** The better of {@link Subnetwork#project} and its rerouted form, for a plan of the whole. */
  static int[] project(Network whole, int[] plan, Subnetwork part, Problem problem) {
    Network net = part.network();
    int[] projected = part.project(plan);
    int[] image = images(whole, part, projected);
    long[] due = Trees.retrievals(whole, plan);
    IntPredicate kept = arc -> plan[whole.head(part.origin(arc))] == part.origin(arc);
    int[] joined = new Arborescence(net, arc -> kept.test(arc) ? 0 : net.storage(arc)).arcs();
    Rerouting rerouting = new Rerouting(net, joined);
    // A stable sort, so that across a delta of no retrieval the parent still comes first.
    Arrays.stream(Trees.topDown(whole, plan))
        .boxed()
        .sorted(Comparator.comparingLong(v -> due[v]))
        .forEachOrdered(v -> rerouting.hasten(image[v], due[v]));
    int[] rerouted = rerouting.tree.arcs();
    Comparator<Costs> merit =
        Comparator.<Costs>comparingLong(costs -> Math.max(problem.budget(), problem.spent(costs)))
            .thenComparingLong(problem::objective);
    return merit.compare(Trees.costs(net, rerouted), Trees.costs(net, projected)) < 0
        ? rerouted
        : projected;
  }

  /** Each version's number in the part, where twins may have been merged. */
  private static int[] images(Network whole, Subnetwork part, int[] projected) {
    int[] image = new int[whole.versions()];
    Arrays.fill(image, -1);
    for (int v = 0; v < projected.length; v++) {
      image[whole.head(part.origin(projected[v]))] = v;
    }
    int[] lifted = part.lift(projected);
    for (int v : Trees.topDown(whole, lifted)) {
      image[v] = image[v] < 0 ? image[whole.tail(lifted[v])] : image[v];
    }
    return image;
  }

  private void hasten(int version, long due) {
    if (tree.retrieval(version) <= due) {
      return;
    }
    for (Chain chain = cheapest(version, due);
        chain != null && chain.rest != null;
        chain = chain.rest) {
      // An arc that makes its head quicker closes no cycle.
      if (tree.shortcut(chain.arc) > 0) {
        tree.move(chain.arc);
      }
    }
  }

  /** Searches backwards, by added storage, for a node from which the version is reached in time. */
  private @Nullable Chain cheapest(int version, long due) {
    PriorityQueue<Chain> open = new PriorityQueue<>(Comparator.comparingLong(Chain::storage));
    Map<Integer, Long> quickest = new HashMap<>();
    open.add(new Chain(version, -1, null, 0, 0));
    Chain best = null;
    for (int tried = 0; tried < MOST_CHAINS && !open.isEmpty(); tried++) {
      Chain chain = open.remove();
      if (best != null && best.storage <= chain.storage) {
        break;
      }
      if (chain.retrieval >= quickest.getOrDefault(chain.from, Long.MAX_VALUE)) {
        continue;
      }
      quickest.put(chain.from, chain.retrieval);
      for (int i = 0; i < net.inDegree(chain.from); i++) {
        int arc = net.inArc(chain.from, i);
        long storage = Numbers.add(chain.storage, Math.max(0, tree.extraStorage(arc)));
        Chain longer =
            new Chain(net.tail(arc), arc, chain, chain.retrieval + net.retrieval(arc), storage);
        if (tree.retrieval(longer.from) <= due - longer.retrieval) {
          best = best == null || storage < best.storage ? longer : best;
        } else if (nearest[longer.from] <= due - longer.retrieval) {
          open.add(longer);
        }
      }
    }
    return best;
  }
}
