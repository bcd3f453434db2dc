package org.deltaplan.lab.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Effort;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Tests algorithms against their guarantees. docs/audit.md lists what counts as a violation.
 *
 * @param problems each solver is tested on those of these that it solves
 * @param claim if set, tested in place of what the solvers declare
 * @param versions the most in a graph that is solved to a proven optimum
 * @param epsilons each is tried on a solver that rounds
 * @param instances the most seeded instances per claim; the adversary may add four times as many
 */
public record Audit(
    List<Solver> solvers,
    Set<Problem.Kind> problems,
    @Nullable Claim claim,
    GraphClass graphs,
    int versions,
    List<Double> epsilons,
    long instances) {

  /** What is tried on a solver that rounds, unless the user names others. */
  public static final List<Double> USUAL_EPSILONS = List.of(0.0, 0.01, 0.1, 1.0);

  private static final double CROSS_CHECK_SHARE = 0.35;
  private static final double SECONDS_PER_LARGE_RUN = 2;
  private static final int INSTANCES_PER_LARGE_ONE = 10;

  /** The verdicts on the claims, and those of the cross-checks. */
  public record Report(List<Verdict> claims, List<Verdict> crossChecks) {
    public List<Verdict> violations() {
      return Stream.concat(claims.stream(), crossChecks.stream())
          .filter(verdict -> verdict.outcome() == Verdict.Outcome.VIOLATED)
          .toList();
    }

    public boolean interrupted() {
      return Stream.concat(claims.stream(), crossChecks.stream())
          .anyMatch(verdict -> verdict.completeness() == Completeness.INTERRUPTED);
    }

    /** Whether every claim was tested, and none was violated. That is evidence, not proof. */
    public boolean passed() {
      return violations().isEmpty()
          && !interrupted()
          && claims.stream().allMatch(verdict -> verdict.outcome() == Verdict.Outcome.PASSED);
    }

    /** A line for each verdict, fit for the message of a failed test. */
    @Override
    public String toString() {
      return Stream.concat(claims.stream(), crossChecks.stream())
          .map(Verdict::toString)
          .collect(Collectors.joining("\n"));
    }
  }

  /**
   * Tests one claim, such as {@code "2 on trees"} or {@code "exact"}, on 1,000 seeded graphs of up
   * to 7 versions and on those that the adversary derives from them. The graphs have weights, read
   * costs and costs from 0 to 1e9. There is no time limit, so the verdict repeats.
   */
  public static Report check(Solver solver, Problem.Kind kind, String claim) {
    return check(
        solver,
        kind,
        claim,
        new GraphClass(GraphClass.Shape.GENERAL, false, false, false, true, 0, 1_000_000_000),
        1_000);
  }

  /** The same within a class of graphs, on a given number of seeded instances. */
  public static Report check(
      Solver solver, Problem.Kind kind, String claim, GraphClass graphs, long instances) {
    Solvers.requireSolves(solver, kind);
    return new Audit(
            List.of(solver), Set.of(kind), Claim.parse(claim), graphs, 7, USUAL_EPSILONS, instances)
        .run(Limits.seconds(Double.POSITIVE_INFINITY), step -> {});
  }

  public Audit {
    solvers = List.copyOf(solvers);
    problems = Set.copyOf(problems);
    epsilons = List.copyOf(epsilons);
    if (instances < 1 || epsilons.isEmpty()) {
      throw new InputException("an audit needs at least one instance and one epsilon.");
    }
  }

  /**
   * Shares the limits' time among the claims, each of which gets at least one instance.
   *
   * @param progress told what is tested next
   */
  public Report run(Limits limits, Consumer<String> progress) {
    Effort whole = new Effort(Long.MAX_VALUE, limits.timeLimit(), limits);
    List<ClaimCheck> checks =
        checks(limits.withSeconds(Math.min(10, Math.max(3, limits.timeLimit() / 10))));
    List<ClaimCheck> exact = checks.stream().filter(check -> check.claim.exactAtZero()).toList();
    double reserved =
        exact.isEmpty() || Double.isInfinite(limits.timeLimit())
            ? 0
            : CROSS_CHECK_SHARE * limits.timeLimit();
    // Those that promise nothing are mostly quick, and go first to leave their time to the rest.
    List<ClaimCheck> order =
        checks.stream().sorted(Comparator.comparing(ClaimCheck::promises)).toList();
    Map<ClaimCheck, Verdict> verdicts = new HashMap<>();
    for (ClaimCheck check : order) {
      progress.accept(
          check.solver.name()
              + ", "
              + check.kind
              + " ("
              + (verdicts.size() + 1)
              + " of "
              + checks.size()
              + ")");
      double left = whole.secondsLeft() - reserved;
      verdicts.put(
          check,
          check.run(graphs, versions, instances, left / (order.size() - verdicts.size()), whole));
    }
    progress.accept("cross-checks");
    List<ClaimCheck> standing =
        exact.stream()
            .filter(check -> Objects.requireNonNull(verdicts.get(check)).counterexample() == null)
            .toList();
    Effort rounds =
        new Effort(
            Math.max(1, instances / INSTANCES_PER_LARGE_ONE),
            Math.max(reserved / 2, whole.secondsLeft()),
            limits);
    return new Report(
        checks.stream().map(verdicts::get).toList(),
        new CrossCheck(standing, graphs, limits.withSeconds(SECONDS_PER_LARGE_RUN)).run(rounds));
  }

  /**
   * A counterexample is worth half of the time that is left, and two seconds even after the limit.
   */
  static double secondsToShrink(Effort effort) {
    return Math.max(2, effort.secondsLeft() / 2);
  }

  private List<ClaimCheck> checks(Limits limits) {
    List<ClaimCheck> checks = new ArrayList<>();
    for (Solver solver : solvers) {
      for (Problem.Kind kind :
          solver.problems().stream().filter(problems::contains).sorted().toList()) {
        Claim tested = claim == null ? new Claim(solver.guarantee(kind), null) : claim;
        if (tested.dependsOnEpsilon()
            || (solver.defaultEpsilon() > 0
                && tested.guarantee().promise() == Guarantee.Promise.NONE)) {
          epsilons.forEach(
              epsilon -> checks.add(new ClaimCheck(solver, kind, tested, epsilon, limits)));
        } else {
          checks.add(
              new ClaimCheck(
                  solver,
                  kind,
                  tested,
                  limits.epsilon().isPresent() ? limits.epsilon().getAsDouble() : null,
                  limits));
        }
      }
    }
    if (checks.isEmpty()) {
      throw new InputException("none of these algorithms solves any of these problems.");
    }
    return checks;
  }
}
