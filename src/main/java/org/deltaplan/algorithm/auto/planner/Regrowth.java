package org.deltaplan.algorithm.auto.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.model.Network;

/**
 * Grows a small plan within a radius from given whole copies. It takes the smallest arborescence,
 * grafts the cheapest paths that are quick enough onto what is late, and then builds the smallest
 * arborescence again around those paths. On a dense history that gives each copy a spine of long
 * deltas, which switches of single arcs take very long to find.
 */
final class Regrowth {

  /**
   * Of grafting and shrinking. Later ones gain little, and take time from the next set of copies.
   */
  private static final int ROUNDS = 3;

  /**
   * Paths are tried at these multiples of the price on time. At the last, storage only breaks ties.
   */
  private static final double[] PRICES = {0.03, 0.09, 0.27, 0.81, 2.4, 7.3, 22, 1e6};

  /** Halvings of the step from one price to the next, for the versions that need the highest. */
  private static final int HALVINGS = 3;

  /** In the arborescence, time has this share of the price, so that it breaks near ties. */
  private static final double TIES = 0.02;

  /** The first round grafts only the spines: paths that take at least this share of the radius. */
  private static final double SPINE = 0.3;

  private final Network net;
  private final long[] reduced;
  private final long radius;
  private final Runnable check;

  /** By version, the arc that it must keep, or -1. */
  private final int[] fixed;

  /** The bytes that a unit of time on a spine is worth: each copy serves two radii of a history. */
  private final double price;

  /** Takes the reduced costs of the smallest plan, and some whole copies. */
  Regrowth(Network net, long[] reduced, BitSet copies, long radius, Runnable check) {
    this.net = net;
    this.reduced = reduced;
    this.radius = radius;
    this.check = check;
    fixed = new int[net.versions()];
    Arrays.fill(fixed, -1);
    copies.stream().forEach(copy -> fixed[net.head(copy)] = copy);
    price =
        (1 + copies.stream().mapToDouble(net::storage).average().orElse(0)) / (2.0 * radius + 1);
  }

  /** A version that is too far from every copy stays late. */
  int[] plan() {
    int[] plan = graft(Spines.completed(net, fixed, TIES * price), SPINE * radius);
    for (int round = 1; round < ROUNDS; round++) {
      plan = graft(Spines.completed(net, fixed, TIES * price), 0);
    }
    return plan;
  }

  private int[] graft(int[] plan, double shortest) {
    MutablePlan tree = new MutablePlan(net, plan);
    int[] late = IntStream.range(0, plan.length).filter(v -> tree.retrieval(v) > radius).toArray();
    IntList grafted = new IntList();
    List<PricedPaths> ladder = new ArrayList<>();
    List<int[]> served = new ArrayList<>();
    for (int rung = 0; rung < PRICES.length && late.length > 0; rung++) {
      PricedPaths paths = paths(plan, PRICES[rung]);
      double low = PRICES[Math.max(0, rung - 1)];
      double high = PRICES[rung];
      for (int i = 0; i < HALVINGS && low < high && serves(paths, late); i++) {
        double middle = Math.min(Math.sqrt(low * high), 4 * low);
        PricedPaths slower = paths(plan, middle);
        if (serves(slower, late)) {
          paths = slower;
          high = middle;
        } else {
          low = middle;
        }
      }
      long[] time = paths.time;
      ladder.add(paths);
      served.add(Arrays.stream(late).filter(v -> time[v] <= radius).toArray());
      late = Arrays.stream(late).filter(v -> time[v] > radius).toArray();
    }
    for (int rung = ladder.size() - 1; rung >= 0; rung--) {
      PricedPaths paths = ladder.get(rung);
      for (int v : paths.farthestFirst(served.get(rung))) {
        if (tree.retrieval(v) > radius && paths.graft(tree, v, radius, shortest)) {
          check.run();
          grafted.add(v);
        }
      }
    }
    int[] next = tree.arcs();
    fixChains(next, grafted.toArray());
    return next;
  }

  /** The shortest paths from a plan's copies, at a multiple of the price on time. */
  private PricedPaths paths(int[] plan, double multiple) {
    check.run();
    double perByte = 1 / (multiple * price);
    return new PricedPaths(
        net, plan, arc -> plan[net.head(arc)] == arc ? 0 : perByte * reduced[arc]);
  }

  private boolean serves(PricedPaths paths, int[] versions) {
    return Arrays.stream(versions).allMatch(v -> paths.time[v] <= radius);
  }

  /** Fixes the chains of these versions, and of those that were fixed before. */
  private void fixChains(int[] plan, int[] ends) {
    boolean[] done = new boolean[plan.length + 1];
    done[net.root()] = true;
    int[] before = IntStream.range(0, plan.length).filter(v -> fixed[v] >= 0).toArray();
    for (int end : IntStream.concat(Arrays.stream(ends), Arrays.stream(before)).toArray()) {
      for (int v = end; !done[v]; v = net.tail(plan[v])) {
        done[v] = true;
        fixed[v] = plan[v];
      }
    }
  }
}
