package org.deltaplan.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Exact reductions. For every plan in a box, the reduced network has a plan that is no worse in
 * storage or in any version's retrieval.
 */
public final class Presolve {
  /** On so many arcs, a round that leaves this share of them is the last. */
  private static final int LARGE = 20_000;

  private static final double FEW_GONE = 0.95;

  /**
   * A proof's multipliers are doubles, so it drops no arc by an amount that is larger than this.
   */
  private static final long MOST_EXACT = 1L << 52;

  /**
   * What one round takes out of a network, and why.
   *
   * @param replaced arcs in threes: one that goes, and the way round it, filled up with -1
   * @param tooLarge the other arcs whose reduced cost is above the spare storage
   * @param tooSlow for a sum, those that alone add more than the spare retrieval
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Round(
      Subnetwork before,
      int[] replaced,
      BitSet tooLarge,
      long spareStorage,
      BitSet tooSlow,
      long spareRetrieval) {}

  private Presolve() {}

  /** The reduced network, or empty if the box is seen to hold no plan. */
  public static Optional<Subnetwork> of(Network net, CostLimits box) {
    return of(net, box, null);
  }

  /** The same, with each round told to one who makes a proof of it. */
  public static Optional<Subnetwork> of(
      Network net, CostLimits box, @Nullable Consumer<Round> prover) {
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
      IntList replaced = new IntList();
      boolean[] gone = dominated(current, nearest, replaced);
      Detours.mark(current, gone, replaced);
      long most = prover == null ? Long.MAX_VALUE : MOST_EXACT;
      long spare = box.storage() - smallest.total();
      long[] reduced = smallest.reducedCosts();
      BitSet tooLarge = remove(gone, arc -> spare < most && reduced[arc] > spare);
      long slack = box.retrieval() - least;
      IntToLongFunction arrival = arc -> nearest[current.tail(arc)] + current.retrieval(arc);
      IntToLongFunction late =
          arc ->
              Numbers.multiply(
                  current.weight(current.head(arc)),
                  arrival.applyAsLong(arc) - nearest[current.head(arc)]);
      BitSet tooSlow =
          remove(gone, arc -> box.sums() && slack < most && late.applyAsLong(arc) > slack);
      // A proof for a maximum leaves these out by itself.
      remove(gone, arc -> !box.sums() && arrival.applyAsLong(arc) > box.retrieval());
      if (prover != null) {
        prover.accept(new Round(subnetwork, replaced.toArray(), tooLarge, spare, tooSlow, slack));
      }
      Subnetwork next = Subnetwork.keeping(current, arc -> !gone[arc]);
      if (next.network().arcs() == current.arcs()) {
        return Optional.of(subnetwork);
      }
      subnetwork = subnetwork.then(next);
      enough = current.arcs() > LARGE && next.network().arcs() > FEW_GONE * current.arcs();
    }
  }

  /** Marks the arcs that pass a test as gone, and returns those that were not gone before. */
  private static BitSet remove(boolean[] gone, IntPredicate test) {
    BitSet removed = new BitSet();
    for (int arc = 0; arc < gone.length; arc++) {
      if (!gone[arc] && test.test(arc)) {
        gone[arc] = true;
        removed.set(arc);
      }
    }
    return removed;
  }

  private static long leastRetrieval(Network net, long[] nearest, boolean sums) {
    long least = 0;
    for (int v = 0; v < net.versions(); v++) {
      least = sums ? least + net.weight(v) * nearest[v] : Math.max(least, nearest[v]);
    }
    return least;
  }

  /**
   * Marks each arc that a parallel arc, or materialising its head, matches in both costs. It is
   * added to the list, followed by such an arc that stays, and -1.
   */
  private static boolean[] dominated(Network net, long[] nearest, IntList replaced) {
    boolean[] dominated = new boolean[net.arcs()];
    int[] quickest = new int[net.versions() + 1];
    Arrays.fill(quickest, -1);
    for (int v = 0; v < net.versions(); v++) {
      int[] arcs = smallestFirst(net, v);
      for (int arc : arcs) {
        int tail = net.tail(arc);
        int copy = quickest[net.root()];
        boolean byCopy = copy >= 0 && net.retrieval(copy) - nearest[tail] <= net.retrieval(arc);
        int rival = byCopy ? copy : quickest[tail];
        dominated[arc] = byCopy || (rival >= 0 && net.retrieval(rival) <= net.retrieval(arc));
        if (dominated[arc]) {
          replaced.add(arc);
          replaced.add(rival);
          replaced.add(-1);
        } else {
          quickest[tail] = arc;
        }
      }
      for (int arc : arcs) {
        quickest[net.tail(arc)] = -1;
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
