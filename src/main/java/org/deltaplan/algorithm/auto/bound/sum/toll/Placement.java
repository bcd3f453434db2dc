package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.IntList;

/** Solves a {@link CopyProgram} over all the whole copies, by adding those that are overpaid. */
final class Placement {
  /** More bring the levels nearer to the best, and each looks through all the moats twice. */
  private static final int MOST_PRICINGS = 8;

  /** A pricing adds up to so many copies, and so many more for each that is in use. */
  private static final int ADDED = 20;

  private static final int ADDED_PER_USED = 2;

  /** Passes that lower the levels, where copies are still overpaid in the end. */
  private static final int LOWERINGS = 4;

  final CopyProgram program;
  long[] levels;
  double[] multipliers;
  private final TolledPaths paths;
  private final Arcs arcs;
  private final Moat[] moats;
  private final List<ArcCount> counts;
  private final IntToDoubleFunction cost;
  private final SplittableRandom random = new SplittableRandom(0);

  /** By version: its whole copy, or -1; by how much that is overpaid; and the weight that pays. */
  private final int[] copy;

  private final double[] overpaid;
  private final double[] payers;

  /** The cost of a copy is in retrieval, and infinite if it is ruled out. */
  Placement(
      TolledPaths paths,
      Moat[] moats,
      List<ArcCount> counts,
      IntToDoubleFunction cost,
      CopyProgram program) {
    this.paths = paths;
    this.moats = moats;
    this.counts = counts;
    this.cost = cost;
    this.program = program;
    arcs = paths.arcs;
    levels = new long[moats.length];
    multipliers = new double[counts.size()];
    copy = new int[arcs.root];
    Arrays.fill(copy, -1);
    // Of several copies of one version, the quickest stands for all.
    for (int arc = arcs.count() - 1; arc >= 0; arc--) {
      if (arcs.tail[arc] == arcs.root && Double.isFinite(cost.applyAsDouble(arc))) {
        copy[arcs.head[arc]] = arc;
      }
    }
    overpaid = new double[arcs.root];
    payers = new double[arcs.root];
  }

  /** Starts from the copies of some versions, and ends within about this much retrieval. */
  void solve(IntStream first, double tolerance) {
    double most = Double.POSITIVE_INFINITY;
    for (int pricings = 0; pricings < MOST_PRICINGS && most > tolerance; pricings++) {
      IntStream versions = pricings == 0 ? first : nominees();
      program.add(versions.distinct().map(v -> copy[v]).filter(arc -> arc >= 0).toArray(), cost);
      program.solve(tolerance);
      levels = program.levels();
      multipliers = program.multipliers();
      most = price() * program.shares().size();
    }
    for (int pass = 0; pass < LOWERINGS && Arrays.stream(overpaid).sum() > tolerance; pass++) {
      lower();
      price();
    }
  }

  /** Finds by how much the copies outside the program are overpaid, and returns the most. */
  private double price() {
    Arrays.fill(payers, 0);
    long[] own = new long[arcs.root];
    Arrays.setAll(own, v -> copy[v] < 0 ? TolledPaths.FARTHEST : paths.bare(copy[v]));
    double[] paid = new double[arcs.root];
    for (int k = 0; k < moats.length; k++) {
      int[] versions = moats[k].versions();
      long[] distances = moats[k].distances();
      double weight = (double) moats[k].weight();
      for (int i = 0, end = moats[k].within(levels[k]); i < end; i++) {
        long climb = levels[k] - distances[i] - own[versions[i]];
        if (climb > 0) {
          paid[versions[i]] += weight * climb;
          payers[versions[i]] += weight;
        }
      }
    }
    Arrays.setAll(
        overpaid,
        v ->
            copy[v] < 0 || program.has(copy[v])
                ? 0
                : Math.max(0, paths.retrieval(paid[v]) - charged(copy[v])));
    return Arrays.stream(overpaid).max().orElse(0);
  }

  /** A copy's cost with the counts' multipliers. */
  private double charged(int arc) {
    double sum = cost.applyAsDouble(arc);
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] > 0 && counts.get(i).arcs.get(arcs.origin[arc])) {
        sum += counts.get(i).atLeast ? -multipliers[i] : multipliers[i];
      }
    }
    return sum;
  }

  /**
   * Neighbours are overpaid for the same reason. So each commodity names only the most overpaid
   * version that it pays, and the most overpaid in a random inner part of its moat.
   */
  private IntStream nominees() {
    IntList best = new IntList();
    List<Integer> inner = new ArrayList<>();
    best.add(mostOverpaid(IntStream.range(0, arcs.root).toArray(), arcs.root));
    for (int k = 0; k < moats.length; k++) {
      int paying = moats[k].within(levels[k]);
      best.add(mostOverpaid(moats[k].versions(), paying));
      inner.add(
          mostOverpaid(moats[k].versions(), (int) (paying * Math.pow(random.nextDouble(), 2))));
    }
    Collections.shuffle(inner, new Random(random.nextLong()));
    return IntStream.concat(Arrays.stream(best.toArray()), inner.stream().mapToInt(v -> v))
        .filter(v -> v >= 0)
        .distinct()
        .limit(ADDED + (long) ADDED_PER_USED * program.shares().size());
  }

  private int mostOverpaid(int[] versions, int count) {
    int best = -1;
    double most = 0;
    for (int i = 0; i < count; i++) {
      if (overpaid[versions[i]] > most) {
        best = versions[i];
        most = overpaid[best];
      }
    }
    return best;
  }

  /**
   * Many neighbours would each cost the bound what they are overpaid; lower levels cost it once.
   */
  private void lower() {
    for (int k = 0; k < moats.length; k++) {
      double most = 0;
      for (int i = 0, end = moats[k].within(levels[k]); i < end; i++) {
        int v = moats[k].versions()[i];
        most = payers[v] > 0 ? Math.max(most, overpaid[v] / payers[v]) : most;
      }
      levels[k] = Math.max(0, levels[k] - (most > 0 ? paths.ticks(most) + 1 : 0));
    }
  }
}
