package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.planner.Annealing.Cooling;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Plans for BMR and MMR over all the deltas. It holds one plan within a radius, and tries to make
 * it smaller: each step anneals a region of it, or a plan near a relaxation's solution, and
 * polishes the result. For MMR the radius falls whenever that plan fits the storage budget.
 */
public final class MaxPlanner implements Steps {

  /**
   * These limit a step. Longer runs end better, but fewer starts are tried, and other methods wait.
   */
  private static final int MOST_TRIES_PER_STEP = 60_000;

  private static final int MOST_LEVEL_MOVES = 400_000;

  private final Search search;
  private final Network net;
  private final FractionalHints hints;
  private final SplittableRandom random;
  private final Annealing annealing;
  private final double[] storage;
  private final int[] everywhere;
  private double @Nullable [] lastHint;
  private long radius;
  private int[] held;
  private long heldStorage = Long.MAX_VALUE;
  private long stride;
  private int steps;
  private int stepsAtRadius;

  /** The search must have a plan. */
  public MaxPlanner(Search search, FractionalHints hints) {
    this.search = search.by("planner");
    this.hints = hints;
    net = search.network();
    random = new SplittableRandom(search.limits().seed());
    annealing = new Annealing(net, random, search::check);
    storage = annealing.storage;
    everywhere = annealing.everywhere;
    radius =
        isMmr() ? Long.MAX_VALUE : Math.min(search.problem().budget(), Totals.longestChain(net));
    held = search.best().orElseThrow();
    stride = search.upper() / 8;
  }

  private boolean isMmr() {
    return search.problem().kind() == Problem.Kind.MMR;
  }

  @Override
  public boolean step() {
    if (isMmr()) {
      chooseRadius();
    } else if (search.upper() < heldStorage) {
      keep(search.best().orElseThrow());
    }
    steps++;
    stepsAtRadius++;
    Optional<double[]> hint = hints.take().map(FractionalHints.Hint::share);
    lastHint = hint.orElse(lastHint);
    Optional<Layers> layers = Layers.of(net, radius).filter(times -> Part.LEVEL_ANNEALING.isOn());
    if (lastHint != null
        && (hint.isPresent() || random.nextInt(4) == 0)
        && Part.MAX_ROUNDING.isOn()) {
      round(lastHint)
          .ifPresent(
              plan ->
                  layers.ifPresentOrElse(
                      times -> annealLevels(plan, times, 0.4),
                      () -> anneal(plan, everywhere, cooling(2 * net.versions(), 0.2))));
    } else if (layers.isPresent() && heldStorage < Long.MAX_VALUE && random.nextInt(4) > 0) {
      annealLevels(held, layers.get(), 1);
    } else if (Part.SHAKING.isOn()) {
      shake();
    }
    return !search.closed();
  }

  /** Long strides while they succeed at once, and shorter ones after a stretch without success. */
  private void chooseRadius() {
    boolean reached = radius >= search.upper();
    boolean stuck = radius < search.lower() || (stride > 0 && stepsAtRadius > 4 + steps / 20);
    if (reached || stuck) {
      stride =
          stuck ? stride / 4 : stepsAtRadius <= 1 ? 2 * stride + search.upper() / 2000 + 1 : stride;
      stride = Math.max(0, Math.min(stride, (search.ceiling() - search.lower()) / 2));
      radius = Math.max(0, search.ceiling() - stride);
      stepsAtRadius = 0;
      int[] before = held;
      heldStorage = Long.MAX_VALUE;
      anneal(search.best().orElseThrow(), everywhere, new Cooling(2, 0, 0.003));
      polish(before);
    }
  }

  private double spread(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** No one schedule suits every graph, so each is drawn anew. They get longer as steps go by. */
  private Cooling cooling(int versions, double warmth) {
    double sweeps = Math.min(MOST_TRIES_PER_STEP, 3000.0 * steps) / versions;
    return new Cooling(
        (int) spread(8, Math.max(16, Math.min(1000, sweeps))),
        warmth * spread(0.003, 0.5),
        spread(0.005, 0.1));
  }

  /** From the plan in hand, near one version, at times after adding or giving up a whole copy. */
  private void shake() {
    int[] copies = Arrays.stream(everywhere).filter(v -> net.materialises(held[v])).toArray();
    boolean dropping = random.nextInt(4) == 0;
    int centre = dropping ? copies[random.nextInt(copies.length)] : random.nextInt(net.versions());
    int[] region = near(centre, (int) spread(Math.min(30, net.versions()), 3.0 * net.versions()));
    int[] start = held;
    if (dropping || random.nextInt(4) == 0) {
      double[] cost = storage.clone();
      for (int i = 0; i < net.inDegree(centre); i++) {
        int arc = net.inArc(centre, i);
        cost[arc] *= !net.materialises(arc) ? 1 : dropping ? 100 : 0;
      }
      start = annealing.run(held, radius, region, cost, cooling(4 * region.length, 1));
    }
    anneal(start, region, cooling(region.length, 1));
  }

  /** About so many versions, breadth first. */
  private int[] near(int centre, int most) {
    boolean[] seen = new boolean[net.versions() + 1];
    seen[net.root()] = true;
    seen[centre] = true;
    IntList region = new IntList();
    region.add(centre);
    for (int next = 0; next < region.size() && region.size() < most; next++) {
      int v = region.get(next);
      int in = net.inDegree(v);
      for (int i = 0; i < in + net.outDegree(v); i++) {
        int other = i < in ? net.tail(net.inArc(v, i)) : net.head(net.outArc(v, i - in));
        if (!seen[other]) {
          seen[other] = true;
          region.add(other);
        }
      }
    }
    return region.toArray();
  }

  /** Anneals with each arc as much cheaper as the relaxation uses it. */
  private Optional<int[]> round(double[] share) {
    double noise = random.nextDouble();
    double[] cost = storage.clone();
    for (int arc = 0; arc < cost.length; arc++) {
      if (Double.isFinite(share[arc])) {
        cost[arc] *= 1 - 0.95 * Math.min(1, share[arc] * (1 + noise * random.nextDouble()));
      }
    }
    double drawn = random.nextDouble(0.2, 0.7);
    Subnetwork used =
        Subnetwork.keeping(net, arc -> share[arc] > (net.materialises(arc) ? drawn : 0.01));
    int[] start =
        random.nextBoolean() && Arborescence.ofStorage(used.network()).spans()
            ? used.lift(ShortestPaths.plan(used.network()))
            : new Arborescence(net, arc -> (long) cost[arc]).arcs();
    return polish(annealing.run(start, radius, everywhere, cost, cooling(4 * net.versions(), 0.2)));
  }

  private void annealLevels(int[] start, Layers layers, double warmth) {
    double temperature =
        warmth * spread(0.1, 1) * Trees.costs(net, start).storage() / net.versions();
    long moves = (long) Math.min(MOST_LEVEL_MOVES, 20.0 * steps * net.versions());
    polish(annealing.onLevels(start, layers, moves, temperature));
  }

  private void anneal(int[] start, int[] region, Cooling cooling) {
    int[] plan = annealing.run(start, radius, region, storage, cooling);
    search.offerIfFits(plan);
    polish(plan);
  }

  private Optional<int[]> polish(int[] plan) {
    Optional<int[]> polished = Polishing.run(net, plan, radius, random, search::check);
    polished.ifPresent(this::keep);
    return polished;
  }

  private void keep(int[] plan) {
    Costs costs = Trees.costs(net, plan);
    if (costs.maxRetrieval() <= radius && costs.storage() <= heldStorage) {
      held = plan;
      heldStorage = costs.storage();
    }
    search.offerIfFits(plan);
  }
}
