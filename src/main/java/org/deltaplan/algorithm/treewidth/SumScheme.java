package org.deltaplan.algorithm.treewidth;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;

/**
 * MSR and BSR. Each pass tracks the error that it really makes, so a coarse one often certifies the
 * factor. If none does, the last passes are fine enough for the worst case.
 */
final class SumScheme {
  private SumScheme() {}

  /** The search must have a plan already. */
  static void leastSum(Search search, double epsilon) {
    if (epsilon > 0) {
      new PricedPasses(search, epsilon, (plan, price) -> new Descent(search, plan).fit(price))
          .finish();
    }
    leastSumUnpriced(search, epsilon);
  }

  /**
   * With an error of ε/2 of the target, a pass either certifies the factor or halves the best plan.
   */
  static void leastSumUnpriced(Search search, double epsilon) {
    while (!search.closed() && search.upper() > Numbers.stretch(search.lower(), epsilon)) {
      CostLimits box = PricedPasses.refuting(search, epsilon);
      long error = Numbers.scale(box.retrieval(), Math.min(1, epsilon) / 2);
      SumPass.run(search, box, net -> Pass.ofSum(net, box, error));
    }
  }

  /** The smallest state whose low is within the budget is no larger than the optimum. */
  static void leastStorage(Search search, double epsilon) {
    Consumer<int[]> offer =
        plan -> {
          Costs costs = Trees.costs(search.network(), plan);
          if (costs.storage() <= search.lower()
              && search.problem().relaxed(epsilon).allows(costs)) {
            search.offerWithin(plan, epsilon);
          }
        };
    long sum = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    long allowed = Math.min(Numbers.scale(sum, epsilon), Network.MAX_TOTAL / 16);
    List<int[]> seen = new ArrayList<>();
    if (epsilon > 0) {
      // A plan that is a little over the budget is often below the bound that prices give.
      for (PricedPasses pricing = new PricedPasses(search, 0, (plan, price) -> seen.add(plan));
          !pricing.finished(); ) {
        pricing.step();
        long bound = search.lower();
        Search spare = Subsearch.separate(search, search.network(), Problem.msr(bound));
        WarmStart.heuristics(spare, search.secondsLeft() / 8);
        spare.best().ifPresent(offer);
        seen.forEach(offer);
      }
    }
    if (!search.closed()) {
      CostLimits box = new CostLimits(search.ceiling(), sum, true);
      SumPass.run(search, box, net -> Pass.ofSum(net, box, allowed)).ifPresent(offer);
    }
  }
}
