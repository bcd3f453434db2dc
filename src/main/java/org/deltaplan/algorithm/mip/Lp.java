package org.deltaplan.algorithm.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.solve.Search;

/**
 * A linear program on GLOP that grows and is solved again from its last basis. It works in floating
 * point, so its answers are only ever suggestions. Columns are non-negative; it minimises.
 */
public final class Lp implements AutoCloseable {
  private final MPSolver solver;
  private final MPSolverParameters parameters;
  private final List<MPVariable> columns = new ArrayList<>();
  private final List<MPConstraint> rows = new ArrayList<>();
  private MPSolutionResponse solution;
  private boolean newColumns;

  public Lp() {
    Natives.load();
    solver = MPSolver.createSolver("GLOP");
    parameters = new MPSolverParameters();
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    solution = MPSolutionResponse.getDefaultInstance();
  }

  public int addColumn(double upper, double cost) {
    MPVariable column = solver.makeNumVar(0, upper, "");
    solver.objective().setCoefficient(column, cost);
    columns.add(column);
    newColumns = true;
    return columns.size() - 1;
  }

  public int addRow(double lower, double upper) {
    rows.add(solver.makeConstraint(lower, upper));
    return rows.size() - 1;
  }

  public void set(int row, int column, double coefficient) {
    rows.get(row).setCoefficient(columns.get(column), coefficient);
  }

  public void setRange(int row, double lower, double upper) {
    rows.get(row).setBounds(lower, upper);
  }

  /** Solves, and says whether there is an optimum to read. */
  public boolean solve(Search search) {
    search.check();
    // New columns leave the basis feasible for the primal simplex; new rows and bounds, for the
    // dual.
    boolean dual = !newColumns || solution.getVariableValueCount() == 0;
    newColumns = false;
    return solve(search, dual) || solve(search, !dual);
  }

  private boolean solve(Search search, boolean dual) {
    solver.setSolverSpecificParametersAsString(
        // Presolve would lose the basis, and so would scaling, which changes with each new row.
        "use_preprocessing:false use_scaling:false change_status_to_imprecise:false use_dual_simplex:"
            + dual
            + " max_number_of_iterations:"
            + (10_000 + 20L * rows.size()));
    solver.setTimeLimit((long) (1000 * search.secondsLeft()) + 1);
    MPSolver.ResultStatus status =
        NativeStopper.during(search, solver::interruptSolve, () -> solver.solve(parameters));
    search.check();
    if (status == MPSolver.ResultStatus.OPTIMAL) {
      solution = solver.createSolutionResponseProto();
    }
    return status == MPSolver.ResultStatus.OPTIMAL;
  }

  public double objective() {
    return solution.getObjectiveValue();
  }

  /** A column's value in the last optimum, or 0 if it is newer. */
  public double value(int column) {
    return column < solution.getVariableValueCount() ? solution.getVariableValue(column) : 0;
  }

  /** A row's dual value in the last optimum, or 0 if it is newer. */
  public double dual(int row) {
    return row < solution.getDualValueCount() ? solution.getDualValue(row) : 0;
  }

  @Override
  public void close() {
    parameters.delete();
    solver.delete();
  }
}
