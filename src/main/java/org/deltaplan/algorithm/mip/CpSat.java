package org.deltaplan.algorithm.mip;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.SatParameters;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;

/** Solves a model with native CP-SAT, whose proofs are in exact integers. */
final class CpSat {
  /** The best solution's values, and a bound on the objective of all. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Solution(long[] values, long bound) {
    boolean isOne(int variable) {
      return values[variable] == 1;
    }
  }

  /** A run that finished without a solution has shown that there is none. */
  record Answer(@Nullable Solution solution, boolean finished) {
    void requireFinished(Search search) {
      if (!finished && !search.closed()) {
        search.check();
        throw new Stop(Fault.TIMEOUT, "stopped at the time limit.");
      }
    }
  }

  private CpSat() {}

  /**
   * Solves a relaxation of the plans with an objective up to the one given, and reports its bound.
   *
   * @param hint the values of the first variables
   * @param solutions told of each solution, as the variables that are 1
   */
  static void solve(
      Search search,
      LinearModel model,
      long objective,
      List<Boolean> hint,
      Consumer<IntPredicate> solutions) {
    Answer answer = run(search, model, objective, hint, solutions);
    if (answer.solution != null) {
      solutions.accept(answer.solution::isOne);
      search.bound(Math.max(0, answer.solution.bound));
    } else if (answer.finished) {
      search.bound(objective + 1);
    }
    answer.requireFinished(search);
  }

  /** The same with no report to the search, which gives only its limits and its clock. */
  static Answer run(
      Search search,
      LinearModel model,
      long objective,
      List<Boolean> hint,
      Consumer<IntPredicate> solutions) {
    CpModel cp = translate(model, objective, hint);
    CpSolver solver = new CpSolver();
    configure(solver.getParameters(), search, model);
    AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    // There is no callback for bounds: the one in OR-Tools 9.15 crashes the JVM after a collection.
    CpSolverSolutionCallback plans =
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            try {
              solutions.accept(variable -> solutionIntegerValue(variable) == 1);
            } catch (RuntimeException e) {
              // Nothing may be thrown into native code.
              failure.compareAndSet(null, e);
              stopSearch();
            }
          }
        };
    CpSolverStatus status =
        NativeStopper.during(search, solver::stopSearch, () -> solver.solve(cp, plans));
    RuntimeException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
    return switch (status) {
      case OPTIMAL, FEASIBLE ->
          new Answer(
              new Solution(
                  solver.response().getSolutionList().stream().mapToLong(Long::longValue).toArray(),
                  solver.response().getInnerObjectiveLowerBound()),
              status == CpSolverStatus.OPTIMAL);
      case MODEL_INVALID -> throw new Stop(Fault.REFUSED, refusal(solver.getSolutionInfo()));
      default -> new Answer(null, status == CpSolverStatus.INFEASIBLE);
    };
  }

  /** CP-SAT follows its reason with a dump of the constraint at fault, which is left out. */
  private static String refusal(String reason) {
    return reason.toLowerCase(Locale.ROOT).matches("(?s).*(overflow|domain).*")
        ? "the costs are too large for CP-SAT's 64-bit sums."
        : "CP-SAT refused to run: " + reason.lines().findFirst().orElse("it gave no reason");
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
    parameters.setRelativeGapLimit(0.99 * search.gap() / (1 + search.gap()));
    // Level 2 puts the rows that tie flows to arcs into the relaxation.
    parameters.setLinearizationLevel(2);
    int workers = model.variables().size() < 200 ? 1 : search.limits().threads();
    parameters.setNumWorkers(workers);
    if (workers > 1 && workers < 8) {
      parameters.addSubsolvers("max_lp").addSubsolvers("core").addSubsolvers("default_lp");
    }
  }

  private static CpModel translate(LinearModel model, long objective, List<Boolean> hint) {
    CpModel cp = new CpModel();
    CpModelProto.Builder proto = cp.getBuilder();
    for (LinearModel.Variable variable : model.variables()) {
      proto.addVariablesBuilder().addDomain(0).addDomain(variable.upper());
    }
    for (LinearModel.Row row : model.rows()) {
      LinearConstraintProto.Builder linear = LinearConstraintProto.newBuilder();
      for (int i = 0; i < row.sum().size(); i++) {
        linear.addVars(row.sum().variable(i)).addCoeffs(row.sum().coefficient(i));
      }
      linear.addDomain(row.sense() == LinearModel.Sense.AT_MOST ? Long.MIN_VALUE : row.side());
      linear.addDomain(row.sense() == LinearModel.Sense.AT_LEAST ? Long.MAX_VALUE : row.side());
      proto.addConstraintsBuilder().setLinear(linear);
    }
    for (int i = 0; i < model.objective().size(); i++) {
      proto
          .getObjectiveBuilder()
          .addVars(model.objective().variable(i))
          .addCoeffs(model.objective().coefficient(i));
    }
    if (model.objective().size() > 0 && objective < Network.MAX_TOTAL) {
      proto.getObjectiveBuilder().addDomain(0).addDomain(objective);
    }
    for (int variable = 0; variable < hint.size(); variable++) {
      proto.getSolutionHintBuilder().addVars(variable).addValues(hint.get(variable) ? 1 : 0);
    }
    return cp;
  }
}
