package org.deltaplan.lab;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Several algorithms on one problem, measured against the best that is proven about it.
 *
 * @param bound the best lower bound from any run, or null
 * @param proven whether some plan meets that bound, which is then the optimum
 * @param conflict set if one run's plan refutes another's bound; then there is no bound
 */
public record Comparison(
    Problem problem,
    List<Result> results,
    @Nullable Long bound,
    boolean proven,
    @Nullable String conflict) {
  /** Runs one solver on the problem under comparison. */
  public interface Runs {
    Result run(Solver solver);
  }

  /** The paper's algorithms for a problem, and {@code auto} for the optimum. */
  public static List<Solver> usualSolvers(Problem.Kind kind) {
    return (kind.sumsRetrieval()
            ? Stream.of("lmg", "lmg-all", "dp-msr", "auto")
            : Stream.of("mp", "dp-bmr", "auto"))
        .map(Solvers::named)
        .toList();
  }

  /**
   * Runs the solvers. With {@code reference}, {@code auto} supplies the optimum if none of them
   * can.
   */
  public static Comparison run(
      Problem problem, List<Solver> solvers, boolean reference, Runs runs) {
    List<Result> results = solvers.stream().map(runs::run).toList();
    Comparison own = of(problem, results, List.of());
    boolean tried =
        solvers.stream()
            .anyMatch(solver -> solver.guarantee(problem.kind()).equals(Guarantee.EXACT));
    if (!reference
        || tried
        || own.proven
        || own.infeasible()
        || results.stream().noneMatch(Result::hasPlan)) {
      return own;
    }
    return of(problem, results, List.of(runs.run(Solvers.named("auto"))));
  }

  /** Weighs results against one another and against further results on the same problem. */
  public static Comparison of(Problem problem, List<Result> results, List<Result> references) {
    List<Result> all = Stream.concat(results.stream(), references.stream()).toList();
    Optional<Result> bounding =
        all.stream()
            .filter(result -> result.lowerBound() != null)
            .max(Comparator.comparing(result -> requireNonNull(result.lowerBound())));
    Optional<Result> best =
        all.stream()
            .filter(Comparison::withinBudget)
            .min(Comparator.comparingLong(Result::objective));
    if (bounding.isEmpty()) {
      return new Comparison(problem, results, null, false, null);
    }
    long bound = requireNonNull(bounding.get().lowerBound());
    if (best.isPresent() && best.get().objective() < bound) {
      return new Comparison(
          problem,
          results,
          null,
          false,
          bounding.get().algorithm()
              + " claims a bound of "
              + bound
              + ", but "
              + best.get().algorithm()
              + " has a plan of "
              + best.get().objective()
              + ".");
    }
    return new Comparison(
        problem, results, bound, best.isPresent() && best.get().objective() == bound, null);
  }

  /**
   * A result's objective over the optimum, or at most that if not {@link #proven}; null if
   * undefined.
   */
  public @Nullable Double ratio(Result result) {
    if (bound == null || !result.hasPlan()) {
      return null;
    }
    if (bound == 0) {
      return result.objective() == 0 ? Double.valueOf(1) : null;
    }
    return (double) result.objective() / bound;
  }

  /** Whether a result has a plan that may be measured against the optimum. */
  public static boolean withinBudget(Result result) {
    return result.hasPlan() && result.status() != Status.RELAXED;
  }

  public boolean infeasible() {
    return results.stream().anyMatch(result -> result.status() == Status.INFEASIBLE);
  }

  /** Whether a plan or a bound failed its check. */
  public boolean defective() {
    return conflict != null || results.stream().anyMatch(result -> result.fault() == Fault.INVALID);
  }
}
