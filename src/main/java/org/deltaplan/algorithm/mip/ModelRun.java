package org.deltaplan.algorithm.mip;

import java.util.List;
import org.deltaplan.algorithm.mip.LinearModel.Row;
import org.deltaplan.algorithm.mip.ModelResult.Claim;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model that a user may have changed. The search hears only of the last solution,
 * since it would prefer plans by the problem's objective, and not by the model's.
 */
final class ModelRun extends Described {
  private final PlanModel model;
  private final LinearModel solved;

  /** Whether the model's optimum is known to be the problem's. */
  private final boolean exact;

  private volatile CpSat.@Nullable Solution solution;
  private volatile boolean infeasible;

  ModelRun(PlanModel model) {
    super(model.formulation().name() + (model.changed() ? "-changed" : ""), "Runs one model.");
    this.model = model;
    exact = model.isTrusted();
    // With one arc into each version, the plan has all the arcs that the user's rows count.
    solved = model.copy();
    model.oneArcEach(solved);
  }

  ModelResult run(Limits limits) {
    solved.rows().forEach(row -> requireRange(row.sum(), "row " + row.name()));
    requireRange(solved.objective(), "the objective");
    Result result = solve(model.graph(), model.problem(), limits.withoutStart());
    CpSat.Solution found = result.hasPlan() ? solution : null;
    Claim claim = claim(result, found);
    if (claim == Claim.OPTIMAL_FOR_MODEL) {
      result =
          result.withMessage(
              "it is optimal for its own model, which proves nothing of "
                  + model.problem().kind()
                  + ".");
    } else if (claim == Claim.INFEASIBLE_FOR_MODEL) {
      result =
          result.withMessage("the model has no solution, although some plan is within the budget.");
    }
    return new ModelResult(claim, result, solved.objective(), found);
  }

  private Claim claim(Result result, CpSat.@Nullable Solution found) {
    if (result.status() == Status.INFEASIBLE) {
      return Claim.INFEASIBLE;
    }
    if (result.status() == Status.OPTIMAL) {
      return Claim.OPTIMAL;
    }
    if (found == null) {
      return infeasible ? Claim.INFEASIBLE_FOR_MODEL : Claim.UNKNOWN;
    }
    return solved.objective().at(found.values()) == found.bound()
        ? Claim.OPTIMAL_FOR_MODEL
        : Claim.FEASIBLE;
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public void search(Search search) {
    search.runsModel(model.formulation().model());
    Natives.load();
    CpSat.Answer answer = CpSat.run(search, solved, Network.MAX_TOTAL, List.of(), stored -> {});
    CpSat.Solution found = answer.solution();
    infeasible = found == null && answer.finished();
    if (found != null) {
      solved.rows().forEach(row -> requireObeyed(row, found.values()));
      solution = found;
      search.offer(ShortestPaths.planAmong(model.net, found::isOne).orElseThrow(OrTools::noPlan));
      if (exact) {
        search.bound(found.bound());
      }
    }
    answer.requireFinished(search);
  }

  private static void requireObeyed(Row row, long[] values) {
    if (!row.sense().allows(Long.compare(row.sum().at(values), row.side()))) {
      throw new InvalidPlanException("CP-SAT's solution breaks row " + row.name() + ".");
    }
  }

  /** CP-SAT needs the positive terms and the negative ones each to add up within 63 bits. */
  private void requireRange(Sum sum, String place) {
    long[] reach = new long[2];
    for (int i = 0; i < sum.size(); i++) {
      int side = sum.coefficient(i) > 0 ? 0 : 1;
      long upper = solved.variables().get(sum.variable(i)).upper();
      reach[side] = Numbers.add(reach[side], Numbers.multiply(Math.abs(sum.coefficient(i)), upper));
    }
    if (Math.max(reach[0], reach[1]) > Network.MAX_TOTAL) {
      throw new InputException(
          place
              + " could overflow: its coefficients times its variables' upper limits add up to more than "
              + Numbers.grouped(Network.MAX_TOTAL)
              + ". Use a larger unit, or lower limits.");
    }
  }
}
