package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.solve.Search;

/**
 * Makes a first iterate. Its primal side is a plan. On its dual side, all heights rise in small
 * steps from 0, each until the arcs' costs can bear no more (after Wong, 1984). That is far quicker
 * than the primal-dual method, and gives a weaker bound.
 */
final class DualAscent {

  /**
   * A commodity takes about this many steps to the height that the plan suggests. More share the
   * costs out more fairly, and each takes a pass.
   */
  private static final double STEPS = 8;

  /** The optimal heights are more even than the plan suggests, so the mean has this weight. */
  private static final double EVEN = 0.6;

  /** Later passes raise few commodities, and little. */
  private static final int MOST_PASSES = 30;

  /**
   * Edmonds' sets keep their prices if their deltas take this share of a mean retrieval, or less.
   */
  private static final double LOCAL = 0.5;

  private final PlanPaths plan;
  private final Iterate at;
  private final Pricing pricing;
  private final double[] steps;
  private int passes;

  /** By arc, the storage that the commodities may pay for. */
  private final long[] shared;

  DualAscent(PlanPaths plan, int[][] groups, double price, Search search) {
    this.plan = plan;
    at = new Iterate(plan.arcs);
    at.price = price;
    at.commodities = Arrays.stream(groups).map(plan::commodity).toArray(Commodity[]::new);
    pricing = new Pricing(at, 0, new SplittableRandom(search.limits().seed()), search::check);
    shared = plan.arcs.beyond(plan.arcs.localSets(LOCAL * plan.meanLength()));
    double[] unpaid = pricing.unpaid();
    Arrays.setAll(unpaid, arc -> price * shared[arc]);
    double[] level = plan.levels(arc -> unpaid[arc]);
    double mean = Arrays.stream(level).average().orElse(0);
    steps =
        Arrays.stream(groups)
            .mapToDouble(group -> Arrays.stream(group).mapToDouble(v -> level[v]).min().orElse(0))
            .map(height -> ((1 - EVEN) * height + EVEN * mean) / STEPS)
            .toArray();
  }

  /** Raises each commodity by a step, and says whether another pass is worth making. */
  boolean pass() {
    pricing.ascend(steps);
    return ++passes < MOST_PASSES && Arrays.stream(steps).anyMatch(step -> step > 0);
  }

  /** The bound of the heights so far. */
  ExactBound bound(Target target) {
    ExactBound bound = new ExactBound(at, target, 0);
    pricing.addUp(bound);
    return bound;
  }

  /** Makes the passes that are left. Edmonds' algorithm gives the rows what the heights leave. */
  Iterate finish() {
    for (boolean rising = true; rising; ) {
      rising = pass();
    }
    double[] unpaid = pricing.unpaid();
    Arrays.setAll(unpaid, arc -> unpaid[arc] + at.price * (at.arcs.net.storage(arc) - shared[arc]));
    double unit = (Arrays.stream(unpaid).max().orElse(0) + 1e-30) / 0x1p40;
    Arborescence tree =
        new Arborescence(at.arcs.net, arc -> (long) (Math.max(0, unpaid[arc]) / unit));
    Arrays.setAll(at.entry, v -> unit * tree.price(v));
    Arrays.stream(plan.plan).forEach(arc -> at.share[arc] = 1);
    new SetRows(at, tree).start(unit);
    return at;
  }
}
