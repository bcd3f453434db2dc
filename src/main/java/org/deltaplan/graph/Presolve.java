package org.deltaplan.graph;

import java.util.Arrays;
import java.util.Optional;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * Exact reductions. For every plan in a box, the reduced network has a plan that is no worse in
 * storage or in any version's retrieval.
 */
public final class Presolve {
  /** On so many arcs, a round that leaves this share of them is the last. */
  private static final int LARGE = 20_000;

  private static final double FEW_GONE = 0.95;

  private Presolve() {}

  /** The reduced network, or empty if the box is seen to hold no plan. */
  public static Optional<Subnetwork> of(Network net, CostLimits box) {
    Subnetwork subnetwork = Subnetwork.mergingTwins(net);
    boolean enough = false;
    while (true) {
      Network current = subnetwork.network();
      Arborescence smallest = Arborescence.ofStorage(current);
      if (!smallest.spans() || smallest.total() > box.storage()) {
        return Optional.empty();
      }
      long[] nearest = ShortestPaths.fromRoot(current);
      long least = leastRetrieval(current, nearest, box.sums());
      if (least > box.retrieval()) {
        return Optional.empty();
      }
      if (enough) {
        return Optional.of(subnetwork);
      }
      long[] reduced = smallest.reducedCosts();
      long spare = box.storage() - smallest.total();
      boolean[] dominated = dominated(current, nearest);
      Detours.mark(current, dominated);
      Subnetwork next =
          Subnetwork.keeping(
              current,
              arc -> {
                int head = current.head(arc);
                long arrival = nearest[current.tail(arc)] + current.retrieval(arc);
                long retrieval =
                    box.sums()
                        ? Numbers.add(
                            least, Numbers.multiply(current.weight(head), arrival - nearest[head]))
                        : arrival;
                return !dominated[arc] && reduced[arc] <= spare && retrieval <= box.retrieval();
              });
      if (next.network().arcs() == current.arcs()) {
        return Optional.of(subnetwork);
      }
      subnetwork = subnetwork.then(next);
      enough = current.arcs() > LARGE && next.network().arcs() > FEW_GONE * current.arcs();
    }
  }

  private static long leastRetrieval(Network net, long[] nearest, boolean sums) {
    long least = 0;
    for (int v = 0; v < net.versions(); v++) {
      least = sums ? least + net.weight(v) * nearest[v] : Math.max(least, nearest[v]);
    }
    return least;
  }

  /** Marks each arc that a parallel arc, or materialising its head, matches in both costs. */
  private static boolean[] dominated(Network net, long[] nearest) {
    boolean[] dominated = new boolean[net.arcs()];
    long[] quickest = new long[net.versions() + 1];
    Arrays.fill(quickest, Long.MAX_VALUE);
    for (int v = 0; v < net.versions(); v++) {
      int[] arcs = smallestFirst(net, v);
      for (int arc : arcs) {
        int tail = net.tail(arc);
        dominated[arc] =
            Math.min(quickest[tail], quickest[net.root()] - nearest[tail]) <= net.retrieval(arc);
        quickest[tail] = Math.min(quickest[tail], net.retrieval(arc));
      }
      for (int arc : arcs) {
        quickest[net.tail(arc)] = Long.MAX_VALUE;
      }
    }
    return dominated;
  }

  /**
   * The arcs into a version. Among those of one size, whole copies come first, then the quicker.
   */
  private static int[] smallestFirst(Network net, int v) {
    int[] arcs =
        Sorting.indices(
            net.inDegree(v),
            (i, j) -> {
              int a = net.inArc(v, i);
              int b = net.inArc(v, j);
              if (net.storage(a) != net.storage(b)) {
                return net.storage(a) < net.storage(b);
              }
              return net.materialises(a) != net.materialises(b)
                  ? net.materialises(a)
                  : net.retrieval(a) < net.retrieval(b);
            });
    Arrays.setAll(arcs, i -> net.inArc(v, arcs[i]));
    return arcs;
  }
}
