package org.deltaplan.lab.audit;

import org.deltaplan.lab.Breach;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Judge;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;

/**
 * Scores a run by how near it comes to breaking a claim, and gives a defect if it breaks it.
 *
 * @param overspending whether the score is that of the factor on the budget, not on the objective
 * @param small the limits of a run on a small graph, which allow for an algorithm's start-up
 * @param large those of any other run
 */
record ClaimJudge(Solver solver, Guarantee claim, boolean overspending, Limits small, Limits large)
    implements Judge {
  /** Beyond so many versions, an algorithm that refuses a graph is taken to have met its limit. */
  static final int SMALL = 7;

  @Override
  public Observation observe(Runner runner, Instance instance, double toBeat) {
    return observation(run(runner, instance));
  }

  Result run(Runner runner, Instance instance) {
    return runner.run(solver, instance, limits(instance));
  }

  private Limits limits(Instance instance) {
    return instance.versions() <= SMALL ? small : large;
  }

  /**
   * Whether a run took over half of its time. A program that watches the clock may then have given
   * its best so far, and has no way to say so. Its guarantee is for when it has enough time.
   */
  static boolean wasHurried(Result result, Limits limits) {
    return result.seconds() > limits.timeLimit() / 2;
  }

  Observation observation(Result result) {
    return instance -> score(result, instance);
  }

  Factor.Letters letters(Instance instance) {
    return Factor.Letters.of(instance.graph(), small.epsilon().orElse(solver.defaultEpsilon()));
  }

  /** The factor on the objective; 1 if nothing is promised, so that the ratio is climbed. */
  Factor factor() {
    return claim.objective() == null ? Factor.ONE : claim.objective();
  }

  Score score(Result result, Instance instance) {
    Long best = instance.plan() == null ? null : instance.reference();
    Factor.Letters letters = letters(instance);
    // No factor covers a plan over a budget of 0, but a pair promises nothing where no plan fits.
    boolean free =
        best == null
            && result.fault() == Fault.INVALID
            && instance.problem().budget() == 0
            && !claim.budget().equals(Factor.ONE);
    String defect = free ? null : Breach.ofAnyAlgorithm(result, best);
    if (defect == null && Trial.finished(result)) {
      defect = Breach.of(claim, letters, result, best);
      if (defect != null && wasHurried(result, limits(instance))) {
        return Score.nothing(result);
      }
    }
    if (result.fault() == Fault.REFUSED
        && claim.objective() != null
        && instance.versions() <= SMALL) {
      defect = "it refuses a graph of its class: " + result.message();
    }
    Costs costs = result.costs();
    ClaimedBound bound =
        costs != null || Solvers.isBuiltIn(result.algorithm())
            ? null
            : ClaimedBound.highestOf(result);
    if (defect == null && Trial.finished(result) && best != null && bound != null) {
      // With a bound alone there is no ratio, and the climb is towards a bound above the plan.
      double height =
          best == 0 ? Score.TRIVIAL : Score.height(bound.value().doubleValue(), best, 1);
      return new Score(result, null, 0, 0, 0, height, null);
    }
    if (defect == null && (!Trial.finished(result) || (costs == null && best != null))) {
      return Score.nothing(result);
    }
    if (costs == null || best == null) {
      return defect == null ? Score.of(result, null, 0, 0, 1) : Score.defect(result, defect);
    }
    Problem problem = instance.problem();
    boolean ofBudget =
        defect == null ? overspending : !problem.allows(costs) && result.objective() <= best;
    return (ofBudget
            ? Score.of(
                result,
                null,
                problem.spent(costs),
                problem.budget(),
                claim.budget().estimate(letters))
            : Score.of(result, null, result.objective(), best, factor().estimate(letters)))
        .withDefect(defect);
  }
}
