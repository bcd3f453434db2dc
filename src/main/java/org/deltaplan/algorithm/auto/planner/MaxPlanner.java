package org.deltaplan.algorithm.auto.planner;

import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.planner.Annealing.Cooling;
import org.deltaplan.algorithm.auto.radius.RadiusAim;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Plans for BMR and MMR by annealing. It holds one plan within a radius, and tries to make it
 * smaller: each step anneals it, or a plan near a relaxation's solution, and polishes the result.
 * For MMR the radius falls whenever that plan fits the storage budget.
 *
 * <p>On a random graph of short chains, long and hot runs do far better than many short ones. They
 * differ widely, mostly in their whole copies, so it takes many.
 */
public final class MaxPlanner implements Steps {
  /** On more versions, a hot run would take seconds. */
  public static final int MOST_VERSIONS_HOT = 2000;

  /**
   * Hot runs get longer by so many sweeps, up to the most. Longer ones end better, and are fewer.
   */
  private static final int HOT_SWEEPS = 100;

  private static final int MOST_HOT_SWEEPS = 1500;

  /**
   * In them, a price rises by this share, over the number of sweeps, in each sweep that it is late.
   */
  private static final double HOT_PACE = 15;

  /** A hot run that ends within this factor of the best is followed by a cooler one. */
  private static final double PROMISING = 1.02;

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
  private final RadiusAim radii;
  private double @Nullable [] lastHint;
  private long radius;
  private int[] held;
  private long heldStorage = Long.MAX_VALUE;

  private int steps;
  private int stepsAtRadius;

  /** The search must have a plan. */
  public MaxPlanner(Search search, FractionalHints hints) {
    this.search = search.by("planner");
    this.hints = hints;
    net = search.network();
    random = new SplittableRandom(search.limits().seed());
    annealing = new Annealing(net, random, search::check);
    radii = new RadiusAim(search);
    radius = radii.isFixed() ? radii.near(0) : Long.MAX_VALUE;
    held = search.best().orElseThrow();
  }

  /** Makes a long, hot run from the best plan, in place of a {@link #step}. */
  public boolean hotRun() {
    int sweeps = Math.min(MOST_HOT_SWEEPS, HOT_SWEEPS * ++steps);
    radius = radii.bolderThan(Double.POSITIVE_INFINITY, random);
    int[] plan =
        anneal(
            search.best().orElseThrow(),
            new Cooling(
                sweeps,
                random.nextDouble(0.25, 0.8),
                random.nextDouble(0.05, 0.13),
                HOT_PACE / sweeps,
                10));
    Costs costs = Trees.costs(net, plan);
    double aim = radii.after(costs);
    if ((radii.isFixed() ? (double) costs.storage() : aim) < PROMISING * search.upper()) {
      radius = radii.near(aim);
      anneal(
          plan,
          new Cooling(
              sweeps,
              random.nextDouble(0.05, 0.2),
              random.nextDouble(0.02, 0.06),
              HOT_PACE / sweeps,
              30));
    }
    return !search.closed();
  }

  @Override
  public boolean step() {
    if (!radii.isFixed()) {
      chooseRadius();
    } else if (search.upper() < heldStorage) {
      keep(search.best().orElseThrow());
    }
    steps++;
    stepsAtRadius++;
    Optional<double[]> hint = hints.take().map(FractionalHints.Hint::share);
    lastHint = hint.orElse(lastHint);
    Optional<Layers> layers = Layers.of(net, radius).filter(times -> Part.LEVEL_ANNEALING.isOn());
    boolean rounding = hint.isPresent() || layers.isEmpty() || random.nextInt(4) == 0;
    if (lastHint != null && rounding && Part.MAX_ROUNDING.isOn()) {
      round(lastHint)
          .ifPresent(
              plan ->
                  layers.ifPresentOrElse(
                      times -> annealLevels(plan, times, 0.4),
                      () -> anneal(plan, cooling(2 * net.versions(), 0.2))));
    } else if (layers.isPresent() && heldStorage < Long.MAX_VALUE) {
      annealLevels(held, layers.get(), 1);
    } else {
      anneal(held, cooling(net.versions(), 1));
    }
    return !search.closed();
  }

  /** A radius is given up once a plan meets it, or after a stretch without success. */
  private void chooseRadius() {
    boolean reached = radius >= search.upper();
    boolean stuck =
        radius < search.lower() || (radius < search.ceiling() && stepsAtRadius > 4 + steps / 20);
    if (reached || stuck) {
      // Where the best plan leaves storage unused, it suggests a longer stride.
      double aim = radii.after(Trees.costs(net, search.best().orElseThrow()));
      radius =
          reached
              ? radii.bolderThan(aim, random)
              : radii.near(search.upper() - (search.upper() - radius) / 4.0);
      stepsAtRadius = 0;
      int[] before = held;
      heldStorage = Long.MAX_VALUE;
      anneal(search.best().orElseThrow(), new Cooling(2, 0, 0.003));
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

  /** Anneals with each arc as much cheaper as the relaxation uses it. */
  private Optional<int[]> round(double[] share) {
    double noise = random.nextDouble();
    double[] cost = annealing.storage.clone();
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
    return polish(annealing.run(start, radius, cost, cooling(4 * net.versions(), 0.2)));
  }

  private void annealLevels(int[] start, Layers layers, double warmth) {
    double temperature =
        warmth * spread(0.1, 1) * Trees.costs(net, start).storage() / net.versions();
    long moves = (long) Math.min(MOST_LEVEL_MOVES, 20.0 * steps * net.versions());
    polish(annealing.onLevels(start, layers, moves, temperature));
  }

  private int[] anneal(int[] start, Cooling cooling) {
    int[] plan = annealing.run(start, radius, cooling);
    search.offerIfFits(plan);
    return polish(plan).orElse(plan);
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
