package org.deltaplan.algorithm.treewidth;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Search;

/** Runs one pass for MSR or BSR, and reports what it proves. */
final class SumPass {
  private static final int PLANS_TRIED = 8;

  private SumPass() {}

  /**
   * Reports the bound and the plans that fit, and returns the plan of the state that gave the
   * bound.
   */
  static Optional<int[]> run(Search search, CostLimits box, Function<Network, Pass> passOn) {
    search.check();
    boolean msr = search.problem().kind().budgetsStorage();
    long beyond = (msr ? box.retrieval() : box.storage()) + 1;
    OrderedNetwork ordered = OrderedNetwork.of(search.network(), box, search.limits()).orElse(null);
    if (ordered == null) {
      search.bound(beyond);
      return Optional.empty();
    }
    Pass pass = passOn.apply(ordered.net);
    ToLongFunction<BucketElimination.Outcome> bound =
        outcome ->
            msr
                ? outcome.low() - Numbers.times(box.storage(), pass.price)
                : leastStorage(outcome, pass);
    List<int[]> plans = new ArrayList<>();
    long least = beyond;
    for (BucketElimination.Outcome outcome :
        BucketElimination.run(pass, ordered.order, search).stream()
            .sorted(Comparator.comparingLong(bound))
            .limit(PLANS_TRIED)
            .toList()) {
      least = Math.min(least, bound.applyAsLong(outcome));
      plans.add(ordered.plan(outcome));
    }
    plans.forEach(search::offerIfFits);
    search.bound(Math.max(0, least));
    return plans.stream().findFirst();
  }

  /**
   * The least storage at which a plan that the state stands for can be within the retrieval budget.
   */
  private static long leastStorage(BucketElimination.Outcome outcome, Pass pass) {
    long excess = outcome.low() - pass.box.retrieval();
    if (excess <= 0) {
      return outcome.level();
    }
    return pass.price == 0
        ? Long.MAX_VALUE
        : Math.max(
            outcome.level(),
            Numbers.floor(
                BigDecimal.valueOf(excess)
                    .divide(new BigDecimal(pass.price), 0, RoundingMode.CEILING)));
  }
}
