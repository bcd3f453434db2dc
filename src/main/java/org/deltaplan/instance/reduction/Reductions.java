package org.deltaplan.instance.reduction;

import java.util.List;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.model.Problem;

/** The paper's reductions, once for each problem that they lead to. */
public final class Reductions {
  private Reductions() {}

  /** The repaired ones, with names such as {@code set-cover-to-bmr}. */
  public static List<Reduction<?, ?>> all() {
    return List.of(
        new CoverReduction(Problem.Kind.BMR, null),
        new CoverReduction(Problem.Kind.BSR, null),
        new ClusterReduction(Clustering.Goal.MEDIAN, false),
        new ClusterReduction(Clustering.Goal.CENTER, false),
        new SubsetReduction(Problem.Kind.MSR, false),
        new SubsetReduction(Problem.Kind.BSR, false));
  }

  /** The paper's own constructions, under the same names. All but set cover's are wrong. */
  public static List<Reduction<?, ?>> asPrinted() {
    return List.of(
        new CoverReduction(Problem.Kind.BMR, null),
        new CoverReduction(Problem.Kind.BSR, null),
        new ClusterReduction(Clustering.Goal.MEDIAN, true),
        new ClusterReduction(Clustering.Goal.CENTER, true),
        new SubsetReduction(Problem.Kind.MSR, true));
  }
}
