package org.deltaplan.lab.family;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/** Runs an algorithm on members of a family, once on each. */
final class Runs {
  /** Ends a check. The message is a sentence. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Null if the family is to blame. */
    final @Nullable Fault fault;

    Failure(String message, @Nullable Fault fault) {
      super(message, null, false, false);
      this.fault = fault;
    }
  }

  private record Point(int k, long scale) {}

  private final Family family;
  private final Solver solver;
  private final Limits limits;
  private final Properties graphs;
  private final Map<Point, Measurement> done = new LinkedHashMap<>();
  private @Nullable Failure unfinished;

  Runs(Family family, Solver solver, Limits limits, Properties graphs) {
    this.family = family;
    this.solver = solver;
    this.limits = limits;
    this.graphs = graphs;
  }

  Collection<Measurement> all() {
    return done.values();
  }

  boolean has(int k, long scale) {
    return done.containsKey(new Point(k, scale));
  }

  /** Why the last run that did not finish ended; null if all did. */
  @Nullable Failure unfinished() {
    return unfinished;
  }

  /** Empty if the member's numbers are too large. A defect of the algorithm throws a failure. */
  Optional<Measurement> on(int k, long scale) {
    return Optional.ofNullable(done.computeIfAbsent(new Point(k, scale), this::measure));
  }

  private @Nullable Measurement measure(Point point) {
    Member member;
    try {
      member = family.memberIfSmallEnough(point.k, point.scale).orElse(null);
    } catch (InputException e) {
      return measured(point, null, 0, "There is no member, since " + e.getMessage());
    }
    if (member == null) {
      return null;
    }
    String flaw =
        member
            .flaw(graphs)
            .map(why -> Measurement.at(point.k, point.scale) + why + ".")
            .orElse(null);
    return measured(point, flaw == null ? objective(member) : null, member.referenceValue(), flaw);
  }

  private Measurement measured(
      Point point, @Nullable Long objective, long reference, @Nullable String flaw) {
    return new Measurement(
        point.k,
        point.scale,
        family.fixedVersions() + point.k * family.repeated().size(),
        objective,
        reference,
        flaw,
        false,
        Measurement.Optimality.UNKNOWN);
  }

  /** Null if the algorithm refuses the member, or runs out of time or memory. */
  private @Nullable Long objective(Member member) {
    Result result = solver.solve(member.graph(), member.problem(), limits);
    if (limits.cancelled()) {
      throw new Failure("The check was interrupted.", Fault.TIMEOUT);
    }
    Fault fault = result.fault();
    if (fault == null && result.hasPlan() && result.message() == null) {
      return result.objective();
    }
    String start = Measurement.at(member.k(), member.scale()) + solver.name();
    if (fault == null && !result.hasPlan()) {
      throw new Failure(start + " gives no plan, although the reference is one.", null);
    }
    if (fault == Fault.INVALID || fault == Fault.CRASHED) {
      throw new Failure(start + " has a defect: " + result.message(), fault);
    }
    unfinished =
        new Failure(
            start + " did not finish: " + result.message(), fault == null ? Fault.TIMEOUT : fault);
    return null;
  }
}
