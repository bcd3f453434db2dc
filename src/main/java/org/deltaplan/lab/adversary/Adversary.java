package org.deltaplan.lab.adversary;

import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Find;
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
    Solver solver,
    @Nullable Solver against,
    Problem.Kind kind,
    GraphClass graphs,
    int versions,
    Aim aim) {
  /**
   * Which factor of a pair is maximised. Runs in which the other factor does not hold are left out.
   *
   * @param overspending the spending over the budget, and not the objective over the optimum
   * @param gap the optimum over a lower bound, in place of either factor
   */
  public record Aim(boolean overspending, double otherAtMost, boolean gap) {
    /** The objective, of an algorithm that keeps to the budget. */
    public static final Aim OBJECTIVE = new Aim(false, 1);

    /** The integrality gap of a formulation, or the optimum over any other solver's bound. */
    public static final Aim GAP = new Aim(false, 1, true);

    public Aim(boolean overspending, double otherAtMost) {
      this(overspending, otherAtMost, false);
    }

    public Aim {
      if (gap && (overspending || otherAtMost != 1)) {
        throw new InputException("a gap is searched with no overspending.");
      }
      if (!(otherAtMost >= 1)) {
        throw new InputException(
            "the factor that holds must be 1 or more, not " + otherAtMost + ".");
      }
    }

    boolean allowsOverspending() {
      return overspending || otherAtMost > 1;
    }
  }

  /**
   * What a search found.
   *
   * @param worst shrunk; null if no run gave a ratio
   * @param evaluations those before shrinking
   * @param withoutPlan how many runs gave no ratio: they had no plan, were cut short, or broke the
   *     factor that must hold
   * @param lastWithoutPlan the last of those
   * @param unproven 1 if the ratio is against a plan that is not proven optimal, and else 0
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
      return new Finding(
          other,
          evaluations,
          withoutPlan,
          lastWithoutPlan,
          other != null && other.isLowerBound() ? 1 : 0,
          other != null && other.unrepeated() != null ? Completeness.UNREPEATED : completeness);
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
    if (against != null && aim.gap()) {
      throw new InputException("a gap is to the optimum, and not against another algorithm.");
    }
    if (against != null) {
      Solvers.requireSolves(against, kind);
    }
  }

  /** An adversary that maximises the objective. */
  public Adversary(
      Solver solver, @Nullable Solver against, Problem.Kind kind, GraphClass graphs, int versions) {
    this(solver, against, kind, graphs, versions, Aim.OBJECTIVE);
  }

  List<Solver> solvers() {
    return against == null ? List.of(solver) : List.of(solver, against);
  }

  /**
   * Searches until the evaluations, the limits' time or the target ratio is reached, or a run shows
   * a defect or an unbounded ratio. With a count of evaluations, and unless time runs out, the
   * limits' seed fixes the result, whatever their number of threads.
   *
   * @param evaluations {@code Long.MAX_VALUE} for no count
   * @param progress told of each larger ratio
   */
  public Finding search(long evaluations, double target, Limits limits, Consumer<Trial> progress) {
    return search(List.of(), evaluations, target, limits, progress);
  }

  /**
   * The same, with every climb starting from a graph of your own, whose versions keep their names.
   * The find is at least as bad as that graph, unless it is shrunk down to the target.
   *
   * @param budget tried first; null to try only budgets along the graph's trade-off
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
        StartGraph.candidates(start, budget, this, evaluations, limits),
        evaluations,
        target,
        limits,
        progress);
  }

  private Finding search(
      List<Candidate> starts,
      long evaluations,
      double target,
      Limits limits,
      Consumer<Trial> progress) {
    if (evaluations < 1 || !(target > 0)) {
      throw new InputException("the number of evaluations and the target ratio must be above 0.");
    }
    try (Crew crew = new Crew(limits, solvers())) {
      Hunt hunt = new Hunt(this, crew, evaluations, target, limits);
      List<Find> finds =
          hunt.search(starts, !starts.isEmpty(), find -> progress.accept(Trial.of(find, null)));
      return hunt.finding(hunt.witness(finds, starts.isEmpty()));
    }
  }
}
