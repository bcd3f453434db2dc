package org.deltaplan.lab.reduction;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.algorithm.exhaustive.OptimalPlans;
import org.deltaplan.algorithm.exhaustive.PlanWalk;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.lab.reduction.Failure.Kind;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Stop;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * Every check of a reduction on one source instance. Its limits are counts and not times, so the
 * same choices give the same failures.
 */
final class Examination<I, S> {
  private static final int MAX_CANDIDATES = 100_000;
  private static final int MAX_STEPS = 100_000;
  private static final int MAX_OPTIMAL_PLANS = 1_000;
  private static final int MAX_OTHER_PLANS = 100;

  /** Ends the examination after a function of the reduction has failed. */
  private static final class Ended extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private record Solution<S>(S candidate, long value) {}

  final Map<String, Failure<I>> failures = new LinkedHashMap<>();
  final Map<Basis, Long> counts = new EnumMap<>(Basis.class);

  private final Reduction<I, S> reduction;
  private final Claims claims;
  private final Tape tape;
  private final BooleanSupplier halted;
  private final Map<Long, Optional<BigFraction>> factorAt = new HashMap<>();
  private String description = "none was drawn";
  private @Nullable I source;
  private @Nullable VersionGraph graph;
  private @Nullable Problem problem;
  private @Nullable Plan plan;

  /** Draws the instance, and builds its graph. */
  Examination(Reduction<I, S> reduction, Claims claims, Tape tape, BooleanSupplier halted) {
    this.reduction = reduction;
    this.claims = claims;
    this.tape = tape;
    this.halted = halted;
    try {
      I drawn = call("draw", () -> reduction.draw(tape));
      source = drawn;
      description = "one that cannot be described";
      description = call("describe", () -> reduction.describe(drawn));
      graph = call("graph", () -> reduction.graph(drawn));
      problem = call("problem", () -> reduction.problem(drawn));
    } catch (Tape.Discarded e) {
      count(Basis.DISCARDED);
    } catch (Ended e) {
      // The failure is recorded.
    }
  }

  /** Equal for two draws of one instance. */
  String identity() {
    return description
        + problem
        + (graph == null ? "" : "" + graph.allVersions() + graph.allDeltas());
  }

  @Nullable VersionGraph graph() {
    return graph;
  }

  /**
   * Makes the checks. The one on plans that are not optimal is the slowest, and may be left out.
   */
  Examination<I, S> check(boolean otherPlans) {
    if (source != null && graph != null && problem != null) {
      try {
        check(source, graph, problem, otherPlans);
      } catch (Ended e) {
        // The failure is recorded.
      }
    }
    return this;
  }

  private void check(I drawn, VersionGraph built, Problem posed, boolean otherPlans) {
    if (!claims.assumptions().all().isEmpty()) {
      count(Basis.ASSUMPTIONS);
      claims
          .assumptions()
          .against(built)
          .ifPresent(why -> fail(Kind.ASSUMPTION, "" + claims.assumptions(), "the graph " + why));
    }
    Solution<S> best = bruteForce(drawn);
    Long optimum =
        counts.containsKey(Basis.TOO_LARGE) || !OptimalPlans.accepts(built)
            ? null
            : new PlanWalk(built.network(), posed, steps()).optimum();
    if (optimum == null) {
      counts.put(Basis.TOO_LARGE, 1L);
      return;
    }
    count(Basis.SOLVED);
    long threshold = call("threshold", () -> reduction.threshold(drawn));
    count(Basis.THRESHOLDS, threshold != Long.MAX_VALUE);
    String wanted =
        "plan within the budget"
            + (threshold == Long.MAX_VALUE ? "" : " whose objective is at most " + threshold);
    if (optimum == Long.MAX_VALUE || optimum > threshold) {
      if (best == null) {
        count(Basis.WITHOUT_SOLUTION);
      } else {
        fail(
            Kind.NO_PLAN,
            "a " + wanted + ", since the source has the solution " + spell(best),
            optimum == Long.MAX_VALUE ? "no plan is within the budget" : "the optimum " + optimum);
      }
      return;
    }
    PlanSample optimal = PlanSample.of(built, posed, optimum, optimum, MAX_OPTIMAL_PLANS, steps());
    plan = optimal.plans().stream().findFirst().orElse(null);
    if (best == null) {
      fail(Kind.NO_SOLUTION, "no " + wanted + ", since no candidate is a solution", "this plan");
      return;
    }
    compareOptima(drawn, best, optimum);
    count(Basis.OPTIMAL_PLANS_SAMPLED, !optimal.complete());
    mapBack(drawn, optimal.plans(), best, optimum);
    CarriedFactor factor = claims.factor();
    if (factor != null && otherPlans) {
      long cap = Math.min(threshold, factor.cap(optimum));
      PlanSample others =
          cap == optimum
              ? optimal
              : PlanSample.of(
                  built, posed, optimum, cap, MAX_OTHER_PLANS + optimal.plans().size(), steps());
      count(Basis.FACTOR_PLANS_SAMPLED, !others.complete());
      mapBack(
          drawn,
          others.plans().stream().filter(each -> !optimal.plans().contains(each)).toList(),
          best,
          optimum);
    }
  }

  private BooleanSupplier steps() {
    int[] steps = {0};
    return () -> ++steps[0] > MAX_STEPS || halted.getAsBoolean();
  }

  private @Nullable Solution<S> bruteForce(I drawn) {
    Solution<S> best = null;
    Iterator<S> candidates = call("candidates", () -> reduction.candidates(drawn).iterator());
    for (int tried = 0; call("candidates", candidates::hasNext); tried++) {
      if (tried == MAX_CANDIDATES || halted.getAsBoolean()) {
        count(Basis.TOO_LARGE);
        return null;
      }
      S candidate = call("candidates", candidates::next);
      OptionalLong value = call("value", () -> reduction.value(drawn, candidate));
      if (value.isPresent() && (best == null || claims.better(value.getAsLong(), best.value))) {
        best = new Solution<>(candidate, value.getAsLong());
      }
    }
    return best;
  }

  private void compareOptima(I drawn, Solution<S> best, long optimum) {
    OptionalLong claimed = call("optimum", () -> reduction.optimum(drawn, best.value));
    count(Basis.OPTIMA, claimed.isPresent());
    if (claimed.isPresent() && claimed.getAsLong() != optimum) {
      fail(
          Kind.OPTIMUM,
          "the optimum " + claimed.getAsLong() + ", since the best solution is " + spell(best),
          "the optimum " + optimum);
    }
  }

  private void mapBack(I drawn, Collection<Plan> plans, Solution<S> best, long optimum) {
    if (reduction instanceof BatchDecoder decoder) {
      decoder.expect(plans);
    }
    plans.forEach(each -> mapBack(drawn, each, best, optimum));
  }

  private void mapBack(I drawn, Plan given, Solution<S> best, long optimum) {
    plan = given;
    Problem posed = requireNonNull(problem);
    long objective = posed.objective(Checker.check(requireNonNull(graph), given, posed));
    count(Basis.OPTIMAL_PLANS, objective == optimum);
    S candidate = call("decode", () -> reduction.decode(drawn, given));
    OptionalLong value = call("value", () -> reduction.value(drawn, candidate));
    if (value.isEmpty()) {
      fail(Kind.NOT_A_SOLUTION, () -> "a solution", () -> spell(candidate) + ", which is none");
      return;
    }
    Solution<S> got = new Solution<>(candidate, value.getAsLong());
    if (claims.better(got.value, best.value)) {
      fail(Kind.CANDIDATES, () -> "nothing better than " + spell(best), () -> spell(got));
    } else if (objective == optimum && claims.exact() && got.value != best.value) {
      fail(Kind.NOT_OPTIMAL, () -> "a solution as good as " + spell(best), () -> spell(got));
    } else if (claims.factor() != null) {
      holdToFactor(claims.factor(), got, best, objective, optimum);
    }
  }

  private void holdToFactor(
      CarriedFactor claim, Solution<S> got, Solution<S> best, long objective, long optimum) {
    Optional<BigFraction> factor =
        factorAt.computeIfAbsent(
            objective,
            own -> claim.at(CarriedFactor.alpha(own, optimum), best.value, requireNonNull(graph)));
    long smaller = Math.min(got.value, best.value);
    if (factor.isEmpty() || smaller < 0) {
      count(Basis.FACTOR_UNDEFINED);
      return;
    }
    count(Basis.FACTOR_PLANS, objective > optimum);
    if (CarriedFactor.exceeds(Math.max(got.value, best.value), factor.get(), smaller)) {
      fail(
          Kind.FACTOR,
          () ->
              "a solution within the factor %s of %s, since the plan has the objective %s against the optimum %s, so that alpha = %s"
                  .formatted(
                      CarriedFactor.spell(factor.get()),
                      spell(best),
                      objective,
                      optimum,
                      CarriedFactor.spell(CarriedFactor.alpha(objective, optimum))),
          () -> spell(got));
    }
  }

  private String spell(Solution<S> solution) {
    return spell(solution.candidate) + " with the value " + solution.value;
  }

  private String spell(S candidate) {
    return call("describeSolution", () -> reduction.describeSolution(candidate));
  }

  /** Calls a function of the reduction. If that fails, the examination ends with a failure. */
  private <T> T call(String function, Supplier<T> code) {
    try {
      return requireNonNull(code.get(), function + " returned null");
    } catch (Tape.Discarded | Stop e) {
      throw e;
    } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
      String name = e instanceof FunctionException remote ? remote.function() : function;
      fail(Kind.EXCEPTION, "a result from " + name, FunctionException.words(e));
      throw new Ended();
    }
  }

  private void fail(Kind kind, Supplier<String> expected, Supplier<String> found) {
    if (!failures.containsKey(kind.toString())) {
      fail(kind, expected.get(), found.get());
    }
  }

  private void fail(Kind kind, String expected, String found) {
    Failure<I> failure =
        new Failure<>(
            kind, tape.made(), source, description, graph, problem, plan, expected, found);
    failures.putIfAbsent(failure.key(), failure);
  }

  private void count(Basis what) {
    count(what, true);
  }

  private void count(Basis what, boolean happened) {
    counts.merge(what, happened ? 1L : 0L, Long::sum);
  }
}
