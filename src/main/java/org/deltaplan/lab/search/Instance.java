package org.deltaplan.lab.search;

import java.util.SplittableRandom;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * What an algorithm is run on, with a plan to measure it against.
 *
 * @param plan within the budget; null only if no plan is
 * @param reference that plan's objective, or 0 if there is none
 * @param proven whether no plan is better
 * @param seed the algorithm's
 */
public record Instance(
    VersionGraph graph,
    Problem problem,
    @Nullable Plan plan,
    long reference,
    boolean proven,
    long seed) {
  public int versions() {
    return graph.versions();
  }

  /** A random seed that any language's generator takes. */
  public static long seed(SplittableRandom random) {
    return random.nextInt(Integer.MAX_VALUE);
  }

  public Instance withSeed(long other) {
    return new Instance(graph, problem, plan, reference, proven, other);
  }

  /** The same with another plan within the budget, whose objective is given. */
  public Instance with(Plan other, long objective, boolean optimal) {
    return new Instance(graph, problem, other, objective, optimal, seed);
  }
}
