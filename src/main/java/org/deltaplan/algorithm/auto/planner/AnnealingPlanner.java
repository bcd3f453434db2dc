package org.deltaplan.algorithm.auto.planner;

import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.planner.Annealing.Cooling;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * Plans for BMR and MMR from long, hot runs of annealing on the whole graph, in which the prices of
 * lateness move slowly. On a random graph of short chains, those do far better than many short
 * runs. They differ widely, mostly in their whole copies, so it makes many.
 */
public final class AnnealingPlanner implements Steps {
  /** On more versions, a run would take seconds. */
  public static final int MOST_VERSIONS = 2000;

  /**
   * Runs get longer by so many sweeps, up to the most. Longer runs end better, but fewer sets of
   * copies are tried.
   */
  private static final int SWEEPS = 100;

  private static final int MOST_SWEEPS = 1500;

  /** A price rises by this share, over the number of sweeps, in each sweep that it is late. */
  private static final double PACE = 15;

  /**
   * A plan that is within this factor of the best gets a second, cooler run. More misses fewer, and
   * leaves less time for hot runs.
   */
  private static final double PROMISING = 1.02;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final Annealing annealing;
  private final RadiusGuess radii;
  private int sweeps;

  /** The search must have a plan. */
  public AnnealingPlanner(Search search) {
    this.search = search.by("planner");
    net = search.network();
    random = new SplittableRandom(search.limits().seed());
    annealing = new Annealing(net, random, search::check);
    radii = new RadiusGuess(search, random);
  }

  @Override
  public boolean step() {
    sweeps = Math.min(MOST_SWEEPS, sweeps + SWEEPS);
    int[] plan =
        anneal(
            search.best().orElseThrow(),
            radii.bolderThan(Double.POSITIVE_INFINITY),
            new Cooling(
                sweeps,
                random.nextDouble(0.25, 0.8),
                random.nextDouble(0.05, 0.13),
                PACE / sweeps,
                10));
    Costs costs = Trees.costs(net, plan);
    double aim = radii.fitting(costs);
    if ((radii.isFixed() ? (double) costs.storage() : aim) < PROMISING * search.upper()) {
      anneal(
          plan,
          radii.near(aim),
          new Cooling(
              sweeps,
              random.nextDouble(0.05, 0.2),
              random.nextDouble(0.02, 0.06),
              PACE / sweeps,
              30));
    }
    return !search.closed();
  }

  private int[] anneal(int[] start, long radius, Cooling cooling) {
    int[] plan = annealing.run(start, radius, cooling);
    search.offerIfFits(plan);
    int[] polished = Polishing.run(net, plan, radius, random, search::check).orElse(plan);
    search.offerIfFits(polished);
    return polished;
  }
}
