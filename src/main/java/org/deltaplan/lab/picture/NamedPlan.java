package org.deltaplan.lab.picture;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/** A checked plan, with what a picture or an explanation calls it. */
record NamedPlan(String name, Plan plan, Costs costs) {
  static NamedPlan checked(String name, VersionGraph graph, Plan plan) {
    return new NamedPlan(name, plan, Checker.check(graph, plan));
  }

  Panel panel(@Nullable Problem problem) {
    return new Panel(name, totals(problem), (parent, version) -> plan.parent(version) == parent);
  }

  /** The costs that the problem is about, or all three. */
  List<String> totals(@Nullable Problem problem) {
    List<String> totals = new ArrayList<>(List.of("storage " + Numbers.grouped(costs.storage())));
    if (problem == null || problem.kind().sumsRetrieval()) {
      totals.add("sum of retrieval " + Numbers.grouped(costs.sumRetrieval()));
    }
    if (problem == null || !problem.kind().sumsRetrieval()) {
      totals.add("max retrieval " + Numbers.grouped(costs.maxRetrieval()));
    }
    if (problem != null && !problem.allows(costs)) {
      totals.add("over the budget");
    }
    return totals;
  }
}
