package org.deltaplan.algorithm.treewidth;

import java.util.List;
import java.util.Optional;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Search;

/**
 * BMR and MMR. Retrieval costs are rounded down to a unit, which relaxes the problem, and that is
 * solved exactly. The unit shrinks until the plan's true retrieval is within (1+ε) of the bound,
 * which it is at the latest when the unit is ε/n of the bound.
 */
final class MaxScheme {
  private static final int REFINEMENT = 4;

  private MaxScheme() {}

  static void leastStorage(Search search, double epsilon) {
    long bound = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    within(search, bound, search.ceiling(), epsilon)
        .ifPresentOrElse(
            plan -> {
              search.offerWithin(plan, epsilon);
              search.bound(Trees.costs(search.network(), plan).storage());
            },
            () -> search.bound(search.ceiling() + 1));
  }

  /** Searches on the bound, asking each time for a proof that it is too low or a plan near it. */
  static void leastMax(Search search, double epsilon) {
    boolean doubting = false;
    while (search.upper() > Numbers.stretch(search.lower(), epsilon) && !search.closed()) {
      search.check();
      long low = search.lower();
      long high = Math.min(search.ceiling(), Totals.longestChain(search.network()));

      // Near the end the best plan is often optimal, which one step can show.
      doubting = !doubting && epsilon == 0 && high - low < high / 50;
      long middle = doubting ? high : Bisection.middle(low, high);
      // Whatever plan comes back is then an improvement.
      double slack = Math.min(epsilon / 2, 0.99 * (high - middle) / (middle + 1.0));
      within(search, middle, search.problem().budget(), slack)
          .ifPresentOrElse(search::offer, () -> search.bound(middle + 1));
    }
  }

  /**
   * A plan within (1+ε) times the bound and no larger than any within the bound itself; or nothing,
   * if no plan within the bound is within this storage.
   */
  private static Optional<int[]> within(Search search, long bound, long storage, double epsilon) {
    if (storage < 0) {
      return Optional.empty();
    }
    Optional<OrderedNetwork> presolved =
        OrderedNetwork.of(search.network(), new CostLimits(storage, bound, false), search.limits());
    if (presolved.isEmpty()) {
      return Optional.empty();
    }
    OrderedNetwork ordered = presolved.get();
    for (long unit = Numbers.scale(bound, Math.min(1, epsilon)) / REFINEMENT;
        ;
        unit /= REFINEMENT) {
      long step = Math.max(1, unit);
      Pass pass =
          Pass.ofMax(rounded(ordered.net, step), new CostLimits(storage, bound / step, false));
      List<BucketElimination.Outcome> outcomes = BucketElimination.run(pass, ordered.order, search);
      if (outcomes.isEmpty()) {
        return Optional.empty();
      }
      int[] plan = ordered.plan(outcomes.get(0));
      if (step == 1
          || Trees.costs(search.network(), plan).maxRetrieval()
              <= Numbers.stretch(bound, epsilon)) {
        return Optional.of(plan);
      }
    }
  }

  private static Network rounded(Network net, long unit) {
    Network.Builder rounded = new Network.Builder(net.weights());
    for (int arc = 0; arc < net.arcs(); arc++) {
      rounded.add(net.tail(arc), net.head(arc), net.storage(arc), net.retrieval(arc) / unit);
    }
    return rounded.build();
  }
}
