package org.deltaplan.lab.audit;

import java.util.Arrays;
import java.util.function.Function;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Algorithm;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Task;

/** Algorithms whose true guarantees are easy to work out. */
final class Suspects {
  private Suspects() {}

  static Solver of(Function<Task, Plan> method) {
    return new Algorithm("suspect", "") {
      @Override
      protected Plan plan(Task task) {
        return method.apply(task);
      }
    };
  }

  /** Under the triangle inequality it is within n of the least storage, and comes close to that. */
  static Plan whole(Task task) {
    int[] parents = new int[task.graph().versions()];
    Arrays.fill(parents, Plan.MATERIALISED);
    return Plan.of(parents);
  }

  /** The optimum of BMR on a tree, at a budget. */
  static Plan exact(Task task, long budget) {
    return Solvers.named("dp-bmr")
        .solve(task.graph(), Problem.bmr(budget), Limits.seconds(60).unwatched())
        .plan();
  }
}
