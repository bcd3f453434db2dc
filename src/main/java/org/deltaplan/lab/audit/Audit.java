package org.deltaplan.lab.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Factor;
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
 * @param versions the most in a graph; or {@link #OWN_SIZES}
 * @param epsilons each is tried on a solver that rounds
 * @param instances the most random instances per claim, to which the search may add four times as
 *     many; {@code Long.MAX_VALUE} to use the time instead
 */
public record Audit(
    List<Solver> solvers,
    Set<Problem.Kind> problems,
    @Nullable Guarantee claim,
    GraphClass graphs,
    int versions,
    List<Double> epsilons,
    long instances) {

  /** What is tried on a solver that rounds, unless the user names others. */
  public static final List<Double> USUAL_EPSILONS = List.of(0.0, 0.01, 0.1, 1.0);

  /**
   * In place of a number of versions: an audit that is timed tries up to 200, and goes beyond while
   * that brings it nearer to a claim's limit. One that counts its instances tries up to 7.
   */
  public static final int OWN_SIZES = 0;

  private static final int TIMED_VERSIONS = 200;
  private static final int COUNTED_VERSIONS = 7;

  /** The time of a claim that promises nothing, beside that of any other. */
  private static final double SHARE_WITHOUT_PROMISE = 0.3;

  /** How long a program may take to start and say which problems it solves. */
  private static final double SECONDS_TO_ASK = 10;

  private static final double CROSS_CHECK_SHARE = 0.2;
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
            List.of(solver),
            Set.of(kind),
            Guarantee.of(claim),
            graphs,
            OWN_SIZES,
            USUAL_EPSILONS,
            instances)
        .run(Limits.seconds(Double.POSITIVE_INFINITY), step -> {});
  }

  public Audit {
    solvers = List.copyOf(solvers);
    problems = Set.copyOf(problems);
    epsilons = List.copyOf(epsilons);
    if (versions != OWN_SIZES) {
      Sizes.require(versions);
    }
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
    if (instances == Long.MAX_VALUE && Double.isInfinite(limits.timeLimit())) {
      throw new InputException("an audit needs a time limit or a number of instances.");
    }
    Effort whole = new Effort(instances, limits.timeLimit(), limits);
    boolean counted = whole.isCounted();
    int intended = versions != OWN_SIZES ? versions : counted ? COUNTED_VERSIONS : TIMED_VERSIONS;
    List<ClaimCheck> checks = checks(limits);
    List<ClaimCheck> exact =
        checks.stream()
            .filter(check -> check.isExact() && check.space().fixedShape().isEmpty())
            .toList();
    double reserved =
        exact.isEmpty() || Double.isInfinite(limits.timeLimit())
            ? 0
            : CROSS_CHECK_SHARE * limits.timeLimit();
    double shares = checks.stream().mapToDouble(Audit::share).sum();
    List<Verdict> verdicts = new ArrayList<>();
    List<ClaimCheck> standing = new ArrayList<>();
    for (ClaimCheck check : checks) {
      progress.accept(step(check, verdicts.size(), checks.size()));
      int most =
          versions == OWN_SIZES && !counted && check.promises() ? Sizes.MAX_VERSIONS : intended;
      double seconds = (whole.secondsLeft() - reserved) * Math.min(1, share(check) / shares);
      shares -= share(check);
      try (Crew crew = new Crew(limits, List.of(check.solver()))) {
        Verdict verdict =
            new ClaimSearch(check, crew, intended, most, limits, whole).run(instances, seconds);
        verdicts.add(verdict);
        if (verdict.counterexample() == null && exact.contains(check)) {
          standing.add(check);
        }
      }
    }
    progress.accept("cross-checks");
    Effort rounds =
        new Effort(
            counted ? Math.max(1, instances / INSTANCES_PER_LARGE_ONE) : instances,
            Math.max(reserved / 2, whole.secondsLeft()),
            limits);
    return new Report(
        verdicts, new CrossCheck(standing, limits.withSeconds(SECONDS_PER_LARGE_RUN)).run(rounds));
  }

  /**
   * Tries each claim on every graph of up to so many versions, with no weights and no read costs,
   * at every budget from the least that a plan spends to the most. The number of instances is not
   * used.
   *
   * @param announce told, before anything is run, how many graphs and instances each claim has
   * @throws InputException if a class is too large for that
   */
  public Report exhaust(Limits limits, Consumer<String> announce, Consumer<String> progress) {
    List<ClaimCheck> checks = checks(limits);
    List<Exhaustion> all = new ArrayList<>();
    for (ClaimCheck check : checks) {
      Exhaustion each = new Exhaustion(check.unweighted(), versions, limits);
      all.add(each);
      announce.accept(
          "%s, %s, %s: %s graphs, and %s instances with their budgets."
              .formatted(
                  check.solver().name(),
                  check.kind(),
                  check.claim(),
                  Numbers.grouped(each.graphs),
                  Numbers.grouped(each.instances)));
    }
    Effort whole = new Effort(Long.MAX_VALUE, limits.timeLimit(), limits);
    List<Verdict> verdicts = new ArrayList<>();
    for (int i = 0; i < checks.size(); i++) {
      progress.accept(step(checks.get(i), i, checks.size()));
      try (Crew crew = new Crew(limits, List.of(checks.get(i).solver()))) {
        verdicts.add(all.get(i).run(crew, whole.secondsLeft() / (checks.size() - i), limits));
      }
    }
    return new Report(verdicts, List.of());
  }

  private static double share(ClaimCheck check) {
    return check.promises() ? 1 : SHARE_WITHOUT_PROMISE;
  }

  private static String step(ClaimCheck check, int done, int all) {
    return "%s, %s (%d of %d)".formatted(check.solver().name(), check.kind(), done + 1, all);
  }

  private List<ClaimCheck> checks(Limits limits) {
    List<ClaimCheck> checks = new ArrayList<>();
    Double given = limits.epsilon().isPresent() ? limits.epsilon().getAsDouble() : null;
    for (Solver solver : solvers) {
      for (Problem.Kind kind :
          solver.problems(limits.withSeconds(Math.min(SECONDS_TO_ASK, limits.timeLimit()))).stream()
              .filter(problems::contains)
              .sorted()
              .toList()) {
        Guarantee tested = claim == null ? solver.guarantee(kind) : claim;
        if (tested.onlyAtZeroEpsilon()) {
          checks.add(check(solver, kind, tested, 0.0));
          if (claim != null) {
            continue;
          }
          tested = Guarantee.NONE;
        }
        Factor factor = tested.objective();
        boolean rounds =
            factor == null
                ? solver.defaultEpsilon() > 0
                : factor.uses("eps") || tested.budget().uses("eps");
        for (Double epsilon : rounds ? epsilons : Collections.singletonList(given)) {
          checks.add(check(solver, kind, tested, epsilon));
        }
      }
    }
    if (checks.isEmpty()) {
      throw new InputException("none of these algorithms solves any of these problems.");
    }
    return checks;
  }

  private ClaimCheck check(
      Solver solver, Problem.Kind kind, Guarantee tested, @Nullable Double epsilon) {
    return new ClaimCheck(solver, kind, tested, epsilon, graphs.space().and(tested.on()));
  }
}
