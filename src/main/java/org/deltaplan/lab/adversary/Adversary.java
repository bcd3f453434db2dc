package org.deltaplan.lab.adversary;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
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
   * @param unproven how many instances were left out because their optimum was not proven
   */
  public record Finding(
      @Nullable Trial worst,
      long evaluations,
      long withoutPlan,
      @Nullable Result lastWithoutPlan,
      long unproven,
      Completeness completeness) {
    public boolean conclusive() {
      return completeness == Completeness.CONCLUSIVE;
    }

    Finding with(@Nullable Trial other) {
      return new Finding(other, evaluations, withoutPlan, lastWithoutPlan, unproven, completeness);
    }
  }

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
    return search(null, null, evaluations, target, limits, progress);
  }

  /**
   * The same, with every climb starting from a graph of your own, whose versions keep their names.
   * The find is at least as bad as that graph, unless it is shrunk down to the target.
   *
   * @param budget tried first; null to try only those of the graph's efficient plans
   * @throws InputException if the graph is not within the class, or no plan fits the budget
   */
  public Finding searchFrom(
      VersionGraph start,
      @Nullable Long budget,
      long evaluations,
      double target,
      Limits limits,
      Consumer<Trial> progress) {
    return search(
        StartGraph.checked(start, budget, this), budget, evaluations, target, limits, progress);
  }

  private Finding search(
      @Nullable MatrixGraph start,
      @Nullable Long budget,
      long evaluations,
      double target,
      Limits limits,
      Consumer<Trial> progress) {
    if (evaluations < 1 || !(target > 0)) {
      throw new InputException("the number of evaluations and the target ratio must be above 0.");
    }
    Effort whole = new Effort(Long.MAX_VALUE, limits.timeLimit(), limits);
    Referee referee = new Referee(perRun(limits, whole), records(progress));
    Reference reference =
        start == null
            ? Reference.of(solver, kind, versions, referee.limits)
            : Reference.of(solver, kind, versions, start, referee.limits);
    HillClimber climber = new HillClimber(graphs, reference, versions, limits.seed(), referee);
    Effort search = new Effort(evaluations, SEARCH_SHARE * limits.timeLimit(), limits);
    if (start != null) {
      climber.startFrom(start, budget, search, target);
    }
    climber.climb(search, target);
    Finding found = referee.finding(climber.worst(), search, reference, target, limits.cancelled());
    Trial worst = found.worst;
    if (worst == null) {
      return found;
    }
    long allowed = Math.min(MOST_TO_SHRINK, Math.max(LEAST_TO_SHRINK, evaluations));
    Predicate<Trial> wanted = asBadAs(worst, target);
    Trial small = climber.shrink(worst, wanted, new Effort(allowed, whole.secondsLeft(), limits));
    // Fewer versions may reach the ratio by a different trick, which no small step leads to.
    // That would be another hunch than the user's.
    while (start == null
        && worst.defect() == null
        && small.instance().graph().versions() > 2
        && !whole.over()) {
      HillClimber fewer =
          new HillClimber(
              graphs, reference, small.instance().graph().versions() - 1, limits.seed(), referee);
      fewer.climb(
          new Effort(allowed / 4, whole.secondsLeft() / 2, limits),
          Math.min(target, worst.ratio()));
      Trial other = fewer.worst();
      if (other == null || !wanted.test(other)) {
        break;
      }
      small = fewer.shrink(other, wanted, new Effort(allowed, whole.secondsLeft(), limits));
    }
    return found.with(small);
  }

  /**
   * One search of a {@link Growth}, which starts from the finds in narrower classes.
   *
   * @param seen told of every trial that has a ratio
   */
  Finding resume(List<Trial> starts, long evaluations, Limits limits, Consumer<Trial> seen) {
    Effort whole = new Effort(Long.MAX_VALUE, limits.timeLimit(), limits);
    Referee referee = new Referee(perRun(limits, whole), seen);
    Reference reference = new Reference(kind, Reference.other(solver), referee.limits);
    HillClimber climber = new HillClimber(graphs, reference, versions, limits.seed(), referee);
    Effort search = new Effort(evaluations, SEARCH_SHARE * limits.timeLimit(), limits);
    double target = Double.POSITIVE_INFINITY;
    starts.forEach(start -> climber.adopt(start, search));
    climber.climb(search, target);
    Finding found = referee.finding(climber.worst(), search, reference, target, limits.cancelled());
    return found.worst == null
        ? found
        : found.with(shrink(climber, found.worst, evaluations, whole, limits));
  }

  /**
   * Shrinks a trial that another search came across, with the effort that a search keeps for it.
   */
  void shrink(Trial find, long evaluations, Limits limits, Consumer<Trial> seen) {
    Effort whole = new Effort(Long.MAX_VALUE, (1 - SEARCH_SHARE) * limits.timeLimit(), limits);
    Referee referee = new Referee(perRun(limits, whole), seen);
    Reference reference = new Reference(kind, Reference.other(solver), referee.limits);
    HillClimber climber = new HillClimber(graphs, reference, versions, limits.seed(), referee);
    shrink(climber, find, evaluations, whole, limits);
  }

  private static Trial shrink(
      HillClimber climber, Trial find, long evaluations, Effort whole, Limits limits) {
    return climber.shrink(
        find,
        asBadAs(find, Double.POSITIVE_INFINITY),
        new Effort(Math.min(MOST_TO_SHRINK, evaluations / 4), whole.secondsLeft(), limits));
  }

  /** Passes on each trial whose ratio is the largest so far. */
  private static Consumer<Trial> records(Consumer<Trial> progress) {
    double[] highest = {0};
    return trial -> {
      if (trial.ratio() > highest[0]) {
        highest[0] = trial.ratio();
        progress.accept(trial);
      }
    };
  }

  private static Limits perRun(Limits limits, Effort whole) {
    return limits
        .withSeconds(SECONDS_PER_RUN)
        .withThreads(1)
        .withCancel(() -> limits.cancelled() || whole.secondsLeft() <= 0);
  }

  private static Predicate<Trial> asBadAs(Trial worst, double target) {
    return trial ->
        worst.defect() != null
            ? trial.result().fault() == worst.result().fault()
            : trial.defect() == null && (trial.atLeast(worst) || trial.ratio() >= target);
  }

  private final class Referee implements Trial.Judge {
    private final Limits limits;
    private final Consumer<Trial> seen;
    private long answered;
    private long withoutPlan;
    private @Nullable Result lastWithoutPlan;

    Referee(Limits limits, Consumer<Trial> seen) {
      this.limits = limits;
      this.seen = seen;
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
              null,
              against == null ? null : other);
      if (trial.reference() <= 0) {
        return null;
      }
      answered++;
      seen.accept(trial);
      return trial;
    }

    Finding finding(
        @Nullable Trial worst,
        Effort search,
        Reference reference,
        double target,
        boolean interrupted) {
      boolean settled = worst != null && (worst.defect() != null || worst.ratio() >= target);
      return new Finding(
          worst,
          search.used(),
          withoutPlan,
          lastWithoutPlan,
          reference.unproven(),
          settled ? Completeness.CONCLUSIVE : Completeness.of(interrupted, answered));
    }

    private boolean usable(Result result) {
      return result.hasPlan() && Trial.finished(result);
    }
  }
}
