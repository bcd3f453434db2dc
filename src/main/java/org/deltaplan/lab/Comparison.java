package org.deltaplan.lab;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Several algorithms on one problem, measured against the best that is proven about it.
 *
 * @param bound the best lower bound from a built-in algorithm, or null. A plug-in's bound is its
 *     own claim, and never counts here.
 * @param proven whether some plan meets that bound, which is then the optimum
 * @param conflict set if one run's plan refutes another's bound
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

  /** The paper's algorithms for a problem, {@code auto}, and the plug-ins that solve it. */
  public static List<Solver> usualSolvers(Problem.Kind kind, Catalogue catalogue) {
    Stream<String> names =
        kind.sumsRetrieval()
            ? Stream.of("lmg", "lmg-all", "dp-msr", "auto")
            : Stream.of("mp", "dp-bmr", "auto");
    return Stream.concat(names.map(catalogue::named), catalogue.plugins().stream())
        .filter(solver -> solver.problems().contains(kind))
        .toList();
  }

  /**
   * Runs each solver within the limits, and measures it against the optimum. {@code auto} supplies
   * that unless one of them is built in and exact.
   */
  public static Comparison run(
      VersionGraph graph, Problem problem, Limits limits, Solver... solvers) {
    return run(problem, List.of(solvers), true, solver -> solver.solve(graph, problem, limits));
  }

  /**
   * Runs the solvers. With {@code reference}, {@code auto} supplies the optimum if no built-in one
   * among them can.
   */
  public static Comparison run(
      Problem problem, List<Solver> solvers, boolean reference, Runs runs) {
    List<Result> results = new ArrayList<>();
    List<Result> trusted = new ArrayList<>();
    boolean tried = false;
    for (Solver solver : solvers) {
      Result result = runs.run(solver);
      results.add(result);
      if (Solvers.isBuiltIn(solver)) {
        trusted.add(result);
        tried |= solver.guarantee(problem.kind()).equals(Guarantee.EXACT);
      }
    }
    Comparison own = weigh(problem, results, results, trusted);
    if (!reference
        || tried
        || own.proven
        || own.infeasible()
        || results.stream().noneMatch(Result::hasPlan)) {
      return own;
    }
    Result optimum = runs.run(Solvers.named("auto"));
    trusted.add(optimum);
    return weigh(
        problem, results, Stream.concat(results.stream(), Stream.of(optimum)).toList(), trusted);
  }

  /** Weighs results against one another and against further results on the same problem. */
  public static Comparison of(Problem problem, List<Result> results, List<Result> references) {
    List<Result> all = Stream.concat(results.stream(), references.stream()).toList();
    return weigh(
        problem,
        results,
        all,
        all.stream().filter(result -> Solvers.isBuiltIn(result.algorithm())).toList());
  }

  /** Every bound is tested against every plan, and only a trusted bound that stands is used. */
  private static Comparison weigh(
      Problem problem, List<Result> shown, List<Result> all, List<Result> trusted) {
    Result best =
        all.stream()
            .filter(Comparison::withinBudget)
            .min(Comparator.comparingLong(Result::objective))
            .orElse(null);
    String conflict = best == null ? null : conflict(all, best);
    Long bound =
        highestBound(trusted)
            .map(Result::lowerBound)
            .filter(value -> best == null || value <= best.objective())
            .orElse(null);
    boolean proven = bound != null && best != null && best.objective() == bound;
    return new Comparison(problem, List.copyOf(shown), bound, proven, conflict);
  }

  /** Names the highest bound that the best plan refutes; null if it refutes none. */
  private static @Nullable String conflict(List<Result> all, Result best) {
    return all.stream()
        .flatMap(
            result ->
                Stream.ofNullable(ClaimedBound.highestOf(result))
                    .map(bound -> Map.entry(result.algorithm(), bound)))
        .filter(claim -> claim.getValue().isRefutedBy(best.objective()))
        .max(Map.Entry.comparingByValue())
        .map(
            claim ->
                claim.getKey()
                    + " claims a bound of "
                    + claim.getValue()
                    + ", but "
                    + best.algorithm()
                    + " has a plan of "
                    + best.objective()
                    + ".")
        .orElse(null);
  }

  private static Optional<Result> highestBound(List<Result> results) {
    return results.stream()
        .filter(result -> result.lowerBound() != null)
        .max(Comparator.comparing(result -> requireNonNull(result.lowerBound())));
  }

  /** The result of the algorithm with this name. */
  public Result result(String algorithm) {
    return results.stream()
        .filter(result -> result.algorithm().equals(algorithm))
        .findFirst()
        .orElseThrow(
            () -> new InputException("the comparison has no result of " + algorithm + "."));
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
