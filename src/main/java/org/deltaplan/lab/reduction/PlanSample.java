package org.deltaplan.lab.reduction;

import java.util.LinkedHashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.deltaplan.algorithm.exhaustive.PlanWalk;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** The plans within a budget and a cap: all of them if they are few, and otherwise a spread. */
record PlanSample(Set<Plan> plans, boolean complete) {
  private static final int RANDOM_PLANS = 100;

  /**
   * Takes up to {@code most} plans in the order of the search. Those are much alike, so if there
   * are more, it adds random ones, whose own caps lie anywhere from the optimum to the cap.
   */
  static PlanSample of(
      VersionGraph graph,
      Problem problem,
      long optimum,
      long cap,
      int most,
      BooleanSupplier halted) {
    PlanWalk walk = new PlanWalk(graph.network(), problem, halted);
    Set<Plan> plans = new LinkedHashSet<>();
    boolean complete =
        walk.visit(
            cap,
            null,
            arcs -> plans.add(Plan.ofArcs(graph.network(), arcs)) && plans.size() <= most);
    Random random = new Random(1);
    for (int i = 0; i < RANDOM_PLANS && !complete; i++) {
      long near = optimum + 1 + (long) ((double) optimum * Math.pow(2, -random.nextDouble(0, 8)));
      walk.visit(
          i % 3 == 0 ? cap : Math.min(cap, near),
          random,
          arcs -> {
            plans.add(Plan.ofArcs(graph.network(), arcs));
            return false;
          });
    }
    return new PlanSample(plans, complete);
  }
}
