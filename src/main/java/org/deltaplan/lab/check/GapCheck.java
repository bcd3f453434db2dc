package org.deltaplan.lab.check;

import com.google.gson.JsonObject;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.algorithm.mip.FractionalSolution;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.io.Relaxations;
import org.deltaplan.lab.Gap;
import org.deltaplan.lab.StatedValues;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.verify.InvalidPlanException;

/** Works out the gap that a witness's files show, given its certified optimum. */
final class GapCheck {
  private GapCheck() {}

  /** Builds the model again, and checks the stored solution against it with no solver. */
  static Gap ofModel(
      Catalogue catalogue, VersionGraph graph, Problem problem, JsonObject json, long optimum) {
    StatedValues stated = new StatedValues(json);
    PlanModel model = Formulations.named(catalogue, stated.text("model")).build(graph, problem);
    FractionalSolution solution = Relaxations.fromJson(model, json);
    JsonObject found = Relaxations.toJson(model, solution);
    found.remove("variables");
    stated.require(found);
    return new Gap(model.formulation().model(), optimum, solution.objective());
  }

  static Gap ofReport(Result result, long optimum) {
    ClaimedBound bound = ClaimedBound.highestOf(result);
    if (bound == null || bound.isRefutedBy(optimum)) {
      throw new InvalidPlanException("it has no bound, or one above the optimum.");
    }
    return new Gap(result.algorithm(), optimum, Fractions.of(bound.value()));
  }
}
