package org.deltaplan.lab.family;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.lab.family.Measurement.Optimality;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;

/**
 * Runs an algorithm on members of a family, fits its objective and the reference plan's as
 * polynomials in k and M, and tests those on further members.
 *
 * <pre>{@code
 * Family family = Family.read(Path.of("instances/families/mp-star.yaml"));
 * Evidence evidence = new FamilyCheck(Solvers.named("mp"), Limits.seconds(10)).check(family);
 * }</pre>
 *
 * @param limits for each run of the algorithm
 * @param graphs a class that each member must be in, besides the family's own
 */
public record FamilyCheck(Solver solver, Limits limits, Properties graphs) {
  private static final int MOST_VERSIONS = 300;
  private static final int MOST_VERSIONS_IF_QUICK = 50;
  private static final double PROOF_SECONDS = 1;

  public FamilyCheck(Solver solver, Limits limits) {
    this(solver, limits, Properties.NONE);
  }

  /** On members of up to about 300 versions, with a short try to prove each reference optimal. */
  public Evidence check(Family family) {
    Evidence found = withoutProofs(family);
    return found.with(
        found.members().stream().map(each -> each.with(optimality(family, each))).toList());
  }

  Evidence withoutProofs(Family family) {
    return run(family, MOST_VERSIONS);
  }

  /** On members of up to about 50 versions, with no proofs. It serves to rank many families. */
  public Evidence quick(Family family) {
    return run(family, MOST_VERSIONS_IF_QUICK);
  }

  private Evidence run(Family family, int mostVersions) {
    Solvers.requireSolves(solver, family.kind());
    Runs runs = new Runs(family, solver, limits, family.graphs().and(graphs));
    Spread spread = new Spread(family, runs, mostVersions);
    try {
      Optional<Fitting.Fit> fit = new Fitting(family, runs, spread).find();
      if (fit.isEmpty()) {
        return withoutFormulas(family, runs, spread.over(family.domain(), any -> true));
      }
      List<Measurement> members = fit.get().members();
      if (runs.unfinished() != null
          && members.stream().noneMatch(each -> each.fresh() && each.objective() != null)) {
        throw runs.unfinished();
      }
      Family held = fit.get().family();
      String narrowed =
          held.domain().equals(family.domain())
              ? null
              : flaw(runs).orElse("On other members, the formulas do not hold.");
      return new Evidence(held, solver.name(), fit.get().ratio(), members, narrowed, null);
    } catch (Runs.Failure e) {
      return new Evidence(family, solver.name(), null, List.of(), e.getMessage(), e.fault);
    }
  }

  private Evidence withoutFormulas(Family family, Runs runs, List<Measurement> table) {
    Optional<String> flaw = flaw(runs);
    if (flaw.isPresent()) {
      throw new Runs.Failure(flaw.get(), null);
    }
    List<Measurement> members =
        family.scales() ? table : runs.all().stream().sorted(Measurement.BY_SIZE).toList();
    if (members.stream().allMatch(each -> each.objective() == null)) {
      throw Objects.requireNonNullElse(
          runs.unfinished(), new Runs.Failure("The members' costs are too large.", null));
    }
    String unfinished = runs.unfinished() == null ? null : runs.unfinished().getMessage();
    return new Evidence(family, solver.name(), null, members, unfinished, null);
  }

  /** That of the flawed member with the largest M, and then the fewest copies. */
  private static Optional<String> flaw(Runs runs) {
    return runs.all().stream()
        .filter(each -> each.flaw() != null)
        .max(Comparator.comparingLong(Measurement::scale).thenComparingInt(each -> -each.k()))
        .map(Measurement::flaw);
  }

  private Optimality optimality(Family family, Measurement measured) {
    if (limits.cancelled()) {
      return Optimality.UNKNOWN;
    }
    Member member = family.member(measured.k(), measured.scale());
    Limits brief =
        Limits.seconds(PROOF_SECONDS)
            .withThreads(1)
            .withCancel(limits::cancelled)
            .withStart(member.reference());
    Result best = Solvers.named("auto").solve(member.graph(), member.problem(), brief);
    if (best.hasPlan() && best.objective() < measured.reference()) {
      return Optimality.BEATEN;
    }
    return best.status() == Status.OPTIMAL ? Optimality.PROVEN : Optimality.UNKNOWN;
  }
}
