package org.deltaplan.lab.adversary;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Searches a class of graphs for the largest ratio of an algorithm's objective to the optimum, or
 * to another algorithm's.
 *
 * @param versions the most that a graph may have
 */
public record Adversary(
    Solver solver, @Nullable Solver against, Problem.Kind kind, GraphClass graphs, int versions) {
  private static final double SECONDS_PER_RUN = 10;
  private static final double SEARCH_SHARE = 0.8;
  private static final long LEAST_TO_SHRINK = 2_000;
  private static final long MOST_TO_SHRINK = 500_000;

  /**
   * What a search found.
   *
   * @param worst shrunk; null if no run gave a ratio
   * @param evaluations those before shrinking
   * @param withoutPlan how many runs gave no plan for a feasible problem, and so no ratio
   * @param lastWithoutPlan the last of those
   */
  public record Finding(
      @Nullable Trial worst,
      long evaluations,
      long withoutPlan,
      @Nullable Result lastWithoutPlan) {}

  /**
   * The instance of up to 6 versions with the largest ratio to the optimum that this many
   * evaluations find, shrunk; or one on which the algorithm crashes or gives an invalid plan, which
   * has a {@link Trial#defect}. There is no time limit, so the result repeats.
   *
   * @throws InputException if the algorithm gave no plan on any instance
   */
  public static Trial worstCase(
      Solver solver, Problem.Kind kind, GraphClass graphs, long evaluations) {
    Trial worst =
        new Adversary(solver, null, kind, graphs, 6)
            .search(
                evaluations,
                Double.POSITIVE_INFINITY,
                Limits.seconds(Double.POSITIVE_INFINITY),
                trial -> {})
            .worst();
    if (worst == null) {
      throw new InputException("no instance gave a ratio for " + solver.name() + ".");
    }
    return worst;
  }

  public Adversary {
    Solvers.requireSolves(solver, kind);
    if (against != null) {
      Solvers.requireSolves(against, kind);
    }
  }

  /**
   * Searches until the evaluations, the limits' time or the target ratio is reached, or a run shows
   * a defect. Unless time runs out, the limits' seed fixes the result.
   *
   * @param progress told of each larger ratio
   */
  public Finding search(long evaluations, double target, Limits limits, Consumer<Trial> progress) {
    if (evaluations < 1 || !(target > 0)) {
      throw new InputException("the number of evaluations and the target ratio must be above 0.");
    }
    Effort whole = new Effort(Long.MAX_VALUE, limits.timeLimit(), limits::cancelled);
    Limits each =
        limits
            .withSeconds(SECONDS_PER_RUN)
            .withThreads(1)
            .withCancel(() -> limits.cancelled() || whole.secondsLeft() <= 0);
    Referee referee = new Referee(each, progress);
    HillClimber climber = new HillClimber(graphs, kind, versions, limits.seed(), referee);
    Effort search = new Effort(evaluations, SEARCH_SHARE * limits.timeLimit(), limits::cancelled);
    climber.climb(search, target);
    Trial worst = climber.worst();
    long withoutPlan = referee.withoutPlan;
    if (worst == null) {
      return new Finding(null, search.used(), withoutPlan, referee.lastWithoutPlan);
    }
    long allowed = Math.min(MOST_TO_SHRINK, Math.max(LEAST_TO_SHRINK, evaluations));
    Predicate<Trial> wanted =
        trial ->
            worst.defect() != null
                ? trial.result().fault() == worst.result().fault()
                : trial.defect() == null && (trial.atLeast(worst) || trial.ratio() >= target);
    Trial small =
        climber.shrink(worst, wanted, new Effort(allowed, whole.secondsLeft(), limits::cancelled));
    // Fewer versions may reach the ratio by a different trick, which no small step leads to.
    while (worst.defect() == null && small.instance().graph().versions() > 2 && !whole.over()) {
      HillClimber fewer =
          new HillClimber(
              graphs, kind, small.instance().graph().versions() - 1, limits.seed(), referee);
      fewer.climb(
          new Effort(allowed / 4, whole.secondsLeft() / 2, limits::cancelled),
          Math.min(target, worst.ratio()));
      Trial found = fewer.worst();
      if (found == null || !wanted.test(found)) {
        break;
      }
      small =
          fewer.shrink(found, wanted, new Effort(allowed, whole.secondsLeft(), limits::cancelled));
    }
    return new Finding(small, search.used(), withoutPlan, referee.lastWithoutPlan);
  }

  private final class Referee implements Trial.Judge {
    private final Limits limits;
    private final Consumer<Trial> progress;
    private double highest;
    private long withoutPlan;
    private @Nullable Result lastWithoutPlan;

    Referee(Limits limits, Consumer<Trial> progress) {
      this.limits = limits;
      this.progress = progress;
    }

    @Override
    public @Nullable Trial judge(Trial.Case instance) {
      Long optimum = instance.optimum();
      if (optimum == null || (optimum == 0 && against == null)) {
        return null;
      }
      Result result = solver.solve(instance.graph(), instance.problem(), limits);
      Result other =
          against == null || !usable(result)
              ? result
              : against.solve(instance.graph(), instance.problem(), limits);
      if (Trial.broke(other)) {
        return new Trial(instance, other, 0, 0, other.message());
      }
      if (!usable(other)) {
        withoutPlan++;
        lastWithoutPlan = other;
        return null;
      }
      Trial trial =
          new Trial(
              instance,
              result,
              result.objective(),
              against == null ? optimum : other.objective(),
              null);
      if (trial.ratio() > highest) {
        highest = trial.ratio();
        progress.accept(trial);
      }
      return trial.reference() > 0 ? trial : null;
    }

    private boolean usable(Result result) {
      return result.hasPlan() && Trial.finished(result);
    }
  }
}
