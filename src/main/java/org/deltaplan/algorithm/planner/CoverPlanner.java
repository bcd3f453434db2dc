package org.deltaplan.algorithm.planner;

import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * Plans for BMR and MMR that are built from nothing: a sweep chooses the whole copies, and the
 * deltas are grown from those. It gives a good first plan on a large graph, and changes the number
 * of copies where a local search would have to move them all at once.
 */
public final class CoverPlanner implements Steps {
  /** The copies cover a radius that is smaller by up to this share, to leave time to spare. */
  private static final double MOST_SPARE = 0.2;

  /** The first radius of MMR is this many times the bound or, without one, the best plan's. */
  private static final double ABOVE_BOUND = 1.2;

  private static final double BELOW_PLAN = 0.05;

  /** The first step tries up to so many radii, until the next is this near the best plan's. */
  private static final int FIRST_TRIES = 3;

  private static final double NEAR = 0.85;

  /** A bisection ends when the radii left are this share of the gap. */
  private static final double PRECISION = 0.05;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final long[] reduced;
  private final RadiusGuess radii;
  private double aim;
  private int steps;

  /** The search must have a plan. */
  public CoverPlanner(Search search) {
    this.search = search.by("planner");
    net = search.network();
    random = new SplittableRandom(search.limits().seed());
    reduced = Arborescence.ofStorage(net).reducedCosts();
    radii = new RadiusGuess(search, random);
    aim = search.lower() > 0 ? ABOVE_BOUND * search.lower() : BELOW_PLAN * search.upper();
  }

  @Override
  public boolean step() {
    do {
      build(isFarOff() ? radii.near(aim) : radii.bolderThan(aim));
    } while (steps < FIRST_TRIES && isFarOff());
    return !search.closed();
  }

  private boolean isFarOff() {
    return !radii.isFixed() && aim < NEAR * search.upper();
  }

  private void build(long radius) {
    double spare = steps == 0 || isFarOff() ? 0.01 : MOST_SPARE * Math.pow(random.nextDouble(), 3);
    int end = steps < 2 ? steps * (net.versions() - 1) : random.nextInt(net.versions());
    steps++;
    BitSet copies =
        new SweepCover(net, end, search::check).evenly(radius - (long) (spare * radius));
    int[] grown = new Regrowth(net, reduced, copies, radius, search::check).plan();
    search.offerIfFits(grown);
    int[] plan = Polishing.run(net, grown, radius, random, search::check).orElse(grown);
    boolean fits = search.offerIfFits(plan);
    aim = radii.fitting(Trees.costs(net, plan));
    if (!radii.isFixed()) {
      fitRadius(plan, fits ? search.lower() : radius + 1);
    }
  }

  /** Bisects for the least radius at which the tree program fits the budget, on the plan's tree. */
  private void fitRadius(int[] plan, long least) {
    Forest forest = Forest.around(net, plan, arc -> reduced[arc] + net.retrieval(arc));
    long low = least;
    long radius = search.ceiling();
    while (low <= radius) {
      Optional<int[]> placed = TreeBmr.solve(forest, radius, search::check);
      low = placed.isPresent() && search.offerIfFits(placed.get()) ? low : radius + 1;
      if (search.ceiling() - low < PRECISION * (search.upper() - search.lower())) {
        return;
      }
      radius = Bisection.middle(low, search.ceiling());
    }
  }
}
