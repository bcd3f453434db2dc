package org.deltaplan.lab.audit;

import static org.deltaplan.model.Numbers.grouped;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Factor;
import org.jspecify.annotations.Nullable;

/** The known reasons why a factor on storage cannot fail within a user's limits. */
final class Vacuity {
  /** A size at which a factor is taken to have shown how it grows. */
  private static final int FAR = 1_000_000;

  private Vacuity() {}

  /** Null if no reason is known, or if wider limits would make no difference. */
  static @Nullable String reason(
      Factor factor, Problem.Kind kind, GraphSpace space, int versions, double epsilon) {
    if (kind.budgetsStorage() || factor.uses("m") || factor.uses("C")) {
      return null;
    }
    IntToDoubleFunction at = n -> factor.estimate(new Factor.Letters(n, 0, 0, epsilon));
    double spread = (double) space.maxCost() / space.minCost();
    if (space.minCost() > 0
        && IntStream.rangeClosed(1, versions).allMatch(n -> at.applyAsDouble(n) >= spread)) {
      return "This factor cannot fail within these limits: with costs from %s to %s, no plan stores more than %s / %s times as much as another."
          .formatted(
              grouped(space.minCost()),
              grouped(space.maxCost()),
              grouped(space.maxCost()),
              grouped(space.minCost()));
    }
    if (space.properties().has(CostRule.TRIANGLE)
        && IntStream.rangeClosed(1, versions).allMatch(n -> at.applyAsDouble(n) >= n)
        && at.applyAsDouble(FAR) < FAR) {
      return "On at most %d versions, this factor can fail only for a plan that is larger than all the versions whole: under the triangle inequality, those are within n times the optimum."
          .formatted(versions);
    }
    return null;
  }
}
