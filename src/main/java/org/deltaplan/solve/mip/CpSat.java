package org.deltaplan.solve.mip;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.SatParameters;
import java.util.function.Consumer;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;

/** Solves a model with native CP-SAT, whose proofs are in exact integers. */
final class CpSat {
  /** Below this, a double holds a bound exactly. */
  private static final double EXACT = 0x1p52;

  private CpSat() {}

  static void solve(Search search, LinearModel model, long objective) {
    CpModel cp = translate(search, model, objective);
    CpSolver solver = new CpSolver();
    configure(solver.getParameters(), search, model);
    Network net = search.network();
    // Not a lambda: the native side looks up accept(Double), which a lambda does not have.
    solver.setBestBoundCallback(
        new Consumer<Double>() {
          @Override
          public void accept(Double bound) {
            if (bound > 0 && bound < EXACT) {
              search.bound(Math.min(bound.longValue(), objective + 1));
            }
          }
        });
    CpSolverSolutionCallback plans =
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            Formulation.plan(net, arc -> solutionIntegerValue(arc) == 1)
                .ifPresent(search::offerIfFits);
          }
        };
    CpSolverStatus status = Watch.during(search, solver::stopSearch, () -> solver.solve(cp, plans));
    switch (status) {
      case INFEASIBLE -> search.bound(objective + 1);
      case OPTIMAL, FEASIBLE -> {
        search.offer(
            Formulation.plan(net, arc -> solver.response().getSolution(arc) == 1).orElseThrow());
        search.bound(Math.max(0, solver.response().getInnerObjectiveLowerBound()));
      }
      case MODEL_INVALID ->
          throw new Stop(Fault.REFUSED, "the costs are too large for CP-SAT's 64-bit sums.");
      default -> {}
    }
    if (!search.closed()
        && status != CpSolverStatus.OPTIMAL
        && status != CpSolverStatus.INFEASIBLE) {
      search.check();
      throw new Stop(Fault.TIMEOUT, "stopped at the time limit.");
    }
  }

  private static void configure(
      SatParameters.Builder parameters, Search search, LinearModel model) {
    parameters.setMaxTimeInSeconds(search.secondsLeft());
    parameters.setRandomSeed((int) (search.limits().seed() & Integer.MAX_VALUE));
    // Its own handler would abort the JVM on Ctrl-C.
    parameters.setCatchSigintSignal(false);
    // This presolve step gives wrong optima on coefficients near 1e9 (or-tools issue 5293).
    parameters.setPresolveInclusionWorkLimit(0);
    // The gap is tested in doubles, which cannot tell large objectives apart.
    parameters.setAbsoluteGapLimit(0);
    // Level 2 puts the rows that tie flows to arcs into the relaxation.
    parameters.setLinearizationLevel(2);
    int workers = model.variables.size() < 200 ? 1 : search.limits().threads();
    parameters.setNumWorkers(workers);
    if (workers > 1 && workers < 8) {
      parameters.addSubsolvers("max_lp").addSubsolvers("core").addSubsolvers("default_lp");
    }
  }

  private static CpModel translate(Search search, LinearModel model, long objective) {
    CpModel cp = new CpModel();
    CpModelProto.Builder proto = cp.getBuilder();
    for (LinearModel.Variable variable : model.variables) {
      proto.addVariablesBuilder().addDomain(0).addDomain(variable.upper());
    }
    for (LinearModel.Row row : model.rows) {
      LinearConstraintProto.Builder linear = LinearConstraintProto.newBuilder();
      for (int i = 0; i < row.sum().size(); i++) {
        linear.addVars(row.sum().variable(i)).addCoeffs(row.sum().coefficient(i));
      }
      linear.addDomain(row.sense() == LinearModel.Sense.AT_MOST ? Long.MIN_VALUE : row.side());
      linear.addDomain(row.sense() == LinearModel.Sense.AT_LEAST ? Long.MAX_VALUE : row.side());
      proto.addConstraintsBuilder().setLinear(linear);
    }
    for (int i = 0; i < model.objective.size(); i++) {
      proto
          .getObjectiveBuilder()
          .addVars(model.objective.variable(i))
          .addCoeffs(model.objective.coefficient(i));
    }
    if (model.objective.size() > 0 && objective < Network.MAX_TOTAL) {
      proto.getObjectiveBuilder().addDomain(0).addDomain(objective);
    }
    Network net = search.network();
    search
        .best()
        .ifPresent(
            plan -> {
              for (int arc = 0; arc < net.arcs(); arc++) {
                proto
                    .getSolutionHintBuilder()
                    .addVars(arc)
                    .addValues(plan[net.head(arc)] == arc ? 1 : 0);
              }
            });
    return cp;
  }
}
