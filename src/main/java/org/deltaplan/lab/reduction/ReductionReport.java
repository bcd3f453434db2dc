package org.deltaplan.lab.reduction;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.deltaplan.model.Numbers;

/**
 * What a {@link ReductionCheck} found, and what that rests on. Its text says both.
 *
 * @param <I> an instance of the source problem
 */
public final class ReductionReport<I> {
  /** The outcome. A pass is evidence from small instances, and no proof. */
  public enum Outcome {
    PASSED,
    FAILED,
    /**
     * No failure, but the run was stopped, most instances were too large, or a claim was never
     * tested.
     */
    INCONCLUSIVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  enum Ending {
    FINISHED,
    NO_NEW_INSTANCES,
    STOPPED
  }

  private final Claims claims;
  private final long seed;
  private final Map<Basis, Long> counts;
  private final IntSummaryStatistics versions;
  private final Ending ending;
  private final List<Failure<I>> failures;

  ReductionReport(
      Claims claims,
      long seed,
      Map<Basis, Long> counts,
      IntSummaryStatistics versions,
      Ending ending,
      List<Failure<I>> failures) {
    this.claims = claims;
    this.seed = seed;
    this.counts = counts;
    this.versions = versions;
    this.ending = ending;
    this.failures = List.copyOf(failures);
  }

  public String name() {
    return claims.name();
  }

  /** One shrunk failure of each kind that was met, and one for each function that threw. */
  public List<Failure<I>> failures() {
    return failures;
  }

  public long count(Basis what) {
    return counts.getOrDefault(what, 0L);
  }

  /** The most versions of a graph that was solved, or 0. */
  public int mostVersions() {
    return Math.max(0, versions.getMax());
  }

  public Outcome outcome() {
    return !failures.isEmpty()
        ? Outcome.FAILED
        : doubt().isEmpty() ? Outcome.PASSED : Outcome.INCONCLUSIVE;
  }

  public boolean passed() {
    return outcome() == Outcome.PASSED;
  }

  /** Why the lack of a failure says little; empty if nothing speaks against a pass. */
  private String doubt() {
    if (ending == Ending.STOPPED) {
      return "the run was stopped early";
    }
    if (count(Basis.TOO_LARGE) > count(Basis.SOLVED)) {
      return "most instances were too large to solve";
    }
    if (count(Basis.OPTIMAL_PLANS) == 0) {
      return "no instance had a plan to map back";
    }
    if (count(Basis.THRESHOLDS) > 0 && count(Basis.WITHOUT_SOLUTION) == 0) {
      return "the threshold was tested on no instance without a solution";
    }
    return claims.factor() != null && count(Basis.FACTOR_PLANS) == 0
        ? "the factor was tested on no plan that is not optimal"
        : "";
  }

  /** The verdict, what it rests on, and the failures. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        name()
            + ": "
            + switch (outcome()) {
              case PASSED -> "passed. No failure was found, which is evidence and no proof.";
              case FAILED -> "FAILED.";
              case INCONCLUSIVE -> "inconclusive. No failure was found, but " + doubt() + ".";
            });
    lines.add(
        "  instances      "
            + number(Basis.INSTANCES)
            + " different ones, from the seed "
            + seed
            + switch (ending) {
              case FINISHED -> "";
              case NO_NEW_INSTANCES -> "; further draws gave no new one";
              case STOPPED ->
                  "; stopped early"
                      + (failures.isEmpty() ? "" : ", so a failure may shrink further");
            }
            + ifAny(Basis.DISCARDED, "draws were discarded"));
    lines.add(
        "  solved         "
            + number(Basis.SOLVED)
            + (versions.getCount() == 0
                ? ""
                : ", with graphs of "
                    + versions.getMin()
                    + " to "
                    + versions.getMax()
                    + " versions")
            + ifAny(Basis.WITHOUT_SOLUTION, "of them have neither a solution nor a plan")
            + ifAny(Basis.TOO_LARGE, "more were skipped as too large"));
    lines.add(
        "  assumptions    "
            + (claims.assumptions().all().isEmpty()
                ? "none claimed"
                : claims.assumptions() + ": tested on " + number(Basis.ASSUMPTIONS) + " graphs"));
    lines.add(
        "  optimum        "
            + (count(Basis.OPTIMA) == 0
                ? "not compared with a claimed value"
                : "compared with the claimed value on " + number(Basis.OPTIMA) + " instances"));
    lines.add(
        "  optimal plans  "
            + number(Basis.OPTIMAL_PLANS)
            + " mapped back"
            + (claims.exact() ? "" : ", to solutions that need not be optimal")
            + ifAny(Basis.OPTIMAL_PLANS_SAMPLED, "instances had too many, and got a sample"));
    lines.add(
        "  factor         "
            + (claims.factor() == null
                ? "none claimed"
                : claims.factorText()
                    + ": tested on "
                    + number(Basis.FACTOR_PLANS)
                    + " plans that are not optimal"
                    + ifAny(Basis.FACTOR_PLANS_SAMPLED, "instances had too many, and got a sample")
                    + ifAny(Basis.FACTOR_UNDEFINED, "plans were left out, where it is undefined")));
    for (Failure<I> failure : failures) {
      lines.add("");
      lines.addAll(failure.lines());
    }
    return lines;
  }

  private String number(Basis what) {
    return Numbers.grouped(count(what));
  }

  private String ifAny(Basis what, String words) {
    return count(what) == 0 ? "" : "; " + number(what) + " " + words;
  }

  @Override
  public String toString() {
    return String.join("\n", lines());
  }
}
