package org.deltaplan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;

/** Seeded small instances with the features that break solvers. */
public final class Samples {
  private static final long[] SCALES = {3, 12, 100, 10_000, 1_000_000_000};

  private Samples() {}

  /** A generator whose first values differ even between neighbouring seeds. */
  public static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** A graph of at most this many versions, of any shape. */
  public static VersionGraph graph(Random random, int most) {
    return graph(random, 1 + random.nextInt(most), 1 + random.nextInt(4));
  }

  /**
   * A partial k-tree, with some of: zero costs, one-way deltas, weights, read costs, costs near
   * 1e9.
   */
  public static VersionGraph graph(Random random, int n, int width) {
    long scale = SCALES[random.nextInt(SCALES.length)];
    long slowest = random.nextBoolean() ? scale : SCALES[random.nextInt(SCALES.length)];
    boolean weights = random.nextInt(3) == 0;
    boolean reads = random.nextInt(4) == 0;
    boolean single = random.nextInt(3) == 0;
    boolean skewed = random.nextBoolean();
    double zeros = random.nextBoolean() ? 0 : 0.25;
    double absent = random.nextBoolean() ? 0 : 0.25;
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < n; v++) {
      graph.version(
          "v" + v,
          (random.nextInt(6) == 0 ? 0 : scale) + cost(random, 2 * scale, skewed, zeros / 3),
          reads ? cost(random, slowest, skewed, 0.3) : 0,
          weights ? random.nextInt(5) : 1);
    }
    List<List<Integer>> cliques = new ArrayList<>(List.of(List.of(0)));
    for (int v = 1; v < n; v++) {
      List<Integer> clique =
          new ArrayList<>(cliques.get(random.nextBoolean() ? v - 1 : random.nextInt(v)));
      if (clique.size() > width) {
        clique.remove(random.nextInt(clique.size()));
      }
      for (int u : clique) {
        boolean twins = random.nextDouble() < zeros / 2;
        for (int[] ends : new int[][] {{u, v}, {v, u}}) {
          if (random.nextDouble() >= absent) {
            long storage = twins ? 0 : cost(random, scale, skewed, zeros);
            graph.delta(
                ends[0],
                ends[1],
                storage,
                single || twins ? storage : cost(random, slowest, skewed, zeros));
          }
        }
      }
      clique.add(v);
      cliques.add(clique);
    }
    return graph.build();
  }

  private static long cost(Random random, long scale, boolean skewed, double zeros) {
    if (random.nextDouble() < zeros) {
      return 0;
    }
    return skewed
        ? (long) Math.pow((double) scale, random.nextDouble())
        : 1 + random.nextLong(scale);
  }

  /** A path with shuffled numbers, and with one-way deltas, gaps, zero costs and weights. */
  public static VersionGraph path(Random random, int n) {
    long scale = List.of(5L, 300L, 100_000L, 1_000_000_000L).get(random.nextInt(4));
    long read = random.nextInt(3) == 0 ? random.nextLong(scale) : 0;
    double absent = random.nextBoolean() ? 0 : 0.2;
    VersionGraph.Builder graph = VersionGraph.builder();
    List<Integer> order = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      order.add(graph.version("v" + v, random.nextLong(6 * scale), read, random.nextInt(4)));
    }
    Collections.shuffle(order, random);
    for (int i = 0; i < 2 * (n - 1); i++) {
      if (random.nextDouble() >= absent) {
        graph.delta(
            order.get(i / 2 + i % 2),
            order.get(i / 2 + 1 - i % 2),
            random.nextLong(scale),
            random.nextLong(scale));
      }
    }
    return graph.build();
  }

  /** A sample whose costs are multiplied until some total is within a few times the limit. */
  public static VersionGraph inflated(Random random) {
    Network net = graph(random, 3 + random.nextInt(4), 2).network();
    long weight = 1L << (random.nextInt(2) * random.nextInt(20));
    long storage =
        Network.MAX_TOTAL / (1 + IntStream.range(0, net.arcs()).mapToLong(net::storage).sum()) / 2;
    long retrieval =
        Network.MAX_TOTAL
            / (1 + IntStream.range(0, net.arcs()).mapToLong(net::retrieval).sum())
            / (1 + net.totalWeight())
            / weight
            / 2;
    storage = random.nextInt(3) == 0 ? 1 : storage;
    retrieval = random.nextInt(3) == 0 ? 1 : Math.max(1, retrieval);
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (net.materialises(arc)) {
        graph.version(
            "v" + arc,
            storage * net.storage(arc),
            retrieval * net.retrieval(arc),
            weight * net.weight(arc));
      } else {
        graph.delta(
            net.tail(arc),
            net.head(arc),
            storage * net.storage(arc),
            retrieval * net.retrieval(arc));
      }
    }
    return graph.build();
  }

  /** The efficient plans, as storage to retrieval, by brute force. */
  public static NavigableMap<Long, Long> frontier(VersionGraph graph, Problem.Kind kind) {
    NavigableMap<Long, Long> best = new TreeMap<>();
    BruteForce.forEachPlan(
        graph.network(),
        (arcs, costs) -> {
          Map.Entry<Long, Long> known = best.floorEntry(costs.storage());
          long retrieval = kind.retrieval(costs);
          if (known == null || retrieval < known.getValue()) {
            best.tailMap(costs.storage()).values().removeIf(other -> other >= retrieval);
            best.put(costs.storage(), retrieval);
          }
          return true;
        });
    return best;
  }

  /** A budget at an efficient plan, one below it, or some way above it. */
  public static Problem problem(Random random, VersionGraph graph, Problem.Kind kind) {
    NavigableMap<Long, Long> frontier = frontier(graph, kind);
    List<Long> spent =
        new ArrayList<>(kind.budgetsStorage() ? frontier.keySet() : frontier.values());
    long budget = spent.get(random.nextInt(spent.size()));
    return new Problem(
        kind,
        switch (random.nextInt(12)) {
          case 0, 1, 2, 3 -> budget;
          case 4, 5, 6, 7 -> Math.max(0, budget - 1);
          case 8 -> random.nextInt(4) == 0 ? Long.MAX_VALUE : budget + 1;
          default -> budget + random.nextLong(1 + budget / 4);
        });
  }

  /**
   * A budget between those of the smallest and the quickest plan, for graphs beyond brute force.
   */
  public static Problem between(Random random, VersionGraph graph, Problem.Kind kind) {
    Network net = graph.network();
    Problem probe = new Problem(kind, 0);
    long a = probe.spent(Trees.costs(net, Arborescence.ofStorage(net).arcs()));
    long b = probe.spent(Trees.costs(net, ShortestPaths.plan(net)));
    return new Problem(
        kind, Math.min(a, b) + (long) (Math.abs(a - b) * Math.pow(random.nextDouble(), 2)));
  }

  /** How many seeds a property test tries: its usual count, times {@code -Deffort}. */
  public static int seeds(int usual) {
    return usual * Integer.getInteger("effort", 1);
  }
}
