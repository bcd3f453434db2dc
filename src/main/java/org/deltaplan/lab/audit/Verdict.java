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
 * @param worstRatio to the best plan known, or to the budget if only that may be exceeded; null for
 *     a cross-check
 * @param counterexample shrunk; null if there was no violation
 * @param completeness conclusive for every violation that repeats
 * @param withoutPlan those of the skipped runs that ended with no plan for a feasible problem
 * @param coverage null for a cross-check
 * @param mean for a claim in expectation, that on its counterexample or else on the worst find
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
    long withoutPlan,
    @Nullable Coverage coverage,
    @Nullable Mean mean) {
  /**
   * The mean ratio on one instance, over seeds that the search has not seen.
   *
   * @param lower with {@code upper}, a confidence interval
   * @param falseAlarm the most that the chance can be that any interval of this claim's test is
   *     wrong, and so that a true claim is called violated
   */
  public record Mean(double ratio, double lower, double upper, long runs, double falseAlarm) {}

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
        : instances + searched == 0
            ? Outcome.UNTESTED
            : completeness == Completeness.INTERRUPTED ? Outcome.INTERRUPTED : Outcome.PASSED;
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
                + (coverage == null ? "" : ". " + coverage)
            : ": " + counterexample);
  }
}
