package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;

/**
 * Simulated annealing for BMR on a {@link PenalisedPlan}. As it cools, the penalty gets steeper,
 * and each version's price rises while it is late and falls while it is early. At the end prices
 * only rise, until no version is late.
 */
final class Annealing {
  /**
   * @param temperature at the start, as a share of what the versions' arcs cost
   * @param softness at the start, as a share of the radius
   * @param pace the share by which a late version's price rises in a sweep
   * @param steepening the penalty ends up to this many times as steep as it starts
   */
  record Cooling(int sweeps, double temperature, double softness, double pace, double steepening) {
    /** For a short run, whose prices have to move fast. */
    Cooling(int sweeps, double temperature, double softness) {
      this(sweeps, temperature, softness, 0.3, 300);
    }
  }

  /** A price is never below this share of a typical arc's cost. */
  private static final double LEAST_PRICE = 0.03;

  /** The price of an early version falls this many times as slowly as that of a late one rises. */
  private static final double SLOWER_FALL = 6;

  /**
   * Once the run is over, late versions' prices rise by this factor. More repairs sooner, and more
   * dearly.
   */
  private static final double RISE_AT_END = 1.5;

  /** On more versions, the plan is looked at only after each sweep. */
  private static final int WATCHED = 1000;

  /** For a version in one sweep. More find better switches, in fewer sweeps. */
  private static final int ARCS_TRIED = 12;

  /** The longest chain that a move turns round. Longer reaches further, and is slower to price. */
  private static final int STEPS_TURNED = 40;

  /** Further sweeps for a plan that is still late. Polishing repairs it after that, more dearly. */
  private static final int MOST_REPAIRS = 80;

  final double[] storage;
  private final Network net;
  private final SplittableRandom random;
  private final Runnable check;
  private final int[] reverse;

  /** Each version's arcs, the cheapest first. */
  private final int[][] entering;

  /** Samples of an exponential distribution. */
  private final double[] noise = new double[4096];

  private final double typical;

  Annealing(Network net, SplittableRandom random, Runnable check) {
    this.check = check;
    this.net = net;
    this.random = random;
    storage =
        IntStream.range(0, net.arcs()).mapToDouble(arc -> (double) net.storage(arc)).toArray();
    Arrays.setAll(noise, i -> -Math.log((i + 0.5) / noise.length));
    entering = new int[net.versions()][];
    reverse = new int[net.arcs()];
    int[] from = new int[net.versions() + 1];
    Arrays.fill(reverse, -1);
    Arrays.fill(from, -1);
    for (int v = 0; v < net.versions(); v++) {
      entering[v] = cheapestFirst(v);
      for (int i = entering[v].length - 1; i >= 0; i--) {
        from[net.tail(entering[v][i])] = entering[v][i];
      }
      for (int i = 0; i < net.outDegree(v); i++) {
        int back = from[net.head(net.outArc(v, i))];
        reverse[net.outArc(v, i)] = back >= 0 && net.head(back) == v ? back : -1;
      }
    }
    double[] second =
        Arrays.stream(entering)
            .mapToDouble(arcs -> (double) net.storage(arcs[Math.min(1, arcs.length - 1)]))
            .sorted()
            .toArray();
    typical = 1 + second[second.length * 3 / 4];
  }

  private int[] cheapestFirst(int v) {
    return Arrays.stream(
            Sorting.indices(
                net.inDegree(v),
                (a, b) -> net.storage(net.inArc(v, a)) < net.storage(net.inArc(v, b))))
        .map(i -> net.inArc(v, i))
        .toArray();
  }

  /** A run with each arc at its storage. */
  int[] run(int[] start, long radius, Cooling cooling) {
    return run(start, radius, storage, cooling);
  }

  /**
   * The cheapest plan within the radius that it meets after the first sweeps; or, if it meets none,
   * the last plan.
   */
  int[] run(int[] start, long radius, double[] cost, Cooling cooling) {
    int n = net.versions();
    PenalisedPlan plan = new PenalisedPlan(net, reverse, start, radius);
    double soft = cooling.softness * (radius + 1);
    double hard = Math.max(0.1, soft / Math.pow(cooling.steepening, random.nextDouble()));
    Arrays.fill(plan.price, 3 * LEAST_PRICE * typical);
    int[] best = start;
    long least = Long.MAX_VALUE;
    for (int sweep = 0; sweep < cooling.sweeps + MOST_REPAIRS; sweep++) {
      boolean ending = sweep >= cooling.sweeps;
      double progress = ending ? 1 : (double) sweep / cooling.sweeps;
      double temperature = ending ? 0 : typical * cooling.temperature * Math.pow(0.05, progress);
      plan.refresh(soft * Math.pow(hard / soft, progress));
      for (int v = 0; v < n; v++) {
        if (v % 64 == 0) {
          check.run();
        }
        tryMoves(plan, v, cost, temperature);
        boolean watched = progress >= 0.5 && (n < WATCHED || v == n - 1);
        if (watched && plan.late == 0 && plan.storage < least) {
          least = plan.storage;
          best = plan.arcs.clone();
        }
      }
      if (ending && (plan.late == 0 || plan.storage >= least)) {
        break;
      }
      double rise = ending ? RISE_AT_END : 1 + cooling.pace;
      double fall = ending ? 1 : 1 - cooling.pace / SLOWER_FALL;
      for (int v = 0; v < n; v++) {
        double factor = plan.retrieval[v] > radius ? rise : fall;
        plan.price[v] = Math.max(LEAST_PRICE * typical, Math.min(1e30, plan.price[v] * factor));
      }
    }
    return least < Long.MAX_VALUE ? best : plan.arcs;
  }

  /** Anneals the versions' deadlines instead, from a plan within the layers. */
  int[] onLevels(int[] start, Layers layers, long moves, double temperature) {
    return new LevelAnnealing(net, entering, start, random).run(moves, temperature, layers, check);
  }

  private void tryMoves(PenalisedPlan plan, int v, double[] cost, double temperature) {
    int[] arcs = entering[v];
    int best = -1;
    int bestSteps = 0;
    double bestScore = 0;
    for (int i = 0; i < Math.min(arcs.length, ARCS_TRIED); i++) {
      int arc =
          arcs.length <= ARCS_TRIED || i < 3
              ? arcs[i]
              : arcs[(int) (arcs.length * Math.pow(random.nextDouble(), 2))];
      if (arc != plan.arcs[v]) {
        double allowed = temperature * noise[random.nextInt(noise.length)];
        int turns = net.materialises(arc) && random.nextInt(8) > 0 ? 0 : STEPS_TURNED;
        int steps = plan.bestTurn(arc, cost, turns, bestScore + allowed - 1e-6);
        if (steps >= 0) {
          best = arc;
          bestSteps = steps;
          bestScore = plan.change - allowed;
        }
      }
    }
    if (best >= 0) {
      plan.move(best, bestSteps);
    }
  }
}
