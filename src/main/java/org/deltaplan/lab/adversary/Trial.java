package org.deltaplan.lab.adversary;

import java.util.stream.IntStream;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * One run, judged. Its ratio is {@code value / reference}, if the reference is above zero.
 *
 * @param defect what is wrong with the result, if anything is
 * @param rival the run that gave the reference, if that is not the optimum
 */
public record Trial(
    Case instance,
    Result result,
    long value,
    long reference,
    @Nullable String defect,
    @Nullable Result rival) {
  /** A trial against the optimum. */
  public Trial(Case instance, Result result, long value, long reference, @Nullable String defect) {
    this(instance, result, value, reference, defect, null);
  }

  /**
   * A graph with a problem.
   *
   * @param optimum the objective of {@code best}; null if no plan is within the budget
   * @param best an optimal plan; in an audit's cross-check, the best plan known
   * @param proven whether no plan is better
   */
  public record Case(
      MatrixGraph matrix,
      VersionGraph graph,
      Problem problem,
      @Nullable Long optimum,
      @Nullable Plan best,
      boolean proven) {
    /** Whether a run has no plan, although there is one. */
    public boolean lacksPlan(Result result) {
      return optimum != null && !result.hasPlan();
    }
  }

  /** Runs an algorithm on a case. */
  public interface Judge {
    /** Null if the run shows nothing: it was refused or cut short, say. */
    @Nullable Trial judge(Case instance);
  }

  /** The ratio, or 0 if there is none. */
  public double ratio() {
    return reference > 0 ? (double) value / reference : 0;
  }

  /**
   * Whether this is at least as bad as another: a defect is worst, and then the ratios decide,
   * exactly.
   */
  public boolean atLeast(@Nullable Trial other) {
    if (other == null || defect != null) {
      return true;
    }
    return other.defect == null
        && (other.reference <= 0
            || (reference > 0
                && Numbers.compareProducts(value, other.reference, other.value, reference) >= 0));
  }

  /** The defect or the ratio, and the instance that shows it. */
  @Override
  public String toString() {
    VersionGraph graph = instance.graph;
    return (defect == null ? "ratio " + ratio() + "." : defect)
        + " Budget "
        + instance.problem.budget()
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
