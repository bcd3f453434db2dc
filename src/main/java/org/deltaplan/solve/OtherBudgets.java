package org.deltaplan.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a solver has found at other budgets on one graph. A plan serves every budget that it fits,
 * and a bound holds for every smaller budget.
 */
public final class OtherBudgets {
  private record Bound(Problem problem, long value, String method) {}

  private final Network net;
  private final List<BestKnown.Entry> plans = new ArrayList<>();
  private final List<Bound> bounds = new ArrayList<>();
  private @Nullable FractionalPlan solution;

  public OtherBudgets(Network net) {
    this.net = net;
  }

  /** Limits under which a solver can start from these, and add its own. */
  public Limits sharedIn(Limits limits) {
    return limits.withOtherBudgets(this);
  }

  /** Those of the search's limits, if they are about its network; or else empty ones. */
  public static OtherBudgets of(Search search) {
    OtherBudgets shared = search.limits().otherBudgets();
    return shared != null && shared.net == search.network()
        ? shared
        : new OtherBudgets(search.network());
  }

  /** Reports what holds for the search's problem. */
  public synchronized void lendTo(Search search) {
    Problem problem = search.problem();
    plans.stream()
        .filter(plan -> problem.allows(plan.costs()))
        .min(Comparator.comparingLong(plan -> problem.objective(plan.costs())))
        .ifPresent(plan -> search.by(plan.method()).offer(plan.arcs()));
    for (Bound bound : bounds) {
      if (bound.problem.kind() == problem.kind() && bound.problem.budget() >= problem.budget()) {
        search.by(bound.method).bound(bound.value);
      }
    }
  }

  /** Keeps the search's best plan and bound. */
  public synchronized void learnFrom(Search search) {
    search
        .best()
        .ifPresent(
            arcs ->
                plans.add(new BestKnown.Entry(arcs, Trees.costs(net, arcs), 0, search.planBy())));
    bounds.add(new Bound(search.problem(), search.lower(), search.boundBy()));
  }

  /** The last solution of a relaxation. The cuts that bound it can be found again from it. */
  public synchronized Optional<FractionalPlan> solution() {
    return Optional.ofNullable(solution);
  }

  public synchronized void keep(FractionalPlan last) {
    solution = last;
  }
}
