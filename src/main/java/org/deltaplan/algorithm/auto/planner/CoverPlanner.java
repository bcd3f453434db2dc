package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineStages;
import org.deltaplan.algorithm.auto.radius.RadiusAim;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Covering;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * Plans for BMR and MMR that are built from nothing: a sweep or the spine program chooses the whole
 * copies, and the deltas are grown from those. It gives a good first plan on a large graph, and
 * changes the number of copies where a local search would have to move them all at once.
 */
public final class CoverPlanner implements Steps {

  /**
   * The first radius of MMR is this many times the bound or, without one, the best plan's. A higher
   * one is likelier to fit, and gains less.
   */
  private static final double ABOVE_BOUND = 1.3;

  private static final double BELOW_PLAN = 0.05;

  /** The first step tries up to so many radii, until the next is this near the best plan's. */
  private static final int FIRST_TRIES = 3;

  private static final double NEAR = 0.85;

  /** Those aim this much higher, since a plan that fits is worth more than a near miss. */
  private static final double CAUTION = 1.05;

  /**
   * A refit must aim to close this share of the gap. Less squeezes more from these copies, and
   * tries fewer others.
   */
  private static final double LEAST_STRIDE = 0.04;

  /** The last of the time is the dearest, so a refit goes only this far to the quickest plan. */
  private static final double TOWARDS_QUICKEST = 0.8;

  /**
   * A bisection ends when the radii left are this share of the gap. Less gets more from this tree,
   * and tries fewer others.
   */
  private static final double PRECISION = 0.05;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final long[] reduced;
  private final RadiusAim radii;
  private final SpineStages spines;
  private final WholeCopies choice;
  private double aim;
  private int steps;

  /** The best plan's radius before the last refit. */
  private long refitted = Long.MAX_VALUE;

  /** The search must have a plan. The spine program is used while it suits the graph. */
  public CoverPlanner(Search search, SpineStages spines) {
    this.spines = spines;
    this.search = search.by("planner");
    net = search.network();
    random = new SplittableRandom(search.limits().seed());
    reduced = Arborescence.ofStorage(net).reducedCosts();
    choice = new WholeCopies(net, random, search::check);
    radii = new RadiusAim(search);
    aim = search.lower() > 0 ? ABOVE_BOUND * search.lower() : BELOW_PLAN * search.upper();
  }

  @Override
  public boolean step() {
    if (steps > 0
        && !radii.isFixed()
        && !isFarOff()
        && search.upper() < refitted
        && Part.REFIT.isOn()) {
      refit();
    }
    do {
      long radius =
          isFarOff() ? radii.near(steps == 0 ? aim : CAUTION * aim) : radii.bolderThan(aim, random);
      boolean onSpines =
          (spines.suitsTheGraph() && (isFarOff() || random.nextInt(4) > 0)) || !Part.SWEEP.isOn();
      long storage = CostLimits.of(search.problem(), search.upper()).storage();
      steps++;
      aim =
          radii.after(
              build(onSpines ? choice.onSpines(radius, storage) : choice.bySweep(radius), radius));
    } while (steps < FIRST_TRIES && isFarOff());
    return !search.closed();
  }

  private boolean isFarOff() {
    return !radii.isFixed() && aim < NEAR * search.upper();
  }

  /** Spends what the best plan leaves of the budget on quicker deltas, from the same copies. */
  private void refit() {
    int[] best = search.best().orElseThrow();
    long upper = search.upper();
    BitSet copies = new BitSet();
    Arrays.stream(best).filter(net::materialises).forEach(copies::set);
    long quickest = Trees.costs(net, Covering.plan(net, copies::get)).maxRetrieval();
    double stride =
        Math.min(
            radii.unusedShare(Trees.costs(net, best)) * upper,
            TOWARDS_QUICKEST * (upper - quickest));
    while (search.upper() == upper
        && stride >= Math.max(1, LEAST_STRIDE * (upper - search.lower()))) {
      build(copies, radii.near(upper - stride));
      stride /= 3;
    }
    refitted = upper;
  }

  private Costs build(BitSet copies, long radius) {
    int[] grown = new Regrowth(net, reduced, copies, radius, search::check).plan();
    search.offerIfFits(grown);
    int[] plan = Polishing.run(net, grown, radius, random, search::check).orElse(grown);
    boolean fits = search.offerIfFits(plan);
    if (!radii.isFixed()) {
      fitRadius(plan, fits ? search.lower() : radius + 1);
    }
    return Trees.costs(net, plan);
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
