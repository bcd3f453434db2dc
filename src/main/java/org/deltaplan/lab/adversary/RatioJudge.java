package org.deltaplan.lab.adversary;

import java.util.Objects;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Judge;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Scores a run by the ratio that an adversary maximises.
 *
 * @param limits those of one run
 */
public record RatioJudge(Solver solver, @Nullable Solver against, Adversary.Aim aim, Limits limits)
    implements Judge {
  /** For the objective over that of the instance's own plan. */
  public static RatioJudge of(Solver solver, Limits limits) {
    return new RatioJudge(solver, null, Adversary.Aim.OBJECTIVE, limits);
  }

  @Override
  public Observation observe(Runner runner, Instance instance, double toBeat) {
    Result result = runner.run(solver, instance, limits);
    Result rival = against != null && usable(result) ? runner.run(against, instance, limits) : null;
    Result last = rival == null ? result : rival;
    // No factor stretches a budget of 0, so a plan over that one comes back as invalid.
    boolean over =
        aim.allowsOverspending()
            && instance.problem().budget() == 0
            && last.fault() == Fault.INVALID;
    if (Trial.broke(last) && !over) {
      return any -> Score.defect(last, String.valueOf(last.message()));
    }
    if (!usable(last) || instance.plan() == null) {
      return any -> Score.nothing(last);
    }
    return known -> score(result, rival, rival == null ? known.reference() : rival.objective());
  }

  private Score score(Result result, @Nullable Result rival, long reference) {
    Problem problem = result.problem();
    long spent = problem.spent(Objects.requireNonNull(result.costs()));
    if (aim.overspending()) {
      return isWithin(result.objective(), reference)
          ? Score.of(result, rival, spent, problem.budget(), 1)
          : Score.nothing(result);
    }
    long most =
        rival == null
            ? spent
            : Math.max(spent, problem.spent(Objects.requireNonNull(rival.costs())));
    return !aim.allowsOverspending() || isWithin(most, problem.budget())
        ? Score.of(result, rival, result.objective(), reference, 1)
        : Score.nothing(result);
  }

  private boolean isWithin(long value, long base) {
    return value <= base
        || Double.isInfinite(aim.otherAtMost())
        || value <= Numbers.scale(base, aim.otherAtMost());
  }

  private static boolean usable(Result result) {
    return result.hasPlan() && Trial.finished(result);
  }

  @Override
  public boolean usesPlan() {
    return against == null;
  }
}
