package org.deltaplan.lab.audit;

import java.util.Locale;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of testing one claim.
 *
 * @param problem null for a cross-check that passed, which runs over all the algorithm's problems
 * @param instances the independent seeded instances that gave an answer
 * @param searched those that the adversary added
 * @param skipped the runs that show nothing: cut short, or with no plan and no promise of one
 * @param worstRatio to the optimum, or for a bicriteria claim to the budget; null for a cross-check
 * @param counterexample shrunk; null if there was no violation
 * @param completeness conclusive for every violation
 * @param withoutPlan those of the skipped runs that ended with no plan for a feasible problem
 */
public record Verdict(
    String algorithm,
    Problem.@Nullable Kind problem,
    String claim,
    @Nullable Double epsilon,
    long instances,
    long searched,
    long skipped,
    @Nullable Double worstRatio,
    @Nullable Trial counterexample,
    Completeness completeness,
    long withoutPlan) {
  /** A verdict with no missing plans. */
  public Verdict(
      String algorithm,
      Problem.@Nullable Kind problem,
      String claim,
      @Nullable Double epsilon,
      long instances,
      long searched,
      long skipped,
      @Nullable Double worstRatio,
      @Nullable Trial counterexample,
      Completeness completeness) {
    this(
        algorithm,
        problem,
        claim,
        epsilon,
        instances,
        searched,
        skipped,
        worstRatio,
        counterexample,
        completeness,
        0);
  }

  /** The verdict in a word. Passing is evidence, not proof. */
  public enum Outcome {
    PASSED,
    VIOLATED,
    UNTESTED,
    INTERRUPTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Outcome outcome() {
    return counterexample != null
        ? Outcome.VIOLATED
        : completeness == Completeness.INTERRUPTED && instances > 0
            ? Outcome.INTERRUPTED
            : instances > 0 ? Outcome.PASSED : Outcome.UNTESTED;
  }

  public boolean conclusive() {
    return completeness == Completeness.CONCLUSIVE;
  }

  @Override
  public String toString() {
    return algorithm
        + (problem == null ? "" : ", " + problem)
        + ", "
        + claim
        + ": "
        + outcome()
        + (counterexample == null
            ? " on "
                + (instances + searched)
                + " instances"
                + (withoutPlan == 0 ? "" : ", with no plan for " + withoutPlan + " more")
                + (conclusive() ? "" : ", which is inconclusive")
            : ": " + counterexample);
  }
}
