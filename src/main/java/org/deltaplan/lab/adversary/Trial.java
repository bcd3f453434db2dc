package org.deltaplan.lab.adversary;

import java.util.stream.IntStream;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * One run, judged. Its ratio is {@code value / reference}: the objective over that of a better
 * plan, or, where overspending is measured, the spending over the budget. For a gap it is the
 * optimum over a bound, as a fraction.
 *
 * @param defect what is wrong with the result, if anything is
 * @param rival the run that gave the reference, if that is not the instance's best plan
 * @param unrepeated what a fresh copy of the algorithm did instead, if it did not do the same
 */
public record Trial(
    Case instance,
    Result result,
    long value,
    long reference,
    @Nullable String defect,
    @Nullable Result rival,
    @Nullable String unrepeated) {
  /**
   * A graph with a problem.
   *
   * @param optimum the objective of {@code best}; null if no plan is within the budget
   * @param best the best plan known
   * @param proven whether no plan is better. If not, a ratio to the optimum is at least the
   *     trial's.
   * @param seed the algorithm's
   */
  public record Case(
      VersionGraph graph,
      Problem problem,
      @Nullable Long optimum,
      @Nullable Plan best,
      boolean proven,
      long seed) {}

  /** Internal: a search's find, on a graph with names. */
  public static Trial of(Find find, @Nullable String unrepeated) {
    Instance instance = find.instance();
    Score score = find.score();
    Case named =
        new Case(
            find.candidate().named(instance.graph()),
            instance.problem(),
            instance.plan() == null ? null : instance.reference(),
            instance.plan(),
            instance.proven(),
            instance.seed());
    return new Trial(
        named,
        score.result(),
        score.value(),
        score.reference(),
        score.defect(),
        score.rival(),
        unrepeated);
  }

  /** The ratio: infinite if only the reference is 0, and 0 if there is none. */
  public double ratio() {
    return value == 0 ? 0 : (double) value / reference;
  }

  /** Whether the ratio is to a plan that is not proven optimal, so the true one may be larger. */
  public boolean isLowerBound() {
    return rival == null && !instance.proven && result.hasPlan() && value == result.objective();
  }

  /**
   * Whether this is at least as bad as another: a defect is worst, and then the ratios decide,
   * exactly.
   */
  public boolean atLeast(@Nullable Trial other) {
    return other == null
        || defect != null
        || (other.defect == null
            && Score.compareRatios(value, reference, other.value, other.reference) >= 0);
  }

  /** The defect or the ratio, and the instance that shows it. */
  @Override
  public String toString() {
    VersionGraph graph = instance.graph;
    return (defect == null
            ? "ratio " + (isLowerBound() ? "at least " : "") + ratio() + "."
            : defect)
        + (unrepeated == null ? "" : " It does not repeat: " + unrepeated)
        + " Budget "
        + instance.problem.budget()
        + "; seed "
        + instance.seed
        + "; sizes "
        + IntStream.range(0, graph.versions()).mapToObj(graph::size).toList()
        + "; read costs "
        + IntStream.range(0, graph.versions()).mapToObj(graph::readCost).toList()
        + "; weights "
        + IntStream.range(0, graph.versions()).mapToObj(graph::weight).toList()
        + "; "
        + graph.allDeltas();
  }

  /** Whether the algorithm crashed, or failed the checker. */
  public static boolean broke(Result result) {
    return result.fault() == Fault.INVALID || result.fault() == Fault.CRASHED;
  }

  /**
   * Whether the algorithm ran to its own end. One that is stopped with a plan says so in its
   * message.
   */
  public static boolean finished(Result result) {
    return result.fault() == null && (!result.hasPlan() || result.message() == null);
  }
}
