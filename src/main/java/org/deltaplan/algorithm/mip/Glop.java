package org.deltaplan.algorithm.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One solve of a model's linear relaxation with GLOP, in floating point. Its basis says which rows
 * are tight and which variables are at a limit, and from that the solution follows exactly.
 */
final class Glop implements AutoCloseable {
  /**
   * Tried in turn, since with costs from 1 to 1e9 each fails on some models. A solution that GLOP
   * calls imprecise is taken, as its basis may well be right.
   */
  static final List<String> SETTINGS =
      List.of(
          "use_dual_simplex:true use_preprocessing:false",
          "use_dual_simplex:true",
          "use_preprocessing:false primal_feasibility_tolerance:1e-12 dual_feasibility_tolerance:1e-12",
          "use_preprocessing:false use_scaling:false");

  /** The most pivots for each row and column. GLOP can cycle for ever, even on a tiny model. */
  private static final int PIVOTS_PER_LINE = 5;

  private final LinearModel model;
  private final MPSolver solver;
  private final MPVariable[] variables;
  private final MPSolver.ResultStatus status;
  private final BitSet basic = new BitSet();
  private final BitSet tight = new BitSet();

  Glop(LinearModel model, String settings, double seconds, BooleanSupplier stopped) {
    Natives.load();
    this.model = model;
    solver = MPSolver.createSolver("GLOP");
    variables = Scip.translate(model, solver, stopped);
    long pivots = PIVOTS_PER_LINE * (variables.length + model.rows().size() + 10L);
    solver.setSolverSpecificParametersAsString(
        settings
            + " change_status_to_imprecise:false max_number_of_iterations:"
            + pivots
            + " max_time_in_seconds:"
            + Math.max(1e-3, Math.min(seconds, 1e9)));
    status =
        solver.numConstraints() < model.rows().size()
            ? MPSolver.ResultStatus.NOT_SOLVED
            : NativeStopper.during(stopped, solver::interruptSolve, solver::solve);
  }

  boolean solved() {
    return status == MPSolver.ResultStatus.OPTIMAL;
  }

  boolean infeasible() {
    return status == MPSolver.ResultStatus.INFEASIBLE;
  }

  double value() {
    return solver.objective().value();
  }

  double[] values() {
    return Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray();
  }

  /** The rows' dual values, each as the fraction that its double is. */
  BigFraction[] prices() {
    return Arrays.stream(solver.constraints())
        .mapToDouble(MPConstraint::dualValue)
        .mapToObj(
            price ->
                price == 0 || !Double.isFinite(price) ? BigFraction.ZERO : new BigFraction(price))
        .toArray(BigFraction[]::new);
  }

  /** The basis's solution, not yet checked; empty if it was stopped. */
  Optional<BigFraction[]> exactValues(BooleanSupplier stopped) {
    BigFraction[] limits = new BigFraction[variables.length];
    for (int j = 0; j < limits.length; j++) {
      MPSolver.BasisStatus place = variables[j].basisStatus();
      basic.set(j, place == MPSolver.BasisStatus.BASIC);
      limits[j] =
          place == MPSolver.BasisStatus.AT_UPPER_BOUND
              ? new BigFraction(model.variables().get(j).upper())
              : BigFraction.ZERO;
    }
    MPConstraint[] rows = solver.constraints();
    Equations equations = new Equations(variables.length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].basisStatus() != MPSolver.BasisStatus.BASIC) {
        tight.set(i);
        LinearModel.Row row = model.rows().get(i);
        Sum sum = row.sum();
        int equation =
            equations.add(FractionalSolution.valueOf(sum, limits).negate().add(row.side()));
        IntStream.range(0, sum.size())
            .filter(term -> basic.get(sum.variable(term)))
            .forEach(
                term -> equations.addTerm(equation, sum.coefficient(term), sum.variable(term)));
      }
    }
    Optional<BigFraction[]> solved = equations.solve(stopped);
    solved.ifPresent(values -> basic.stream().forEach(j -> limits[j] = values[j]));
    return solved.map(values -> limits);
  }

  /** After {@link #exactValues}, the prices at which no basic variable has a reduced cost. */
  Optional<BigFraction[]> exactPrices(BooleanSupplier stopped) {
    long[] costs = Relaxation.costs(model);
    Equations equations = new Equations(model.rows().size());
    int[] equation = new int[variables.length];
    basic.stream().forEach(j -> equation[j] = equations.add(new BigFraction(costs[j])));
    for (int i = tight.nextSetBit(0); i >= 0; i = tight.nextSetBit(i + 1)) {
      Sum sum = model.rows().get(i).sum();
      for (int term = 0; term < sum.size(); term++) {
        if (basic.get(sum.variable(term))) {
          equations.addTerm(equation[sum.variable(term)], sum.coefficient(term), i);
        }
      }
    }
    return equations.solve(stopped);
  }

  @Override
  public void close() {
    solver.delete();
  }
}
