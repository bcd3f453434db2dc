package org.deltaplan.lab.adversary;

import java.util.Optional;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Where a search gets its optima: from brute force, and beyond that from an exact solver. Only a
 * proven optimum counts, so an instance that the solver does not finish is left out.
 */
public final class Reference {
  /** Up to here, a search passes over the few graphs that are too dense for brute force. */
  static final int MOST_FOR_BRUTE_FORCE = 12;

  /** The most choices of one arc per version; a path of 12 versions has just fewer. */
  private static final long MOST_CHOICES = 250_000;

  /** Above this, a few runs of a solver are quicker than brute force. */
  private static final long QUICK_CHOICES = 20_000;

  private static final double SECONDS_PER_PROOF = 2;

  final Problem.Kind kind;
  private final @Nullable Solver solver;
  private final Limits limits;
  private long unproven;

  Reference(Problem.Kind kind, @Nullable Solver solver, Limits limits) {
    this.kind = kind;
    this.solver = solver;
    this.limits = limits.withSeconds(SECONDS_PER_PROOF).withThreads(1).withoutEpsilon().withGap(0);
  }

  /** For a search of graphs of up to so many versions. The limits give the seed and cancel it. */
  public static Reference of(Solver tested, Problem.Kind kind, int versions, Limits limits) {
    return new Reference(kind, versions > MOST_FOR_BRUTE_FORCE ? other(tested) : null, limits);
  }

  /** The same for a search that starts from a graph, which may be too dense for brute force. */
  static Reference of(
      Solver tested, Problem.Kind kind, int versions, MatrixGraph start, Limits limits) {
    return start.choices() > MOST_CHOICES
        ? new Reference(kind, other(tested), limits)
        : of(tested, kind, versions, limits);
  }

  /** An exact solver that is not the one under test. */
  public static Solver other(Solver tested) {
    return Solvers.named(tested.name().equals("auto") ? "mip" : "auto");
  }

  boolean hasSolver() {
    return solver != null;
  }

  /** How many instances were left out for want of a proof. */
  public long unproven() {
    return unproven;
  }

  /** Empty if the graph is beyond brute force and there is no solver. */
  Optional<Optima> optima(MatrixGraph matrix) {
    if (matrix.choices() <= (hasSolver() ? QUICK_CHOICES : MOST_CHOICES)) {
      return Optional.of(new ExactFrontier(matrix, kind));
    }
    return hasSolver() ? Optional.of(new SolvedOptima(matrix, this)) : Optional.empty();
  }

  /** The instance at a budget; null, and counted, if its optimum is not proven. */
  Trial.@Nullable Case at(Optima graph, long budget) {
    Trial.Case instance = graph.at(budget);
    unproven += instance == null ? 1 : 0;
    return instance;
  }

  /** A result whose plan is proven optimal. */
  Optional<Result> prove(VersionGraph graph, Problem problem) {
    return Optional.ofNullable(solver)
        .map(exact -> exact.solve(graph, problem, limits))
        .filter(result -> result.status() == Status.OPTIMAL);
  }
}
