package org.deltaplan.algorithm.mip;

import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Stop;

/** A model is not built, because it would have too many variables. A run ends as refused. */
public final class ModelTooLargeException extends Stop {
  private static final long serialVersionUID = 1;

  ModelTooLargeException(PlanModel model, long limit, String progress) {
    super(
        Fault.REFUSED,
        "the "
            + model.formulation().model()
            + " model is too large: it passes the limit of "
            + Numbers.grouped(limit)
            + " variables "
            + progress
            + ". The "
            + (model.problem().kind().sumsRetrieval() ? "paper" : "labels")
            + " model is compact.");
  }
}
