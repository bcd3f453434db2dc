package org.deltaplan.algorithm.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Watchdog;

/**
 * Solves a model with SCIP, in floating point at a tolerance of 1e-9. Its bound counts only where
 * that tolerance is far below one unit. On larger numbers it supplies a plan, and leaves part of
 * the time for CP-SAT to do the proving.
 */
final class Scip {
  private static final long LARGEST_TRUSTED = 1_000_000;
  private static final double SHARE_WHEN_UNTRUSTED = 0.6;

  /** SCIP can stall on a tiny model of large numbers. */
  private static final double SECONDS_PER_VARIABLE = 0.005;

  private Scip() {}

  static void solve(Search search, LinearModel model, long objective) {
    boolean trusted = model.largestNumber() <= LARGEST_TRUSTED;
    Search slice =
        trusted
            ? search
            : search.within(
                Math.min(
                    SHARE_WHEN_UNTRUSTED * search.secondsLeft(),
                    SECONDS_PER_VARIABLE * model.variables().size()));
    // SCIP can ignore both its limit and a request to stop. It is then left behind.
    slice.attempt(view -> Watchdog.run(view, () -> run(view, model, objective, trusted)));
  }

  private static void run(Search search, LinearModel model, long objective, boolean trusted) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      MPVariable[] variables = translate(model, solver, () -> false);
      Network net = search.network();
      search
          .best()
          .ifPresent(
              plan ->
                  solver.setHint(
                      Arrays.copyOf(variables, net.arcs()),
                      IntStream.range(0, net.arcs())
                          .mapToDouble(arc -> plan[net.head(arc)] == arc ? 1 : 0)
                          .toArray()));
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
      solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
      solver.setTimeLimit((long) (1000 * search.secondsLeft()) + 1);
      MPSolver.ResultStatus status =
          NativeStopper.during(search, solver::interruptSolve, () -> solver.solve(parameters));
      if (status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE) {
        ShortestPaths.planAmong(net, arc -> variables[arc].solutionValue() > 0.5)
            .ifPresent(search::offerIfFits);
        double bound = solver.objective().bestBound();
        if (trusted && bound >= 0) {
          search.bound(Math.min(objective + 1, (long) Math.ceil(bound * (1 - 1e-8) - 1e-3)));
        }
      }
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  /** Once it is stopped, it leaves out the remaining rows. */
  static MPVariable[] translate(LinearModel model, MPSolver solver, BooleanSupplier stopped) {
    MPVariable[] variables =
        model.variables().stream()
            .map(v -> solver.makeVar(0, (double) v.upper(), v.integer(), ""))
            .toArray(MPVariable[]::new);
    for (LinearModel.Row row : model.rows()) {
      if (stopped.getAsBoolean()) {
        break;
      }
      double side = (double) row.side();
      MPConstraint constraint =
          solver.makeConstraint(
              row.sense() == LinearModel.Sense.AT_MOST ? Double.NEGATIVE_INFINITY : side,
              row.sense() == LinearModel.Sense.AT_LEAST ? Double.POSITIVE_INFINITY : side);
      for (int i = 0; i < row.sum().size(); i++) {
        constraint.setCoefficient(
            variables[row.sum().variable(i)], (double) row.sum().coefficient(i));
      }
    }
    for (int i = 0; i < model.objective().size(); i++) {
      solver
          .objective()
          .setCoefficient(
              variables[model.objective().variable(i)], (double) model.objective().coefficient(i));
    }
    return variables;
  }
}
