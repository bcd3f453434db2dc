package org.deltaplan.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/**
 * Carries bounds and plans between the problems on one graph.
 *
 * <p>A plan serves every problem whose budget it fits. A bound of L at a budget of B says that no
 * plan spends at most B and has an objective below L. So L is a bound at every smaller budget too,
 * and B + 1 is a bound for the dual problem at every budget below L. MSR and BSR are dual, and so
 * are MMR and BMR. No bound passes between the sum and the maximum.
 */
public final class SharedBounds {
  /** Some plan costs at most this. */
  private record Reached(Costs costs, String by) {}

  private final List<Comparison> comparisons;
  private final List<Reached> plans = new ArrayList<>();

  private SharedBounds(List<Comparison> comparisons) {
    this.comparisons = comparisons;
    for (Comparison comparison : comparisons) {
      for (Result result : comparison.results()) {
        if (result.costs() != null) {
          plans.add(new Reached(result.costs(), result.algorithm() + at(comparison.problem())));
        }
      }
    }
  }

  /**
   * The comparisons, which must all be on one graph, each with the best that any of them proves.
   * Once a plan refutes a bound that was relied on, no bound is carried.
   */
  public static List<Comparison> among(List<Comparison> comparisons) {
    SharedBounds shared = new SharedBounds(comparisons);
    List<Comparison> tested = comparisons.stream().map(shared::tested).toList();
    return tested.stream().anyMatch(one -> one.conflict() != null && one.bound() == null)
        ? tested
        : tested.stream().map(shared::strengthened).toList();
  }

  private static String at(Problem problem) {
    return " (" + problem.kind() + " at " + Numbers.grouped(problem.budget()) + ")";
  }

  /** With a conflict, if a plan from elsewhere refutes one of its bounds. */
  private Comparison tested(Comparison own) {
    Problem problem = own.problem();
    Reached best = best(problem).orElse(null);
    if (best == null) {
      return own;
    }
    long objective = problem.objective(best.costs);
    boolean refuted = own.bound() != null && own.bound() > objective;
    String claim =
        own.results().stream()
            .filter(result -> result.lowerBound() != null && result.lowerBound() > objective)
            .map(result -> result.algorithm() + " claims a bound of " + result.lowerBound())
            .findFirst()
            .orElse(refuted ? "the reference claims a bound of " + own.bound() : null);
    if (claim == null) {
      return own;
    }
    return new Comparison(
        problem,
        own.results(),
        refuted ? null : own.bound(),
        own.proven() && !refuted,
        Objects.requireNonNullElse(
            own.conflict(), claim + ", but " + best.by + " has a plan of " + objective + "."));
  }

  private Optional<Reached> best(Problem problem) {
    return plans.stream()
        .filter(plan -> problem.allows(plan.costs))
        .min((a, b) -> Long.compare(problem.objective(a.costs), problem.objective(b.costs)));
  }

  private Comparison strengthened(Comparison own) {
    Problem problem = own.problem();
    OptionalLong highest =
        comparisons.stream()
            .map(other -> implied(other, problem))
            .filter(Objects::nonNull)
            .mapToLong(bound -> bound)
            .max();
    if (own.proven() || own.infeasible() || highest.isEmpty()) {
      return own;
    }
    long bound = highest.getAsLong();
    // A proven optimum may be a reference's, whose plan is not among the results.
    boolean proven =
        Stream.concat(
                best(problem).map(plan -> problem.objective(plan.costs)).stream(),
                comparisons.stream()
                    .filter(other -> other.proven() && other.problem().kind() == problem.kind())
                    .filter(other -> other.problem().budget() <= problem.budget())
                    .map(Comparison::bound))
            .anyMatch(objective -> Objects.equals(objective, bound));
    return new Comparison(problem, own.results(), bound, proven, own.conflict());
  }

  /** The bound for a problem that follows from a comparison, if any does. */
  private static @Nullable Long implied(Comparison from, Problem to) {
    Long bound = from.bound();
    if (from.infeasible()) {
      return from.problem().kind() == to.kind()
          ? null
          : implied(from.problem(), ProofChecker.INFEASIBLE, to);
    }
    return bound == null ? null : implied(from.problem(), bound, to);
  }

  /** The same for one bound, which may be {@link ProofChecker#INFEASIBLE}. */
  static @Nullable Long implied(Problem source, long bound, Problem to) {
    if (source.kind().sumsRetrieval() != to.kind().sumsRetrieval()) {
      return null;
    }
    if (source.kind() == to.kind()) {
      return to.budget() <= source.budget() ? bound : null;
    }
    return bound == ProofChecker.INFEASIBLE || to.budget() < bound
        ? Long.valueOf(Numbers.add(source.budget(), 1))
        : null;
  }
}
