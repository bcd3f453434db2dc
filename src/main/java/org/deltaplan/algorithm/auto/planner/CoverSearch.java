package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.graph.Covering;
import org.deltaplan.graph.IndexHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;

/**
 * Local search for the cheapest whole copies that have every version within a radius. It starts
 * from the greedy cover, and then keeps the copies just too cheap to be a new best, while versions
 * that stay uncovered gain weight (after Gao, Yao, Weise and Li's row weighting).
 */
final class CoverSearch {
  private static final long MOST_TERMS = 5_000_000;

  /** The sets are whole copies, numbered in the order of their arcs. */
  private final int[] arcs;

  private final int[][] holders;
  private final int[][] members;
  private final double[] cost;
  private final SplittableRandom random;
  private final int[] covers;

  /** The sum of the chosen sets that hold a version, which names the set if there is one. */
  private final long[] coveredBy;

  private final long[] weight;

  /** The weight that a set alone covers if it is chosen, or would newly cover if not. */
  private final long[] score;

  private final long[] changedAt;
  private final IntList chosen = new IntList();
  private final IntList uncovered = new IntList();
  private final int[] place;
  private double spent;
  private double least = Double.POSITIVE_INFINITY;
  private long clock;

  private CoverSearch(Network net, int[] arcs, int[][] holders, SplittableRandom random) {
    this.arcs = arcs;
    this.holders = holders;
    this.random = random;
    cost = Arrays.stream(arcs).mapToDouble(arc -> net.storage(arc) + 1.0).toArray();
    IntList[] held = new IntList[arcs.length];
    Arrays.setAll(held, set -> new IntList());
    for (int v = 0; v < holders.length; v++) {
      uncovered.add(v);
      for (int set : holders[v]) {
        held[set].add(v);
      }
    }
    members = Arrays.stream(held).map(IntList::toArray).toArray(int[][]::new);
    score = Arrays.stream(members).mapToLong(list -> list.length).toArray();
    changedAt = new long[arcs.length];
    covers = new int[holders.length];
    coveredBy = new long[holders.length];
    weight = new long[holders.length];
    Arrays.fill(weight, 1);
    place = uncovered.toArray();
    coverGreedily();
  }

  /** Scores only fall here, so a set is looked at again only when it comes to the top. */
  private void coverGreedily() {
    double[] bounds = new double[arcs.length];
    IndexHeap greedy = new IndexHeap(arcs.length, (a, b) -> bounds[a] > bounds[b]);
    for (int set = 0; set < arcs.length; set++) {
      bounds[set] = score[set] / cost[set];
      greedy.update(set);
    }
    while (!uncovered.isEmpty()) {
      int set = greedy.peek();
      if (score[set] / cost[set] < bounds[set]) {
        bounds[set] = score[set] / cost[set];
        greedy.update(set);
      } else {
        flip(greedy.pop(), true);
      }
    }
  }

  /** Empty if some version has no copy near enough, or if there are too many near ones to list. */
  static Optional<CoverSearch> of(
      Network net, long radius, SplittableRandom random, Runnable check) {
    int[] arcs = IntStream.range(0, net.arcs()).filter(net::materialises).toArray();
    ShortestPaths paths = new ShortestPaths(net);
    int[][] holders = new int[net.versions()][];
    long terms = 0;
    for (int v = 0; v < holders.length; v++) {
      check.run();
      holders[v] = Covering.copiesNear(net, paths, v, radius);
      int[] near = holders[v];
      Arrays.setAll(near, i -> Arrays.binarySearch(arcs, near[i]));
      terms += near.length;
      if (near.length == 0 || terms > MOST_TERMS) {
        return Optional.empty();
      }
    }
    return Optional.of(new CoverSearch(net, arcs, holders, random));
  }

  /**
   * Goes on for so many swaps, and returns the arcs of the best cover if it has found a better one.
   */
  Optional<BitSet> run(int swaps, Runnable check) {
    BitSet best = null;

    for (int swap = 0; swap < swaps; swap++) {
      clock++;
      if (swap % 64 == 0) {
        check.run();
      }
      if (uncovered.isEmpty() && spent < least) {
        least = spent;
        best = new BitSet();
        Arrays.stream(chosen.toArray()).map(set -> arcs[set]).forEach(best::set);
      }
      if (!uncovered.isEmpty()) {
        flip(best(holders[uncovered.get(random.nextInt(uncovered.size()))], 1), true);
      }
      while (spent >= least && !chosen.isEmpty()) {
        flip(best(chosen.toArray(), -1), false);
      }
      for (int i = 0; i < uncovered.size(); i++) {
        weight[uncovered.get(i)]++;
        for (int set : holders[uncovered.get(i)]) {
          score[set]++;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private int chosenAt(int set) {
    int at = chosen.size() - 1;
    while (at >= 0 && chosen.get(at) != set) {
      at--;
    }
    return at;
  }

  /** The set of the best signed score for its cost. One that has only just changed comes last. */
  private int best(int[] sets, int sign) {
    int best = sets[0];
    double most = Double.NEGATIVE_INFINITY;
    for (int set : sets) {
      double value = sign * score[set] / cost[set];
      boolean fresh = clock > 0 && clock - changedAt[set] < 3;
      if (!fresh && (value > most || (value == most && changedAt[set] < changedAt[best]))) {
        best = set;
        most = value;
      }
    }
    return best;
  }

  private void flip(int set, boolean on) {
    changedAt[set] = clock;
    spent += on ? cost[set] : -cost[set];
    if (on) {
      chosen.add(set);
    } else {
      chosen.set(chosenAt(set), chosen.get(chosen.size() - 1));
      chosen.pop();
    }
    for (int v : members[set]) {
      int others = on ? covers[v]++ : --covers[v];
      long other = on ? coveredBy[v] : coveredBy[v] - set;
      coveredBy[v] = on ? other + set : other;
      long change = on ? -weight[v] : weight[v];
      if (others == 1) {
        score[(int) other] += change;
      } else if (others == 0) {
        for (int holder : holders[v]) {
          score[holder] += holder == set ? 0 : change;
        }
        mark(v, on);
      }
    }
  }

  private void mark(int v, boolean covered) {
    if (covered) {
      int last = uncovered.get(uncovered.size() - 1);
      uncovered.set(place[v], last);
      place[last] = place[v];
      uncovered.pop();
    } else {
      place[v] = uncovered.size();
      uncovered.add(v);
    }
  }
}
