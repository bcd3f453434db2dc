package org.deltaplan.lab.adversary;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.algorithm.mip.Formulation;
import org.deltaplan.algorithm.mip.FractionalSolution;
import org.deltaplan.algorithm.mip.ModelTooLargeException;
import org.deltaplan.algorithm.mip.Relaxation;
import org.deltaplan.lab.Breach;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Judge;
import org.deltaplan.lab.search.References;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Scores an instance by the optimum over a lower bound: the value of a formulation's relaxation, or
 * the bound that any other algorithm reports.
 *
 * <p>A search would make the most of any error. So the optimum is proven and the fractional
 * solution is checked exactly, unless a plan already shows that the gap is too small to matter.
 *
 * @param limits those of one run
 */
record GapJudge(Solver solver, Limits limits) implements Judge {
  /** Brute force on so many choices of one arc per version is quicker than a relaxation. */
  private static final long CHOICES_BEFORE = 2_000;

  /** On so many it is quicker than a solver. */
  private static final long CHOICES_AFTER = 50_000;

  private static final double SECONDS_TO_SOLVE = 1;

  @Override
  public Observation observe(Runner runner, Instance instance, double toBeat) {
    Instance known = References.improved(instance, null, CHOICES_BEFORE);
    Score score =
        solver instanceof Formulation formulation
            ? ofRelaxation(formulation, known, toBeat)
            : ofReport(runner.run(solver, instance, limits), known, toBeat);
    return any -> score;
  }

  private Score ofRelaxation(Formulation formulation, Instance known, double toBeat) {
    if (known.reference() == 0) {
      return Score.of(bounded(known, BigFraction.ZERO), null, 0, 0, 1);
    }
    Relaxation relaxation;
    double most = (double) known.reference() / StrictMath.exp(toBeat) * (1 + 1e-9);
    try {
      relaxation =
          Relaxation.ifAtMost(formulation.build(known.graph(), known.problem()), most, limits);
    } catch (ModelTooLargeException e) {
      return failed(known, Fault.REFUSED, String.valueOf(e.getMessage()));
    }
    if (relaxation.hasValue() && relaxation.solution().isEmpty()) {
      return tooSmall(bounded(known, BigFraction.ZERO), known, relaxation.value());
    }
    return relaxation
        .solution()
        .map(FractionalSolution::objective)
        .map(value -> gap(bounded(known, value), optimal(known), value))
        .orElseGet(
            () ->
                failed(known, Fault.TIMEOUT, "GLOP gave no solution that passes the exact check."));
  }

  private Score ofReport(Result result, Instance known, double toBeat) {
    ClaimedBound bound = ClaimedBound.highestOf(result);
    String defect = Breach.ofAnyAlgorithm(result, known.plan() == null ? null : known.reference());
    if (defect != null) {
      return Score.defect(result, defect);
    }
    if (bound == null || known.plan() == null || !Trial.finished(result)) {
      return Score.nothing(result);
    }
    Score small = tooSmall(result, known, bound.value().doubleValue());
    if (small.height() < toBeat - 1e-9) {
      return small;
    }
    Instance optimal = optimal(known);
    defect = Breach.ofAnyAlgorithm(result, optimal.reference());
    return defect == null
        ? gap(result, optimal, Fractions.of(bound.value()))
        : Score.defect(result, defect);
  }

  private Instance optimal(Instance known) {
    return References.solved(
        References.improved(known, null, CHOICES_AFTER),
        References.other(solver),
        limits.withSeconds(SECONDS_TO_SOLVE).unwatched());
  }

  /** It has no ratio, and its height is at least that of the gap. */
  private static Score tooSmall(Result result, Instance known, double bound) {
    double height =
        known.reference() == 0 ? Score.TRIVIAL : StrictMath.log((double) known.reference() / bound);
    return new Score(result, null, 0, 0, 0, height, null);
  }

  /** The score's two numbers are the gap in lowest terms, rounded down if they do not fit. */
  private Score gap(Result result, Instance optimal, BigFraction bound) {
    if (!optimal.proven()) {
      return failed(optimal, Fault.TIMEOUT, "the optimum was not proven in time.");
    }
    if (optimal.reference() == 0 || Fractions.signum(bound) <= 0) {
      return Score.of(result, null, optimal.reference(), 0, 1);
    }
    BigFraction gap = bound.reciprocal().multiply(optimal.reference());
    BigInteger above = gap.getNumerator();
    BigInteger below = gap.getDenominator();
    int shift = Math.max(0, above.max(below).bitLength() - (Long.SIZE - 2));
    return Score.of(
        result,
        null,
        above.shiftRight(shift).longValue(),
        below.shiftRight(shift).longValue() + Math.min(1, shift),
        1);
  }

  private Result bounded(Instance known, BigFraction value) {
    return result(known, null, null).withClaimedBound(new ClaimedBound(Fractions.decimal(value)));
  }

  private Score failed(Instance known, Fault fault, String message) {
    return Score.nothing(result(known, fault, message));
  }

  private Result result(Instance known, @Nullable Fault fault, @Nullable String message) {
    return new Result(
        known.problem(),
        solver.name(),
        Status.UNKNOWN,
        null,
        null,
        null,
        0,
        0,
        null,
        null,
        fault,
        message);
  }
}
