package org.deltaplan.instance.reduction;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.deltaplan.Samples;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.SourceFamilies;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;

/** What {@code reduce --solve} says of the source problem, wherever the solver is stopped. */
class CutShortEncodingTest {
  private final Set<Status> seen = EnumSet.noneOf(Status.class);

  /** The sign is 1 if the source problem minimises, and -1 if it maximises. */
  private void check(Encoding encoding, long optimum, int sign) {
    for (Limits limits : CutShort.atManyPoints(2_000, 2.5)) {
      Answer answer = encoding.solve(Solvers.named("auto"), limits);
      String where = "optimum " + optimum + ": " + answer;
      assertNotEquals(Status.INFEASIBLE, answer.status(), where);
      assertTrue(answer.bound() == null || sign * answer.bound() <= sign * optimum, where);
      assertTrue(
          answer.status() == Status.OPTIMAL ? answer.value() == optimum : answer.message() != null,
          where);
      seen.add(answer.status());
    }
  }

  @Test
  void optimalAndTheBoundHoldForEverySourceProblem() {
    for (int seed = 0; seed < Samples.seeds(4); seed++) {
      SetCover cover = SourceFamilies.randomCover(5, 4, 0.3, seed);
      check(Encoding.of(cover, Problem.Kind.BMR), Direct.optimum(cover), 1);
      check(Encoding.of(cover, Problem.Kind.BSR), Direct.optimum(cover), 1);
      for (Clustering.Goal goal : Clustering.Goal.values()) {
        Clustering points =
            new Clustering(SourceFamilies.randomMetric(5, 100, true, seed), 2, goal);
        check(Encoding.of(points), Direct.optimum(points), 1);
      }
      SubsetSum numbers =
          new SubsetSum(200, Samples.random(seed).longs(7, 1, 100).boxed().toList());
      check(Encoding.of(numbers, Problem.Kind.MSR), Direct.optimum(numbers), -1);
      check(Encoding.of(numbers, Problem.Kind.BSR), Direct.optimum(numbers), -1);
    }
    assertTrue(seen.containsAll(List.of(Status.OPTIMAL, Status.FEASIBLE)), seen::toString);
  }
}
