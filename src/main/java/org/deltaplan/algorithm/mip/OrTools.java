package org.deltaplan.algorithm.mip;

import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.InvalidPlanException;

/** Solves a model of a search's own problem with the back end that its limits name. */
public final class OrTools {
  private OrTools() {}

  /** Reports the model's plans and bounds. The search's best plan is a hint. */
  public static void solve(Search search, PlanModel model) {
    Natives.load();
    boolean scip = search.limits().backend() == Limits.Backend.SCIP;
    long cutoff = model.scope.cutoff();
    if (scip) {
      Scip.solve(search, model, cutoff);
    }
    if (!search.closed()) {
      search.check();
      Search exact = scip ? search.by("cp-sat") : search;
      CpSat.solve(
          exact,
          model,
          cutoff,
          search.best().map(plan -> hint(model.net, plan)).orElse(List.of()),
          stored ->
              exact.offer(ShortestPaths.planAmong(model.net, stored).orElseThrow(OrTools::noPlan)));
    }
  }

  /** The values of the arcs' variables in a plan. */
  static List<Boolean> hint(Network net, int[] plan) {
    return IntStream.range(0, net.arcs()).mapToObj(arc -> plan[net.head(arc)] == arc).toList();
  }

  static InvalidPlanException noPlan() {
    return new InvalidPlanException(
        "the model has a solution that is no plan: its arcs leave out a version, or form a cycle.");
  }
}
